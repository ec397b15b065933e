using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// DNS as a source of answers for one full name: the cache, then the servers, then what is stale.
/// It holds what all look-ups share, and is the lock that guards it.
/// </summary>
internal sealed class DnsSource
{
    internal const int MulticastPort = 5353;

    internal readonly INetwork Network;
    internal readonly IClock Clock;
    internal readonly IRandomSource Random;
    internal readonly byte[] Buffer;
    internal readonly ReplyParser Parser;
    internal readonly Cache Cache;
    internal readonly ServerList Servers = new();
    internal readonly int Timeout;
    internal NetworkState State;
    internal int Hits;
    internal int Misses;
    internal int StaleAnswers;
    internal int Queries;
    internal int IgnoredReplies;

    /// <summary>Leaves time to return within RFC 8767's client response timer of 1.8 s.</summary>
    private const int StaleAfterMilliseconds = 1700;

    private readonly ExchangePool _exchanges;
    private readonly Peer[]? _configured;
    private NetworkFacts? _facts;
    private int _identity;
    private Peer? _multicastGroup;

    internal DnsSource(ResolverOptions options, INetwork network, IClock clock, IRandomSource random)
    {
        Network = network;
        Clock = clock;
        Random = random;
        Timeout = options.TimeoutMilliseconds;
        Buffer = new byte[options.ReplyBytes];
        Parser = new ReplyParser(Buffer);
        Cache = new Cache(options.CacheEntries, options.CacheBytes);
        _exchanges = new ExchangePool(this, options.TaskBuffers);
        if (options.Servers != null)
        {
            _configured = new Peer[options.Servers.Length];
            options.Servers.CopyTo(_configured, 0);
            Servers.Replace(_configured, false);
        }
    }

    internal Peer MulticastGroup => _multicastGroup ??= NewMulticastGroup();

    /// <summary>No server is configured and none is expected, or the network is up and offers none.</summary>
    internal bool IsFlat => Servers.All.Length == 0 && (_configured != null || (State & NetworkState.Up) != 0);

    /// <summary>Of two slots' outcomes, an answer is the best, and no data at least proves that the name exists.</summary>
    internal static Reason Merge(Reason a, Reason b) => a == Reason.None || b == Reason.NameNotFound ? a : b;

    /// <summary>Catches up with the network. Returns whether it is up. Call it under the lock.</summary>
    internal bool FollowNetwork()
    {
        if ((State & NetworkState.Up) == 0 || _configured == null && Servers.All.Length == 0)
        {
            Network.Refresh();
        }

        NetworkFacts facts = Network.Facts;
        if (facts != _facts)
        {
            TakeFacts(facts);
        }

        return (State & NetworkState.Up) != 0;
    }

    /// <summary>The short way to a cached answer, which every forward look-up tries first. It also catches up with the network.</summary>
    internal bool FindSpelled(string name, int slots, Answer answer)
    {
        lock (this)
        {
            FollowNetwork();
            if (!Cache.LoadSpelled(name, slots, answer, Clock.Milliseconds))
            {
                return false;
            }

            Hits++;
            answer.Source = AnswerSource.Cache;
            return true;
        }
    }

    /// <summary>
    /// Answers the question in <paramref name="answer"/>. After a failure, a source of <see cref="AnswerSource.Stale"/>
    /// says that the name did not exist when last asked.
    /// </summary>
    internal Reason Find(Answer answer, int request, long started, long deadline, StreamChannel? kept, string? spelling)
    {
        int questionBytes = answer.NameBytes;
        Reason outcome = Reason.NameNotFound;
        Exchange? exchange = null;
        int missing = 0;
        bool hasStale = false;
        lock (this)
        {
            long now = Clock.Milliseconds;
            answer.Source = AnswerSource.Cache;
            for (int slot = Slots.IPv4; slot <= Slots.IPv6; slot++)
            {
                if ((request & slot) == 0)
                {
                    continue;
                }

                int entry = Cache.Find(answer, questionBytes, slot | request & Request.Reverse, now);
                if (entry >= 0 && Cache.IsFresh(entry, now))
                {
                    Cache.Load(entry, answer, questionBytes);
                    Cache.Spell(entry, spelling, answer, questionBytes);
                    outcome = Merge(outcome, Cache.OutcomeOf(entry));
                    continue;
                }

                missing |= slot;
                hasStale |= entry >= 0 && (Cache.OutcomeOf(entry) == Reason.None || (request & Request.HasNext) != 0);
            }

            if (missing == 0)
            {
                Hits++;
                return outcome;
            }

            Misses++;
            if (hasStale || outcome == Reason.None)
            {
                long soon = started + StaleAfterMilliseconds;
                deadline = Servers.Hurry(now, soon < deadline ? soon : deadline);
            }

            Reason obstacle = Obstacle(request, now, deadline);
            if (obstacle == Reason.None)
            {
                exchange = _exchanges.Take(this, answer, request & ~Request.HasNext, missing, kept == null);
                exchange.Outcome = outcome;
            }
            else if (outcome != Reason.None)
            {
                outcome = obstacle;
            }
        }

        outcome = exchange == null ? outcome : Ask(exchange, deadline, kept, spelling);
        return !hasStale || outcome == Reason.None || outcome.IsAbsence() ? outcome : FindStale(answer, request, outcome);
    }

