using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// The steps of one call, for its observer. They are noted under the resolver's lock and handed over outside it.
/// A call that nobody observes has no trace, and so makes none of this garbage.
/// </summary>
internal sealed class LookupTrace
{
    private readonly ILookupObserver _observer;
    private readonly IClock _clock;
    private readonly long _started;
    private readonly ArrayList _pending = new();

    internal LookupTrace(ILookupObserver observer, IClock clock, long started)
    {
        _observer = observer;
        _clock = clock;
        _started = started;
    }

    /// <summary>Returns the name that a question asks now, which a reply may change, or null if it has given way to others.</summary>
    internal static string? NameOf(Question question) =>
        question.NameAt == 0 && question.Answer.QuestionBytes == 0 ? null : TraceText.Name(question.Answer.Data, question.NameAt);

    /// <summary>Hands the steps to the observer. Call it outside the resolver's lock.</summary>
    internal void Flush()
    {
        while (_pending.Count != 0)
        {
            LookupStep step = (LookupStep)_pending[0]!;
            _pending.RemoveAt(0);
            _observer.OnStep(step);
        }
    }

    internal void Alias(string name, string fullName) => Add(LookupEvent.Alias, name, null, null, fullName);

    internal void Candidate(byte[] name) => Add(LookupEvent.Candidate, TraceText.Name(name, 0), null, null, null);

    internal void Hosts(string name, Reason outcome)
    {
        string failure = outcome.IsAbsence() ? "not found" : "failed";
        Add(LookupEvent.Hosts, name, null, null, outcome == Reason.None ? "found" : failure);
    }

    internal void Hosts(byte[] address, Reason outcome) => Hosts(AddressText.Format(address, 0, address.Length), outcome);

    internal void CacheHit(Question question) => Add(LookupEvent.Cache, question, null, question.HasRecords ? "fresh" : "denied");

    internal void CacheMiss(Question question, bool hasExpired)
    {
        if (question.Sink == null)
        {
            Add(LookupEvent.Cache, question, null, hasExpired ? "expired" : "miss");
        }
    }

    internal void Stale(Question question) => Add(LookupEvent.Stale, TraceText.Name(question.Answer.Data, 0), TraceText.Type(question.Type), null, null);

    internal void Send(Question question, Peer to, Transport transport) => Add(LookupEvent.Send, question, to, TraceText.Of(transport));

    /// <summary>Notes a step that no <see cref="Question"/> stands behind.</summary>
    internal void Note(LookupEvent kind, byte[] name, int type, Peer peer, string? detail) =>
        Add(kind, TraceText.Name(name, 0), TraceText.Type(type), peer, detail);

    internal void Reply(string? name, int type, Peer from, int code, ReplyKind kind)
    {
        Add(LookupEvent.Reply, name, TraceText.Type(type), from, TraceText.Code(code));
        if (TraceText.FlawOf(kind, code) is string flaw)
        {
            Add(LookupEvent.Ignored, name, TraceText.Type(type), from, flaw);
        }
    }

    internal void Ignored(Peer from, Uptake why) => Add(LookupEvent.Ignored, null, null, from, TraceText.Of(why));

    internal void Unreachable(Question question, Peer peer, Reason reason) => Add(LookupEvent.Unreachable, question, peer, TraceText.Obstacle(reason));

    /// <summary>Notes each server, and the link, whose reply a question has given up on.</summary>
    internal void Silences(Question question, Peer group)
    {
        Schedule schedule = question.Schedule;
        if (schedule.WasLinkSilent && question.Witness != Witness.Link)
        {
            Add(LookupEvent.Timeout, question, group, null);
        }

        for (int rank = 0; rank < schedule.Joined; rank++)
        {
            Attempt attempt = schedule.Attempts[rank];
            if (attempt.IsOpen)
            {
                Add(LookupEvent.Timeout, question, attempt.Server.Peer, attempt.AwaitsDatagram ? null : TraceText.Of(Transport.Tcp));
            }
        }
    }

    private void Add(LookupEvent kind, Question question, Peer? server, string? detail) =>
        Add(kind, NameOf(question), TraceText.Type(question.Type), server, detail);

    private void Add(LookupEvent kind, string? name, string? type, Peer? server, string? detail) =>
        _pending.Add(new LookupStep((int)(_clock.Milliseconds - _started), kind, name, type, server, detail));
}
