namespace NanoResolver;

/// <summary>Lets look-ups of one name that run at the same time share one inquiry. Used under the resolver's lock.</summary>
internal sealed class Sharing
{
    /// <summary>The inquiries that may be followed.</summary>
    private Inquiry? _leaders;

    /// <summary>The followers that are not in use. There are as many as have ever waited at once.</summary>
    private Follower? _idle;

    /// <summary>Waits for a running inquiry that asks the same, if there is one. Returns whether that gave the call its result.</summary>
    internal bool Follow(Call call, Driver driver, long until, out Reason result)
    {
        result = Reason.TimedOut;
        for (Inquiry? leader = LeaderOf(call); leader != null && driver.Now < until; leader = LeaderOf(call))
        {
            Follower follower = _idle ?? NewFollower();
            _idle = follower.Next;
            Await(follower, leader, call.Inquiry.First.Answer, driver, until);
            if (follower.HasResult)
            {
                result = follower.Result;
                call.IsKnownAbsent = follower.IsKnownAbsent;
                return true;
            }

            if (!follower.IsReleased)
            {
                call.Inquiry.OnBreakdown(Reason.TimedOut);
                break;
            }
        }

        return false;
    }

    /// <summary>Lets others follow the call's inquiry until <see cref="Release"/>.</summary>
    internal void Lead(Call call)
    {
        if (CanShare(call))
        {
            call.Inquiry.NextLeader = _leaders;
            _leaders = call.Inquiry;
        }
    }

    /// <summary>Hands the followers a result, unless it is a failure because the leader ran out of time or memory: they may have more.</summary>
    internal void Release(Call call, Reason result)
    {
        Inquiry leader = call.Inquiry;
        bool isFinal = result == Reason.None || result != Reason.OutOfMemory && !leader.HasMetSilence;
        Unlist(leader);
        for (Follower? follower = leader.Followers; follower != null; follower = follower.Next)
        {
            follower.IsReleased = true;
            follower.HasResult = isFinal;
            if (follower.HasResult)
            {
                follower.Answer!.CopyFrom(leader.First.Answer);
                follower.Result = result;
                follower.IsKnownAbsent = call.IsKnownAbsent;
            }

            follower.Signal.Set();
        }

        leader.Followers = null;
    }

    /// <summary>A raw query's records, a kept connection and a caller that works on one family meanwhile are each the call's own.</summary>
    private static bool CanShare(Call call) => call.Sink == null && call.KeptStreams == null && call.Listener == null;

    private static Follower NewFollower() => new();

    private static void Leave(Follower follower, Inquiry leader)
    {
        if (leader.Followers == follower)
        {
            leader.Followers = follower.Next;
        }

        for (Follower? other = leader.Followers; other != null; other = other.Next)
        {
            other.Next = other.Next == follower ? follower.Next : other.Next;
        }
    }

    private Inquiry? LeaderOf(Call call)
    {
        Inquiry? leader = _leaders != null && CanShare(call) ? _leaders : null;
        while (leader != null && !leader.AsksTheSameAs(call.Inquiry))
        {
            leader = leader.NextLeader;
        }

        return leader;
    }

    private void Await(Follower follower, Inquiry leader, Answer answer, Driver driver, long until)
    {
        follower.Answer = answer;
        follower.IsReleased = false;
        follower.HasResult = false;
        follower.Next = leader.Followers;
        leader.Followers = follower;
        try
        {
            follower.Signal.Reset();
            driver.Await(follower.Signal, until);
        }
        finally
        {
            if (!follower.IsReleased)
            {
                Leave(follower, leader);
            }

            follower.Answer = null;
            follower.Next = _idle;
            _idle = follower;
        }
    }

    private void Unlist(Inquiry leader)
    {
        if (_leaders == leader)
        {
            _leaders = leader.NextLeader;
        }

        for (Inquiry? other = _leaders; other != null; other = other.NextLeader)
        {
            other.NextLeader = other.NextLeader == leader ? leader.NextLeader : other.NextLeader;
        }

        leader.NextLeader = null;
    }
}
