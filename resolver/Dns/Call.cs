using System.Threading;

namespace NanoResolver;

/// <summary>One caller's look-up, across all its search candidates: what it wants, and by when. <see cref="DnsSource.Begin"/> lends it.</summary>
internal sealed class Call
{
    internal long Started;
    internal long Deadline;

    /// <summary>The <see cref="NanoResolver.Slots"/> of the addresses wanted.</summary>
    internal int Slots;

    /// <summary>The record type, or the first of two.</summary>
    internal int Type;

    /// <summary>Takes the records of a raw query, which passes the cache by.</summary>
    internal IRecordSink? Sink;

    /// <summary>The TCP connections that the caller keeps, to be used in place of UDP.</summary>
    internal StreamSet? KeptStreams;

    internal IAddressListener? Listener;

    /// <summary>Null unless somebody observes the call.</summary>
    internal LookupTrace? Trace;

    /// <summary>The caller's string, if the cache may answer it directly from now on with what this candidate gives.</summary>
    internal string? Spelling;

    /// <summary>The hosts table has the name, should DNS fail.</summary>
    internal bool IsInTable;

    internal bool HasNextCandidate;

    /// <summary>Says of a candidate that has failed that it did not exist when it was last asked.</summary>
    internal bool IsKnownAbsent;

    /// <summary>The conversation about the present candidate.</summary>
    internal Inquiry Inquiry;

    private int _isTaken;

    internal Call(NetworkView view) => Inquiry = new Inquiry(view);

    internal bool TryTake() => Interlocked.CompareExchange(ref _isTaken, 1, 0) == 0;

    /// <summary>Asks for the addresses of these <see cref="NanoResolver.Slots"/>.</summary>
    internal void WantAddresses(int slots)
    {
        Slots = slots;
        Type = slots == NanoResolver.Slots.IPv6 ? Message.TypeAaaa : Message.TypeA;
    }

    /// <summary>Asks for the records of one type.</summary>
    internal void WantRecords(int type, IRecordSink? sink)
    {
        Slots = Message.SlotOf(type);
        Type = type;
        Sink = sink;
    }

    /// <summary>
    /// Gives the call back, and shows the observer its last steps. Call it outside the resolver's lock, and after catching
    /// OutOfMemoryException: on nanoCLR, an observer that catches an exception of its own would lose one that is on its way out.
    /// </summary>
    internal void End()
    {
        LookupTrace? trace = Trace;
        Trace = null;
        Sink = null;
        KeptStreams = null;
        Listener = null;
        Spelling = null;
        IsInTable = false;
        HasNextCandidate = false;
        Inquiry.LetGo();
        _isTaken = 0;
        trace?.Flush();
    }
}
