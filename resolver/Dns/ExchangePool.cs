namespace NanoResolver;

/// <summary>Hands out exchanges, and lets look-ups of one name share one. Used under the resolver's lock.</summary>
internal sealed class ExchangePool
{
    private readonly int _size;
    private Exchange? _free;
    private Exchange? _busy;
    private int _freeCount;

    internal ExchangePool(DnsSource dns, int size)
    {
        for (_size = size; _freeCount < size; _freeCount++)
        {
            _free = new Exchange(dns) { Next = _free };
        }
    }

    /// <summary>
    /// Returns an exchange, whose <see cref="Exchange.Leader"/> is set if another is asking the same already.
    /// Past the pool's size it makes one, since one waiting look-up must never hold up the next.
    /// </summary>
    internal Exchange Take(DnsSource dns, Answer answer, int request, int missing, bool mayFollow)
    {
        Exchange? leader = mayFollow ? _busy : null;
        while (leader != null && !IsAsking(leader, answer, request, missing))
        {
            leader = leader.Next;
        }

        Exchange exchange = _free ?? Overflow(dns);
        _free = exchange.Next;
        _freeCount--;
        exchange.Answer = answer;
        exchange.Wanted = request;
        exchange.Missing = missing;
        exchange.Leader = leader;
        exchange.Next = _busy;
        return _busy = exchange;
    }

    /// <summary>Takes an exchange back, and hands its result to those that follow it.</summary>
    internal void Return(Exchange exchange, Reason result)
    {
        for (Exchange? other = _busy; other != null; other = other.Next)
        {
            if (other.Leader == exchange)
            {
                // A follower may have more time than its leader had, and then asks for itself.
                if (result != Reason.TimedOut)
                {
                    other.Answer!.CopyFrom(exchange.Answer!);
                    other.Outcome = result;
                    other.Missing = 0;
                }

                other.Leader = null;
                other.LeaderDone.Set();
            }

            if (other.Next == exchange)
            {
                other.Next = exchange.Next;
            }
        }

        _busy = _busy == exchange ? exchange.Next : _busy;
        exchange.Answer = null;
        exchange.Sink = null;
        exchange.Leader = null;
        if (_freeCount < _size)
        {
            exchange.Next = _free;
            _free = exchange;
            _freeCount++;
        }
    }

    private static bool IsAsking(Exchange other, Answer answer, int request, int missing)
    {
        Answer theirs = other.Answer!;
        int length = answer.QuestionBytes;
        return other.Leader == null && other.Wanted == request && other.Missing == missing
            && theirs.Capacity == answer.Capacity && theirs.NameRoom == answer.NameRoom
            && theirs.QuestionBytes == length && DnsName.AreEqual(theirs.Data, 0, answer.Data, 0, length);
    }

    private Exchange Overflow(DnsSource dns)
    {
        _freeCount++;
        return new Exchange(dns);
    }
}
