namespace NanoResolver;

/// <summary>An inquiry that its caller no longer waits for. It sends nothing more, but its socket goes on collecting replies.</summary>
internal sealed class Leftover
{
    internal Inquiry Inquiry;

    /// <summary>It refreshes an answer that was served stale. Otherwise it only listens for a server that was passed over.</summary>
    internal bool IsRefresh;

    /// <summary>False once the cache has been flushed.</summary>
    internal bool FeedsCache;

    internal long LeftAt;
    internal long Deadline;

    /// <summary>When a reply is taken to have come if it is read later than that.</summary>
    internal long LikelyArrival;

    private Answer? _answer;

    internal Leftover(NetworkView view) => Inquiry = new Inquiry(view);

    /// <summary>Takes the call's inquiry, and gives it an idle one in exchange. If the heap is full, nothing changes.</summary>
    internal void TakeOver(Call call, long askedAt, bool isRefresh, long now)
    {
        Inquiry taken = call.Inquiry;
        Answer answer = AnswerLike(taken.First.Answer, taken.First.Next != null);
        call.Inquiry = Inquiry;
        Inquiry = taken;
        taken.ListenOn(answer);
        IsRefresh = isRefresh;
        FeedsCache = true;
        LeftAt = now;
        Deadline = Numbers.Max(call.Deadline, now + taken.Terms.Timeout / 2);
        LikelyArrival = askedAt + taken.Terms.Servers.GuessLateRoundTrip((int)(now - askedAt));
    }

    private Answer AnswerLike(Answer other, bool hasBothFamilies)
    {
        if (_answer == null || !_answer.IsSizedLike(other))
        {
            _answer = new Answer(other.Capacity, other.NameRoom);
        }

        if (hasBothFamilies)
        {
            _answer.PrepareForBothFamilies();
        }

        return _answer;
    }
}
