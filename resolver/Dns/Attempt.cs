namespace NanoResolver;

/// <summary>
/// One question's dealings with one server: by which transport to ask, when to ask again, and which replies belong to it.
/// Every try has an id of its own, so a reply shows its true round trip however late it comes.
/// </summary>
internal sealed class Attempt
{
    internal const long Never = long.MaxValue;

    internal NameServer Server = null!;

    /// <summary>When the first try by the present kind of datagram went out, or the TCP query if there is none.</summary>
    internal long AskedAt;

    /// <summary>When the next query goes out, or <see cref="Never"/>.</summary>
    internal long DueAt;

    internal bool HasFailedOnce;

    private const int MaxTries = 9;

    /// <summary>The place of the one TCP query among the tries.</summary>
    private const int TcpTry = MaxTries;

    /// <summary>Any odd number gives each try another id.</summary>
    private const int IdStep = 0x9E37;

    /// <summary>A server that has just failed may be about to learn the answer.</summary>
    private const int PauseAfterFailure = 100;

    /// <summary>How long after <see cref="AskedAt"/> each try went out. Null until some attempt needs a second.</summary>
    private int[]? _delays;

    private Transport _datagrams;
    private TcpState _tcp;
    private int _firstId;
    private int _tries;

    private enum TcpState
    {
        Unused,
        Wanted,
        Sent,
        Ended,
    }

    /// <summary>Whether the server may still give something usable.</summary>
    internal bool IsOpen => _datagrams != Transport.None || _tcp is TcpState.Wanted or TcpState.Sent;

    internal bool AwaitsDatagram => _datagrams != Transport.None && _tries > 0;

    internal void Begin(NameServer server, int id, bool overTcp, long now)
    {
        Server = server;
        AskedAt = now;
        DueAt = now;
        _datagrams = overTcp ? Transport.None : Transport.Udp;
        _tcp = overTcp ? TcpState.Wanted : TcpState.Unused;
        _firstId = id;
        _tries = 0;
        HasFailedOnce = false;
    }

    /// <summary>Takes the query that is due, and sets the time of the next.</summary>
    /// <param name="now">The time.</param>
    /// <param name="patience">How long the server's reply may take.</param>
    /// <param name="timeout">The length of the whole call.</param>
    /// <param name="id">The query's id.</param>
    internal Transport Send(long now, int patience, int timeout, out int id)
    {
        // Some routers drop any query that offers EDNS.
        bool ednsIsLate = _datagrams == Transport.Edns && _tries > 0 && _tcp == TcpState.Unused;
        if (_tcp == TcpState.Wanted || ednsIsLate)
        {
            NoteDelay(TcpTry, now);
            _tcp = TcpState.Sent;
            id = IdOf(TcpTry);
            DueAt = _datagrams == Transport.None ? Never : now + patience;
            return Transport.Tcp;
        }

        if (_tries == 0)
        {
            AskedAt = now;
        }
        else
        {
            NoteDelay(_tries, now);
        }

        id = IdOf(_tries);
        _tries++;
        DueAt = _tries == MaxTries ? Never : now + BackOff(patience, timeout);
        return _datagrams;
    }

    /// <summary>Brings the first retry forward, now that the server's round trip is known to be shorter.</summary>
    internal void Retime(int patience) => DueAt = _tries == 1 && DueAt != Never ? Numbers.Min(DueAt, AskedAt + patience) : DueAt;

    /// <summary>Returns the time since the query with this id went out, or -1 if none did.</summary>
    internal int AgeOf(int id, bool overTcp, long now)
    {
        if (overTcp)
        {
            return _tcp is TcpState.Sent or TcpState.Ended && id == IdOf(TcpTry) ? AgeOf(TcpTry, now) : -1;
        }

        for (int i = 0; i < _tries; i++)
        {
            if (id == IdOf(i))
            {
                return AgeOf(i, now);
            }
        }

        return -1;
    }

    /// <summary>Tells whether a reply by this transport is still wanted.</summary>
    internal bool Awaits(bool overTcp) => overTcp ? _tcp == TcpState.Sent : _datagrams != Transport.None;

    /// <summary>Moves to the next larger transport after a datagram that was too small. EDNS is offered only now, because some routers reject it.</summary>
    /// <param name="hasRoomForEdns">The resolver's buffer holds more than a plain reply.</param>
    /// <param name="now">The time.</param>
    internal void Enlarge(bool hasRoomForEdns, long now)
    {
        if (_datagrams == Transport.Udp && hasRoomForEdns)
        {
            _datagrams = Transport.Edns;
            _firstId = IdOf(TcpTry + 1);
            _tries = 0;
            DueAt = now;
        }
        else
        {
            TurnToTcp(now);
        }
    }

    /// <summary>Takes an error reply. Returns false if the server gets another go by another transport, so that the error is not its last word.</summary>
    /// <param name="mayPass">It is SERVFAIL, which is worth one more try.</param>
    /// <param name="overTcp">How it came.</param>
    /// <param name="now">The time.</param>
    internal bool OnError(bool mayPass, bool overTcp, long now)
    {
        if (!overTcp && _datagrams == Transport.Edns)
        {
            // The server may only dislike EDNS.
            TurnToTcp(now);
            return !IsOpen;
        }

        if (mayPass && !HasFailedOnce && (overTcp || _tries < MaxTries))
        {
            HasFailedOnce = true;
            _tcp = overTcp ? TcpState.Wanted : _tcp;
            DueAt = overTcp ? now : now + PauseAfterFailure;
        }
        else
        {
            Close(overTcp);
        }

        return true;
    }

    /// <summary>Gives up one transport.</summary>
    internal void Close(bool overTcp)
    {
        if (overTcp)
        {
            _tcp = TcpState.Ended;
        }
        else
        {
            _datagrams = Transport.None;
        }

        DueAt = _datagrams == Transport.None && _tcp != TcpState.Wanted ? Never : DueAt;
    }

    internal void Close()
    {
        _datagrams = Transport.None;
        _tcp = TcpState.Ended;
        DueAt = Never;
    }

    private void TurnToTcp(long now)
    {
        _datagrams = Transport.None;
        _tcp = _tcp == TcpState.Unused ? TcpState.Wanted : _tcp;
        DueAt = _tcp == TcpState.Wanted ? now : Never;
    }

    private void NoteDelay(int tryNumber, long now)
    {
        _delays ??= new int[MaxTries + 1];
        _delays[tryNumber] = (int)(now - AskedAt);
    }

    private int AgeOf(int tryNumber, long now) => (int)(now - AskedAt) - (tryNumber == 0 ? 0 : _delays![tryNumber]);

    private int IdOf(int tryNumber) => (_firstId + tryNumber * IdStep) & 0xFFFF;

    /// <summary>A live server's silence is probably loss, so its waits grow by half, and leave room for every try. Another's double.</summary>
    private long BackOff(int patience, int timeout)
    {
        if (_tries == 1)
        {
            return patience;
        }

        bool wasAlive = Server.Health is ServerHealth.Alive or ServerHealth.Suspect;
        long wait = patience;
        for (int i = 1; i < _tries; i++)
        {
            wait = wasAlive ? Numbers.Min(wait + wait / 2, Numbers.Max(patience, timeout / 6)) : wait * 2;
        }

        // Up to an eighth more, by the random id, keeps devices that lost power together from asking together.
        return wait + wait * (_firstId & 0xFF) / 2048;
    }
}
