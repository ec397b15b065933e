using System;

namespace NanoResolver;

/// <summary>
/// The inquiries that outlast their calls, with no thread: each later look-up first reads what their sockets have collected.
/// That is how a refresh outlasts the stale answer, and how a server that was passed over gets its place back.
/// </summary>
internal sealed class Leftovers
{
    /// <summary>Each holds a socket, of which a device has 16.</summary>
    private const int Most = 2;

    /// <summary>How long one listens at least, before a newer one may take its place. On a slow link it gets four round trips.</summary>
    private const int LeastMilliseconds = 300;

    private readonly Leftover?[] _places = new Leftover[Most];
    private readonly Driver _driver;
    private readonly CacheRules _cache;

    /// <summary>One that has ended, until the next collection. So a dead server costs neither garbage at each look-up nor RAM for good.</summary>
    private readonly WeakReference _spare = new(null);

    internal Leftovers(Driver driver, CacheRules cache)
    {
        _driver = driver;
        _cache = cache;
    }

    internal bool IsEmpty => _places[0] == null;

    /// <summary>Takes over the call's inquiry and its socket. Returns false if there is no place for it.</summary>
    internal bool Adopt(Call call, long askedAt, bool isRefresh)
    {
        int place = FindPlace(isRefresh);
        if (place < 0)
        {
            return false;
        }

        if (_places[place] != null)
        {
            End(place);
        }

        Leftover leftover = _spare.Target as Leftover ?? new Leftover(_driver.View);
        leftover.TakeOver(call, askedAt, isRefresh, _driver.Now);
        _spare.Target = null;
        _places[IsEmpty ? 0 : 1] = leftover;
        return true;
    }

    /// <summary>Reads and stores the replies that have come, and ends the leftovers that expect no more.</summary>
    internal void Collect(Outage? outage)
    {
        for (int place = Most - 1; place >= 0; place--)
        {
            if (_places[place] is Leftover leftover && !Collect(leftover, outage))
            {
                End(place);
            }
        }
    }

    internal void EndAll()
    {
        while (!IsEmpty)
        {
            End(0);
        }
    }

    /// <summary>Ends the refreshes. The others go on listening for their servers, but what those say is from before the flush.</summary>
    internal void OnFlush()
    {
        for (int place = Most - 1; place >= 0; place--)
        {
            if (_places[place] is not Leftover leftover)
            {
                continue;
            }

            leftover.FeedsCache = false;
            if (leftover.IsRefresh)
            {
                End(place);
            }
        }
    }

    /// <summary>Returns whether the leftover should go on listening.</summary>
    private bool Collect(Leftover leftover, Outage? outage)
    {
        long now = _driver.Now;
        long arrivedAt = Numbers.Min(now, leftover.LikelyArrival);
        Inquiry inquiry = leftover.Inquiry;
        try
        {
            _driver.Drain(inquiry, arrivedAt);
        }
        catch (OutOfMemoryException)
        {
            return false;
        }

        if (inquiry.HasServerVerdict)
        {
            outage?.NoteAnswer(inquiry.Key);
        }
        else if (leftover.IsRefresh)
        {
            inquiry.NoteNewSilences(now);
        }

        if (leftover.FeedsCache)
        {
            _cache.Remember(inquiry, null, arrivedAt);
        }

        if (leftover.IsRefresh && inquiry.NeedsAnotherQuery)
        {
            _cache.NoteRefresh(inquiry, true, now);
        }

        inquiry.ForgetWitnesses();
        return now < leftover.Deadline && inquiry.AwaitsLateReply;
    }

    /// <summary>The older place keeps its leftover unless a refresh needs it, so that even a very slow server is heard in the end.</summary>
    private int FindPlace(bool isRefresh)
    {
        if (_places[1] is not Leftover newer)
        {
            return IsEmpty ? 0 : 1;
        }

        if (isRefresh)
        {
            return newer.IsRefresh && !_places[0]!.IsRefresh ? 0 : 1;
        }

        int least = Numbers.Max(LeastMilliseconds, _driver.View.Servers.LikelyRoundTrip * 4);
        return !newer.IsRefresh && _driver.Now - newer.LeftAt >= least ? 1 : -1;
    }

    private void End(int place)
    {
        Leftover leftover = _places[place]!;
        _places[place] = place == 0 ? _places[1] : null;
        _places[1] = null;
        _spare.Target = leftover;
        leftover.Inquiry.Close();
    }
}
