namespace NanoResolver;

/// <summary>What one hostent data object remembers of the hosts table. One thread uses it at a time.</summary>
internal sealed class HostsCursor
{
    /// <summary>Keeps the table open from the next look-up until <see cref="Close"/>.</summary>
    internal bool StayOpen;

    /// <summary>The entries walked so far. After an edit, the walk goes on from that many entries into the new table.</summary>
    internal int Count;

    /// <summary>Where the next entry starts, while the files are as they were at <see cref="Changes"/>.</summary>
    internal int Position;

    internal long Changes;

    /// <summary>The files that keep the table open for this cursor.</summary>
    private TableFiles? _keeper;

    internal void Rewind()
    {
        Count = 0;
        Position = 0;
    }

    /// <summary>Lets the table close, and rewinds. If memory runs out for that, the cursor's next use closes it.</summary>
    internal void Close()
    {
        StayOpen = false;
        Rewind();
        Leave();
    }

    /// <summary>Makes the files do as <see cref="StayOpen"/> says.</summary>
    internal void Follow(TableFiles files)
    {
        TableFiles? wanted = StayOpen ? files : null;
        if (wanted != _keeper)
        {
            Leave();
            wanted?.AddKeeper();
            _keeper = wanted;
        }
    }

    private void Leave()
    {
        _keeper?.RemoveKeeper();
        _keeper = null;
    }
}
