using System;
using NanoResolver.Platform;

namespace NanoResolver.Discovery;

/// <summary>One call of Query or Browse. It puts the call's many questions to the resolver's engine, all in one trace.</summary>
internal sealed class Errand
{
    internal readonly DnsSource Dns;
    internal readonly long Started;
    internal readonly long Deadline;

    /// <summary>Null unless somebody observes the call.</summary>
    internal readonly LookupTrace? Trace;

    /// <summary>The call's survey of the link, if it makes one. Whoever made the errand closes it.</summary>
    internal Survey? Survey;

    /// <summary>A question has failed for lack of memory, so what was found may not be all.</summary>
    internal bool IsStarved;

    private readonly HostFinder _finder;

    internal Errand(HostFinder finder, int milliseconds)
    {
        _finder = finder;
        Dns = finder.Dns;
        Started = Now;
        Deadline = Started + (milliseconds == 0 ? Dns.Timeout : milliseconds);
        Trace = Dns.Observer is ILookupObserver observer ? new LookupTrace(observer, Dns.Clock, Started) : null;
    }

    internal long Now => Dns.Clock.Milliseconds;

    internal bool UsesMulticast => _finder.Search.UsesMulticast;

    internal bool WantsIPv6 => (Dns.View.State & NetworkState.IPv6Stack) != 0;

    /// <summary>Fills the set with a name's records of its type, past the cache. A failure leaves it empty.</summary>
    /// <param name="name">The name.</param>
    /// <param name="kind">With <see cref="NameKind.Multicast"/> the link is asked too, and its first reply ends the question.</param>
    /// <param name="dots">The dots in the name, or <see cref="WireName.Complete"/> to leave the search list out.</param>
    /// <param name="set">Receives the records.</param>
    /// <param name="deadline">When to give up.</param>
    internal Reason FindRecords(byte[] name, NameKind kind, int dots, RecordSet set, long deadline)
    {
        Dns.CatchUp();
        bool isComplete = dots == WireName.Complete || Dns.View.Domains.Length == 0;

        // Room for the longest candidate, and beside it the last name of a CNAME chain.
        Answer answer = new(0, (isComplete ? name.Length : DnsName.MaxBytes) + DnsName.MaxBytes);
        answer.Ask(name, name.Length);
        byte[]? frame = kind == NameKind.Multicast && UsesMulticast ? new byte[LinkReply.FrameBytes] : null;
        Reason reason;
        Call call = Begin(deadline);
        try
        {
            call.Inquiry.Frame = frame;
            call.WantRecords((int)set.Type, set);
            reason = isComplete ? _finder.Search.FindAsGiven(call, answer, kind) : _finder.Search.Find(call, answer, kind, dots, null);
        }
        catch (OutOfMemoryException)
        {
            reason = Reason.OutOfMemory;
        }
        finally
        {
            call.End();
        }

        IsStarved |= reason == Reason.OutOfMemory;
        if (reason != Reason.None)
        {
            set.Clear();
            return reason;
        }

        set.IsShort |= (answer.LeftOut & Slots.Both) != 0;
        set.Owner = Bytes.Slice(answer.Data, answer.OfficialAt, DnsName.Length(answer.Data, answer.OfficialAt));
        set.Source = answer.Source;
        return Reason.None;
    }

    /// <summary>Looks a host up as any other is, so the cache and the hosts table count. Returns whether it was found.</summary>
    internal bool FindHost(string fullName, Answer answer, long deadline)
    {
        Dns.CatchUp();
        answer.Ask(fullName);
        int slots = WantsIPv6 ? Slots.Both : Slots.IPv4;
        Call call = Begin(deadline);
        call.WantAddresses(slots);
        Reason reason = _finder.RunForName(call, fullName, answer, null);
        IsStarved |= reason == Reason.OutOfMemory;
        return reason == Reason.None;
    }

    private Call Begin(long deadline)
    {
        Call call = Dns.Begin(Now, 0);
        call.Deadline = deadline;
        call.Trace = Trace;
        return call;
    }
}
