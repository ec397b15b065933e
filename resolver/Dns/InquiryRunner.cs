using System;

namespace NanoResolver;

/// <summary>
/// Runs the inquiry of a call that the cache could not answer, and draws the lessons from it: for the cache, for the servers' health,
/// for the outage, and whether to go on listening afterwards. Used under the resolver's lock.
/// </summary>
internal sealed class InquiryRunner
{
    /// <summary>Leaves time to return within RFC 8767's client response timer of 1.8 s.</summary>
    internal const int StaleAfterMilliseconds = 1700;

    internal readonly Driver Driver;

    private readonly CacheRules _cache;

    /// <summary>Null while all is well.</summary>
    private Outage? _outage;

    internal InquiryRunner(Driver driver, CacheRules cache)
    {
        Driver = driver;
        _cache = cache;
    }

    internal bool IsInOutage(long now) => _outage != null && now < _outage.EndsAt;

    /// <summary>Takes in the replies that have come since their calls ended.</summary>
    internal void CollectLateReplies() => Driver.Leftovers?.Collect(_outage);

    /// <summary>Forgets the outage, and closes every socket that no call is using.</summary>
    internal void Reset()
    {
        _outage = null;
        Driver.Leftovers?.EndAll();
        Driver.Leftovers = null;
    }

    /// <summary>Forgets the outage and what has been asked. What is known of the servers stays, and so does the listening that adds to it.</summary>
    internal void OnFlush()
    {
        _outage = null;
        Driver.Leftovers?.OnFlush();
    }

    /// <summary>Sets how long the inquiry may wait, and ends it at once if it should not or cannot be sent.</summary>
    /// <param name="call">The look-up.</param>
    /// <param name="fallback">What the cache has for it.</param>
    /// <param name="followsFailure">The servers have just failed an earlier search candidate.</param>
    internal void Plan(Call call, Fallback fallback, bool followsFailure)
    {
        Inquiry inquiry = call.Inquiry;
        NetworkView view = Driver.View;
        long now = Driver.Now;
        bool asksLink = inquiry.Terms.AsksLink;
        bool hasFallback = fallback != Fallback.Nothing || call.IsInTable;
        long outageLimit = hasFallback && !asksLink && _outage != null ? _outage.LimitFor(inquiry.Key, view.Servers, now) : Attempt.Never;
        long limit = followsFailure && fallback != Fallback.OverdueAnswer ? now : Numbers.Min(outageLimit, call.Deadline);
        inquiry.Limit = fallback == Fallback.Ready || call.IsInTable ? Numbers.Min(limit, call.Started + StaleAfterMilliseconds) : limit;

        // A wait for a better word on one candidate leaves a quarter of the time for the others.
        inquiry.Terms.GraceLimit = call.HasNextCandidate ? call.Deadline - (call.Deadline - now) / 4 : call.Deadline;
        if (view.IsFlat && !asksLink)
        {
            inquiry.OnBreakdown(Reason.NoServer);
        }
        else if (!view.CanSend(asksLink))
        {
            inquiry.OnBreakdown(Reason.NetworkDown);
        }
        else if (outageLimit == now || !hasFallback && now >= limit)
        {
            inquiry.OnBreakdown(Reason.TimedOut);
        }
    }

    /// <summary>Asks, and stores what comes of it. The socket stays open until <see cref="Finish"/>. Returns whether a refresh was cut short.</summary>
    internal bool Run(Call call, Fallback fallback)
    {
        Inquiry inquiry = call.Inquiry;
        try
        {
            Driver.Run(inquiry);
        }
        catch (OutOfMemoryException)
        {
            inquiry.OnBreakdown(Reason.OutOfMemory);
        }

        // Late replies to earlier queries go in first, so that they cannot replace what is newer.
        CollectLateReplies();
        long now = Driver.Now;
        bool isLasting = inquiry.NoteSilences(Driver) || now >= call.Deadline && now - call.Started >= StaleAfterMilliseconds;
        bool isUnanswered = inquiry.HasMetSilence;
        if (inquiry.HasServerVerdict)
        {
            _outage?.NoteAnswer(inquiry.Key);
        }
        else if (isUnanswered)
        {
            NoteSilence(inquiry, isLasting, now);
        }

        _cache.Remember(inquiry, call.Spelling, now);
        bool isCutShort = isUnanswered && inquiry.Limit < call.Deadline;
        bool mayYetSucceed = isCutShort && !isLasting && !IsInOutage(now);

        // Whether a refresh that goes on by itself needs more time is for its late reply to show.
        if (fallback != Fallback.Nothing && !(mayYetSucceed && inquiry.AwaitsLateReply))
        {
            _cache.NoteRefresh(inquiry, mayYetSucceed, now);
        }

        return isCutShort;
    }

    /// <summary>Closes the inquiry, or leaves it listening if a reply is still worth having.</summary>
    internal void Finish(Call call, long askedAt, bool isRefresh)
    {
        call.KeptStreams?.Trim(Driver.View.Servers, Driver.Now);
        Inquiry inquiry = call.Inquiry;
        bool hasPassedOver = Driver.View.Servers.IsRanked && inquiry.HasPassedOverServer;
        if ((isRefresh || hasPassedOver) && inquiry.AwaitsLateReply && LeaveListening(call, askedAt, isRefresh))
        {
            return;
        }

        inquiry.Close();
    }

    private bool LeaveListening(Call call, long askedAt, bool isRefresh)
    {
        try
        {
            Driver.Leftovers ??= new Leftovers(Driver, _cache);
            return Driver.Leftovers.Adopt(call, askedAt, isRefresh);
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }

    private void NoteSilence(Inquiry inquiry, bool isLasting, long now)
    {
        try
        {
            if (!inquiry.Terms.AsksLink && (isLasting || _outage != null))
            {
                _outage ??= new Outage();
                _outage.NoteSilence(inquiry.Key, isLasting, Driver.View.Servers.AreAllDead, now);
            }

            // The stack raises no event when only the name servers change.
            Driver.View.Network.Refresh();
        }
        catch (OutOfMemoryException)
        {
            // The next look-up then waits as long as this one.
        }
    }
}
