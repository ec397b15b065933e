using System.Runtime.CompilerServices;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// DNS as a source of answers for one full name: the cache, then the servers, then what is stale.
/// It holds what all look-ups share, and is the lock that guards it. A look-up holds the lock except while it waits.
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
    internal readonly ExchangePool Exchanges;
    internal readonly ServerList Servers = new();
    internal readonly int Timeout;
    internal NetworkState State;
    internal ILookupObserver? Observer;

    /// <summary>No server is configured and none is expected, or the network is up and offers none.</summary>
    internal bool IsFlat;

    /// <summary>The time when the lock was last taken for a look-up.</summary>
    internal long Now;

    internal int Hits;
    internal int Misses;
    internal int StaleAnswers;
    internal int Queries;
    internal int IgnoredReplies;

    /// <summary>Leaves time to return within RFC 8767's client response timer of 1.8 s.</summary>
    private const int StaleAfterMilliseconds = 1700;

    private const int FirstPort = 1024;
    private const int PortTries = 4;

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
        Exchanges = new ExchangePool(this, options.ConcurrentQueries);
        if (options.Servers != null)
        {
            options.Servers.CopyTo(_configured = new Peer[options.Servers.Length], 0);
            Servers.Replace(_configured, false);
        }
    }

    internal Peer MulticastGroup => _multicastGroup ??= new Peer(new byte[] { 224, 0, 0, 251 }, MulticastPort, 0);

    /// <summary>Of two slots' outcomes, an answer is the best, and no data at least proves that the name exists.</summary>
    internal static Reason Merge(Reason a, Reason b) => a == Reason.None || b == Reason.NameNotFound ? a : b;

    /// <summary>Catches up with the network. Returns whether it is up.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal bool FollowNetwork()
    {
        if ((State & NetworkState.Up) == 0 || IsFlat && _configured == null)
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
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal bool FindSpelled(string name, int slots, Answer answer, long now)
    {
        FollowNetwork();
        if (!Cache.LoadSpelled(name, slots, answer, now))
        {
            return false;
        }

        Hits++;
        answer.Source = AnswerSource.Cache;
        return true;
    }

    /// <summary>
    /// Answers the question in <paramref name="answer"/>. After a failure, a source of <see cref="AnswerSource.Stale"/>
    /// says that the name did not exist when last asked.
    /// </summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal Reason Find(Answer answer, int request, long started, long deadline, StreamChannel? kept, string? spelling)
    {
        int key = DnsName.KeyOf(answer.Data, answer.NameBytes);
        Reason outcome = Reason.NameNotFound;
        int missing = 0;
        bool hasStale = false;
        long now = Now = Clock.Milliseconds;
        answer.Source = AnswerSource.Cache;
        for (int slots = request & Slots.Both, slot; (slot = slots & -slots) != 0; slots -= slot)
        {
            int entry = Cache.Find(answer, key, slot | request & Request.KindFlags, now);
            if (entry != 0 && Cache.IsFresh(entry, now))
            {
                Cache.Load(entry, answer, key & DnsName.KeyLength);
                Cache.Spell(entry, spelling, answer, key & DnsName.KeyLength);
                outcome = Merge(outcome, Cache.OutcomeOf(entry));
                continue;
            }

            missing |= slot;
            hasStale |= entry != 0 && (Cache.OutcomeOf(entry) == Reason.None || (request & Request.HasNext) != 0 && Cache.HasAnswerLike(answer));
        }

        if (missing == 0)
        {
            Hits++;
            return outcome;
        }

        Misses++;
        if (hasStale || outcome == Reason.None)
        {
            deadline = Servers.Hurry(now, started + StaleAfterMilliseconds < deadline ? started + StaleAfterMilliseconds : deadline, request);
        }

        Exchange exchange = Exchanges.Take(answer, key, request & ~Request.HasNext, missing, kept == null);
        exchange.Outcome = outcome;
        exchange.Stream = kept;
        exchange.Spelling = spelling;
        outcome = Ask(exchange, deadline);
        return hasStale ? AddStale(answer, key, request, outcome) : outcome;
    }

    /// <summary>Opens a UDP socket on a random port. Returns null if a few tries all fail.</summary>
    internal IDatagramLink? OpenDatagram()
    {
        IDatagramLink? link = null;
        for (int i = 0; i < PortTries && link == null; i++)
        {
            // A question from the multicast port itself would be answered to the group, where we do not listen.
            int port = FirstPort + Random.Next() % (0x10000 - FirstPort);
            link = port == MulticastPort ? null : Network.OpenDatagram(port);
        }

        return link;
    }

    /// <summary>Takes the lock back after a wait.</summary>
    internal void Resume()
    {
        Monitor.Enter(this);
        Now = Clock.Milliseconds;
    }

    /// <summary>Runs an exchange, or follows its leader, and gives it back. Addresses of the other slot outweigh any failure.</summary>
    internal Reason Ask(Exchange exchange, long deadline)
    {
        Reason result = Reason.TimedOut;
        try
        {
            if (IsFlat && (exchange.Wanted & Request.Multicast) == 0)
            {
                result = Reason.NoServer;
            }
            else if ((State & NetworkState.Up) == 0)
            {
                result = Reason.NetworkDown;
            }
            else if (exchange.Leader == null || exchange.AwaitLeader(deadline))
            {
                result = exchange.Pending == 0 ? exchange.Outcome : Now < deadline ? exchange.Run(deadline) : result;
            }

            return exchange.Outcome == Reason.None ? result = Reason.None : result;
        }
        finally
        {
            // A follower may have more time than its leader had, and then asks for itself.
            Exchanges.Return(exchange, result != Reason.None && Now >= deadline ? Reason.TimedOut : result);
        }
    }

    /// <summary>
    /// Fills the slots that have no addresses from the cache, where a denial would have replaced the stale answer.
    /// It is searched anew, since another thread may have changed it during the wait.
    /// </summary>
    private Reason AddStale(Answer answer, int key, int request, Reason outcome)
    {
        int questionBytes = answer.QuestionBytes;
        if (questionBytes == 0 || outcome.ToReturnCode() == ReturnCode.HostNotFound)
        {
            return outcome;
        }

        int unknown = request & Slots.Both;
        for (int slot = Slots.IPv4; slot <= Slots.IPv6; slot++)
        {
            int entry = (request & slot) == 0 || answer.Count(slot) != 0 ? 0 : Cache.Find(answer, key, slot | request & Request.KindFlags, Now);
            if (entry != 0)
            {
                unknown -= slot;
                Cache.Load(entry, answer, questionBytes);
                if (Cache.OutcomeOf(entry) == Reason.None && (outcome != Reason.None || answer.Count(slot) != 0))
                {
                    StaleAnswers += answer.Source == AnswerSource.Stale ? 0 : 1;
                    answer.Source = AnswerSource.Stale;
                    outcome = Reason.None;
                }
            }
        }

        answer.Source = unknown == 0 && outcome != Reason.None ? AnswerSource.Stale : answer.Source;
        return outcome;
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
                Servers.DownUntil = 0;
            }
        }

        IsFlat = Servers.All.Length == 0 && (_configured != null || (State & NetworkState.Up) != 0);
    }
}
