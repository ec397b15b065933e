namespace NanoResolver;

/// <summary>Hands out exchanges, and lets look-ups of one name share one. Used under the resolver's lock.</summary>
internal sealed class ExchangePool
{
    private readonly DnsSource _dns;
    private Exchange? _free;
    private Exchange? _busy;

    /// <summary>How many exchanges exist beyond the pool's size.</summary>
    private int _extra;

    internal ExchangePool(DnsSource dns, int size)
    {
        for (_dns = dns; size > 0; size--)
        {
            _free = new Exchange(dns) { Next = _free };
        }
    }

    /// <summary>
    /// Returns an exchange, whose <see cref="Exchange.Leader"/> is set if another is asking the same already.
    /// Past the pool's size it makes one, since one waiting look-up must never hold up the next.
    /// </summary>
    internal Exchange Take(Answer answer, int key, int request, int missing, bool mayFollow)
    {
        Exchange? leader = mayFollow ? _busy : null;
        while (leader != null && !(leader.Key == key && leader.Leader == null && leader.Stream == null
            && leader.Wanted == request && leader.Pending == missing && leader.Answer!.IsLike(answer)))
        {
            leader = leader.Next;
        }

        Exchange exchange = _free ?? Overflow();
        _free = exchange.Next;
        exchange.Answer = answer;
        exchange.Key = key;
        exchange.Wanted = request;
        exchange.Pending = missing;
        exchange.Leader = leader;
        exchange.Next = _busy;
        return _busy = exchange;
    }

    /// <summary>Takes an exchange back, and hands its result to those that follow it, unless it is a time-out.</summary>
    internal void Return(Exchange exchange, Reason result)
    {
        for (Exchange? other = _busy; other != null; other = other.Next)
        {
            if (other.Leader == exchange)
            {
                if (result != Reason.TimedOut)
                {
                    other.Answer!.CopyFrom(exchange.Answer!);
                    other.Outcome = result;
                    other.Pending = 0;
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
        if (_extra > 0)
        {
            _extra--;
        }
        else
        {
            exchange.Next = _free;
            _free = exchange;
        }

        exchange.Close();
    }

    private Exchange Overflow()
    {
        Exchange exchange = new(_dns);
        _extra++;
        return exchange;
    }
}
