using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>A name server in use, and its health. The figures are live.</summary>
public sealed class NameServer
{
    /// <summary>The server's address and port.</summary>
    public readonly Peer Peer;

    internal ServerHealth Health;

    /// <summary>The smoothed round trip in milliseconds, or -1.</summary>
    internal int Estimate = -1;

    /// <summary>How far round trips stray from the estimate, on average.</summary>
    internal int Deviation;

    internal int Misses;

    /// <summary>A board's clock moves in steps of this many milliseconds.</summary>
    private const int ClockStep = 10;

    private int _silentName;
    private long _heardAt = -1;

    internal NameServer(Peer peer) => Peer = peer;

    /// <summary>The smoothed round trip in milliseconds, or -1 until the server has answered.</summary>
    public int RoundTrip => Estimate;

    /// <summary>Tries in a row that met silence or an error. 0 after any usable answer.</summary>
    public int Failures => Misses;

    /// <summary>The time within which nearly all its replies come (RFC 6298), once it has an <see cref="Estimate"/>.</summary>
    internal int UsualWait => Estimate + Numbers.Max(Deviation * 4, Estimate / 4) + ClockStep;

    internal bool IsSilent => Health is ServerHealth.Suspect or ServerHealth.Dead;

    /// <summary>Records a usable reply, and how long it took.</summary>
    internal void NoteAnswer(int roundTrip, long now)
    {
        NoteLateReply(roundTrip, now);
        Misses = 0;
    }

    /// <summary>Records a reply that is no longer needed, and how long it took.</summary>
    internal void NoteLateReply(int roundTrip, long now)
    {
        if (Estimate < 0)
        {
            Estimate = roundTrip;
            Deviation = roundTrip / 4;
        }
        else
        {
            int error = roundTrip - Estimate;
            Estimate += error / 4;
            Deviation += ((error < 0 ? -error : error) - Deviation) / 4;
        }

        NoteLife(now);
    }

    /// <summary>Records an error reply. It may come after the server's own long wait, so its time counts only if no other is known.</summary>
    internal void NoteError(int roundTrip, long now)
    {
        if (Estimate < 0)
        {
            NoteLateReply(roundTrip, now);
        }

        Misses++;
        NoteLife(now);
    }

    /// <summary>Records a message that shows no more than that the server is there.</summary>
    internal void NoteLife(long now)
    {
        Health = ServerHealth.Alive;
        _heardAt = now;
    }

    /// <summary>Records that a name, known by its key, got no reply in good time. That says nothing if the server has answered others since.</summary>
    internal void NoteSilence(int name, long askedAt)
    {
        if (_heardAt > askedAt)
        {
            return;
        }

        bool mayBeTheName = Health == ServerHealth.Alive || Health == ServerHealth.Suspect && name == _silentName;
        Health = mayBeTheName ? ServerHealth.Suspect : ServerHealth.Dead;
        _silentName = name;
        Misses++;
    }

    /// <summary>Forgets its silence, which may have been the link's.</summary>
    internal void Pardon() => Health = Estimate < 0 ? ServerHealth.Unknown : ServerHealth.Alive;
}
