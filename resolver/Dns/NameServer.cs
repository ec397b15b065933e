using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>A name server in use, and its health. The figures are live.</summary>
public sealed class NameServer
{
    /// <summary>The server's address and port.</summary>
    public readonly Peer Peer;

    /// <summary>The <see cref="ServerList.Replies"/> count at this server's last reply.</summary>
    internal int LastReply;

    internal int Estimate = -1;
    internal int Misses;

    internal NameServer(Peer peer) => Peer = peer;

    /// <summary>The smoothed round trip in milliseconds, or -1 until the server has answered.</summary>
    public int RoundTrip => Estimate;

    /// <summary>Tries in a row that met silence or an error. 0 after any usable answer.</summary>
    public int Failures => Misses;

    /// <summary>Records a usable answer.</summary>
    /// <param name="elapsed">Milliseconds since the last try.</param>
    /// <param name="ambiguous">The question went out more than once, so the answer may belong to an earlier try.</param>
    internal void NoteAnswer(int elapsed, bool ambiguous)
    {
        // An ambiguous time is no sample (Karn's rule), but a hint that the estimate may be too low.
        int known = Estimate;
        Estimate = known < 0 ? elapsed : ambiguous && elapsed <= known ? known + known / 4 + 1 : (known + elapsed) / 2;
        Misses = 0;
    }
}
