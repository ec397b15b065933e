namespace NanoResolver;

/// <summary>
/// The names that have lately met only silence. A look-up of one that has something to fall back on does not wait for the servers,
/// except for a short probe now and then (RFC 8767 section 5). Names are known by their keys, and times are in milliseconds.
/// </summary>
internal sealed class Outage
{
    private const int Names = 8;
    private const int Duration = 30_000;
    private const int ProbeInterval = 5_000;
    private const int LeastProbeTime = 250;

    private readonly int[] _names = new int[Names];
    private readonly long[] _endsAt = new long[Names];
    private readonly long[] _probeAt = new long[Names];

    /// <summary>When the last of them ends.</summary>
    internal long EndsAt { get; private set; }

    /// <summary>Returns until when to wait for the servers. That is not at all if it returns <paramref name="now"/>.</summary>
    /// <param name="name">The name.</param>
    /// <param name="servers">If all are dead, the silence is theirs, and not just some names'.</param>
    /// <param name="now">The time.</param>
    internal long LimitFor(int name, ServerList servers, long now)
    {
        int index = IndexOf(name, now);
        if (index >= 0 && now < _probeAt[index])
        {
            return now;
        }

        bool isProbe = index >= 0 || servers.AreAllDead && now < EndsAt;
        return isProbe ? now + Numbers.Max(LeastProbeTime, servers.ShortestUsualWait) : Attempt.Never;
    }

    /// <summary>Records that no server answered a name.</summary>
    /// <param name="name">The name.</param>
    /// <param name="isLasting">The silence was more than one lost packet.</param>
    /// <param name="areAllDead">The silence is the servers', and not just some names'.</param>
    /// <param name="now">The time.</param>
    internal void NoteSilence(int name, bool isLasting, bool areAllDead, long now)
    {
        if (isLasting)
        {
            EndsAt = now + Duration;
        }

        int index = IndexOf(name, now);
        if (isLasting || index < 0 && areAllDead)
        {
            index = index < 0 ? FirstToEnd() : index;
            _names[index] = name;
            _endsAt[index] = EndsAt;
        }

        if (index >= 0)
        {
            _probeAt[index] = now + ProbeInterval;
        }
    }

    /// <summary>Records that a server answered a name, which makes the others worth a probe.</summary>
    internal void NoteAnswer(int name)
    {
        for (int i = 0; i < Names; i++)
        {
            _probeAt[i] = 0;
            _endsAt[i] = _names[i] == name ? 0 : _endsAt[i];
        }
    }

    private int IndexOf(int name, long now)
    {
        int index = Names - 1;
        while (index >= 0 && (_names[index] != name || now >= _endsAt[index]))
        {
            index--;
        }

        return index;
    }

    private int FirstToEnd()
    {
        int first = 0;
        for (int i = 1; i < Names; i++)
        {
            first = _endsAt[i] < _endsAt[first] ? i : first;
        }

        return first;
    }
}
