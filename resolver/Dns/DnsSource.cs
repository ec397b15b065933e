using System;
using System.Runtime.CompilerServices;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// DNS as a source of answers for one full name: the cache, then the servers, then what is stale.
/// It holds what all look-ups share, and is the lock that guards it. A look-up holds the lock except while it waits.
/// </summary>
internal sealed class DnsSource : INetworkChangeListener
{
    internal readonly IClock Clock;
    internal readonly NetworkView View;
    internal readonly CacheRules Rules;
    internal readonly CallPool Calls;
    internal readonly int Timeout;
    internal ILookupObserver? Observer;
    internal bool IsStopped;

    internal int Hits;
    internal int Misses;
    internal int StaleAnswers;

    private readonly InquiryRunner _runner;
    private readonly Sharing _sharing = new();

    internal DnsSource(ResolverOptions options, INetwork network, IClock clock, IRandomSource random)
    {
        Clock = clock;
        Timeout = options.TimeoutMilliseconds;
        View = new NetworkView(options, network, this);
        Rules = new CacheRules(new Cache(options.CacheEntries, options.CacheBytes), View);
        _runner = new InquiryRunner(new Driver(this, View, clock, random, options.ReplyBytes), Rules);
        Calls = new CallPool(options.ConcurrentQueries, View);
    }

    internal Driver Driver => _runner.Driver;

    /// <summary>Catches up with the network and with late replies. Every look-up starts with this or with <see cref="FindSpelled"/>.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void CatchUp()
    {
        View.CatchUp();
        Driver.Now = Clock.Milliseconds;
        _runner.CollectLateReplies();
    }

    /// <summary>The short way to a cached answer, which every forward look-up tries first. An observed one takes the long way.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal bool FindSpelled(string name, int slots, Answer answer, long now)
    {
        View.CatchUp();
        if (_runner.Driver.Leftovers is { IsEmpty: false })
        {
            CatchUp();
        }

        if (Observer != null || !Rules.LoadSpelled(name, slots, answer, now))
        {
            return false;
        }

        Hits++;
        answer.Source = AnswerSource.Cache;
        return true;
    }

    /// <summary>Lends a call until <see cref="Call.End"/>.</summary>
    /// <param name="now">When the caller began.</param>
    /// <param name="timeout">The time that it has, or 0 for the resolver's.</param>
    internal Call Begin(long now, int timeout)
    {
        StackRoom.Require(StackRoom.ForQuery);
        LookupTrace? trace = Observer is ILookupObserver observer ? NewTrace(observer, now) : null;
        Call call = Calls.Take(View);
        call.Started = now;
        call.Deadline = now + (timeout > 0 ? timeout : Timeout);
        call.Trace = trace;
        return call;
    }

    /// <summary>Tells whether some name has lately met only silence, so that it is worth knowing what the hosts table has.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal bool IsInOutage(long now) => _runner.IsInOutage(now);

    /// <summary>Answers the call's question about the name in <paramref name="answer"/>.</summary>
    /// <param name="call">What is wanted.</param>
    /// <param name="answer">Holds the name, and receives the answer.</param>
    /// <param name="asksLink">The link is asked too, by multicast DNS.</param>
    /// <param name="followsFailure">The servers have just failed an earlier search candidate, so this one does not wait for them.</param>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal Reason Find(Call call, Answer answer, bool asksLink, bool followsFailure)
    {
        Driver.Now = Clock.Milliseconds;
        Inquiry inquiry = call.Inquiry;
        inquiry.Open(call, answer, asksLink);
        call.IsKnownAbsent = false;
        Fallback fallback = Rules.Recall(call, Driver.Now);
        if (!inquiry.IsOpen)
        {
            Hits++;
            return inquiry.Conclude();
        }

        Misses += call.Sink == null ? 1 : 0;
        _runner.Plan(call, fallback, followsFailure);
        if (inquiry.IsOpen && _sharing.Follow(call, Driver, inquiry.Limit, out Reason shared))
        {
            return shared;
        }

        return inquiry.IsOpen ? Ask(call, fallback) : Conclude(call);
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void Flush()
    {
        Rules.Cache.Clear();
        _runner.OnFlush();
    }

    /// <summary>Refuses new look-ups, and leaves no socket open once those under way have ended.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void Stop()
    {
        IsStopped = true;
        _runner.Reset();
    }

    public void OnNetworkChange(ChangeOfNetwork change)
    {
        _runner.Reset();
        if (change == ChangeOfNetwork.Other)
        {
            Rules.Cache.Clear();
        }
        else
        {
            Rules.Distrust(change == ChangeOfNetwork.LookAlike, Clock.Milliseconds);
        }
    }

    private Reason Ask(Call call, Fallback fallback)
    {
        long askedAt = Driver.Now;
        bool isRefresh = false;
        Reason result = Reason.OutOfMemory;
        Exception? fault = null;
        _sharing.Lead(call);
        try
        {
            isRefresh = _runner.Run(call, fallback);
            result = Conclude(call);
        }
        catch (Exception error)
        {
            // Not a finally block: on nanoCLR, one that catches an exception of its own loses the first.
            fault = error;
        }

        _sharing.Release(call, result);
        _runner.Finish(call, askedAt, isRefresh && fault == null);
        if (IsStopped)
        {
            _runner.Reset();
        }

        return fault == null ? result : throw fault;
    }

    /// <summary>Falls back on the cache for what is unanswered, unless the name has been found not to exist.</summary>
    private Reason Conclude(Call call)
    {
        Inquiry inquiry = call.Inquiry;
        if (!inquiry.IsAnswered && Reasons.CodeOf(inquiry.Outcome) != ReturnCode.HostNotFound && Rules.FallBack(call, Driver.Now))
        {
            StaleAnswers++;
        }

        return inquiry.Conclude();
    }

    private LookupTrace NewTrace(ILookupObserver observer, long now) => new(observer, Clock, now);
}