    /// <summary>Asks the unicast servers for any type of record, past the cache.</summary>
    internal Reason Query(Answer answer, int type, IRecordSink sink, long deadline)
    {
        int request = type << Request.TypeShift | Slots.IPv4;
        Exchange exchange;
        lock (this)
        {
            FollowNetwork();
            Reason obstacle = Obstacle(request, Clock.Milliseconds, deadline);
            if (obstacle != Reason.None)
            {
                return obstacle;
            }

            exchange = _exchanges.Take(this, answer, request, Slots.IPv4, false);
            exchange.Sink = sink;
            exchange.Outcome = Reason.NameNotFound;
        }

        return Ask(exchange, deadline, null, null);
    }

    private static Peer NewMulticastGroup() => new(new byte[] { 224, 0, 0, 251 }, MulticastPort, 0);

    /// <summary>Returns why nothing can be sent, or <see cref="Reason.None"/>.</summary>
    private Reason Obstacle(int request, long now, long deadline) =>
        (request & Request.Multicast) == 0 && IsFlat ? Reason.NoServer
        : (State & NetworkState.Up) == 0 ? Reason.NetworkDown
        : now >= deadline ? Reason.TimedOut
        : Reason.None;

    private Reason Ask(Exchange exchange, long deadline, StreamChannel? kept, string? spelling)
    {
        Reason result = Reason.TimedOut;
        try
        {
            while (exchange.Leader != null)
            {
                long wait = deadline - Clock.Milliseconds;
                bool woken = wait > 0 && exchange.LeaderDone.WaitOne((int)wait, false);
                lock (this)
                {
                    if (exchange.Missing != 0 && (!woken || Clock.Milliseconds >= deadline))
                    {
                        exchange.Leader = null;
                        return result = exchange.Outcome == Reason.None ? Reason.None : result;
                    }
                }
            }

            return result = exchange.Missing == 0 ? exchange.Outcome : exchange.Run(deadline, kept, spelling);
        }
        finally
        {
            lock (this)
            {
                _exchanges.Return(exchange, result);
            }
        }
    }

    /// <summary>The cache is searched anew, since another thread may have changed it during the wait.</summary>
    private Reason FindStale(Answer answer, int request, Reason failure)
    {
        lock (this)
        {
            int questionBytes = answer.QuestionBytes;
            answer.Reset(questionBytes);
            for (int slot = Slots.IPv4; slot <= Slots.IPv6 && questionBytes != 0; slot++)
            {
                int entry = (request & slot) == 0 ? -1 : Cache.Find(answer, questionBytes, slot | request & Request.Reverse, Clock.Milliseconds);
                if (entry >= 0)
                {
                    Cache.Load(entry, answer, questionBytes);
                    answer.Source = AnswerSource.Stale;
                    failure = Cache.OutcomeOf(entry) == Reason.None ? Reason.None : failure;
                }
            }

            StaleAnswers += failure == Reason.None ? 1 : 0;
            return failure;
        }
    }

    /// <summary>
    /// While the network is down everything is kept, to be served stale. On another network or with other servers nothing
    /// may hold. Back on the same one, answers still do, but a denial may have come from a router that was starting up.
    /// </summary>
    private void TakeFacts(NetworkFacts facts)
    {
        _facts = facts;
        bool wasUp = (State & NetworkState.Up) != 0;
        State = facts.State;
        if ((State & NetworkState.Up) != 0)
        {
            bool changed = Servers.Replace(_configured ?? facts.Servers, facts.Identity != _identity);
            _identity = facts.Identity;
            if (changed || !wasUp)
            {
                Cache.Clear(changed);
                Servers.EndOutage();
            }
        }
    }
}
