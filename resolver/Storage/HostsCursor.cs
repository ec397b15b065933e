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

    private Store? _store;

    internal void Rewind() => Count = Position = 0;

    /// <summary>Lets the table close, and rewinds.</summary>
    internal void Close()
    {
        StayOpen = false;
        Follow(null);
        Rewind();
    }

    /// <summary>Makes the store do as <see cref="StayOpen"/> says.</summary>
    internal void Follow(Store? store)
    {
        Store? wanted = StayOpen ? store : null;
        if (wanted != _store)
        {
            _store?.Keep(-1);
            _store = wanted;
            wanted?.Keep(1);
        }
    }
}
