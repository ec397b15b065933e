using System.Net;
using DnsClient;
using NanoResolver.Integration;

namespace NanoResolver.Benchmarks;

/// <summary>The queries and bytes that a look-up costs at several round trips: two servers on real loopback sockets, which delay their replies.</summary>
internal static class SlowLinks
{
    private const int LookUps = 12;

    // While these run, the round trip is still being learned.
    private const int Learning = 2;

    private const int IpAndUdpHeaderBytes = 28;

    private sealed record Link(int RoundTrip, int Deadline, double MostQueries);

    private sealed record Cost(int FirstQueries, double Queries, double Bytes, int Answered);

    internal static bool Run()
    {
        Link[] links = [new(30, 4000, 1.1), new(700, 4000, 1.5), new(2000, 4000, 1.5), new(5000, 30_000, 3)];

        // They only wait, so all run at once.
        var runs = links.Select(link => (Link: link, Ours: Start(link, Ours), Theirs: Start(link, Theirs))).ToArray();
        bool met = true;
        Console.WriteLine($"{"Round trip",-12}{"",-14}{"first: queries",16}{"then: queries",15}{"bytes",8}{"answered",10}{"target",8}");
        foreach ((Link link, Task<Cost> ours, Task<Cost> theirs) in runs)
        {
            met &= ours.Result.Queries <= link.MostQueries && ours.Result.Answered == LookUps;
            Console.WriteLine($"{link.RoundTrip + " ms",-12}{"NanoResolver",-14}{Show(ours.Result)}{link.MostQueries,8:F1}");
            Console.WriteLine($"{"",-12}{"DnsClient",-14}{Show(theirs.Result)}");
        }

        return met;
    }

    private static string Show(Cost cost) => $"{cost.FirstQueries,16}{cost.Queries,15:F1}{cost.Bytes,8:F0}{cost.Answered,10}";

    private static Task<Cost> Start(Link link, Func<Link, Meter, Cost> measure) => Task.Factory.StartNew(
        () =>
        {
            using Meter meter = new(link.RoundTrip);
            return measure(link, meter);
        },
        TaskCreationOptions.LongRunning);

    private static Cost Ours(Link link, Meter meter)
    {
        using LiveResolver live = new(new ResolverOptions { TimeoutMilliseconds = link.Deadline }, [.. meter.Servers.Select(server => server.Peer)]);
        return meter.Count(name => Found.ByName(live.Resolver, name).Addresses.Contains("192.0.2.1"));
    }

    // With its defaults, but for the order of the servers.
    private static Cost Theirs(Link link, Meter meter)
    {
        LookupClient client = new(new LookupClientOptions([.. meter.Servers.Select(server => server.EndPoint)]) { UseRandomNameServer = false, AutoResolveNameServers = false });
        return meter.Count(name =>
        {
            try
            {
                return client.Query(name, QueryType.A).Answers.ARecords().Any(record => record.Address.Equals(IPAddress.Parse("192.0.2.1")));
            }
            catch (DnsResponseException)
            {
                return false;
            }
        });
    }

    /// <summary>Two servers whose round trip varies by 15%, and the traffic that they see.</summary>
    private sealed class Meter : IDisposable
    {
        private readonly Random _random = new(1);
        private readonly List<Timer> _replies = [];
        private readonly int _roundTrip;
        private int _queries;
        private int _bytes;

        internal Meter(int roundTrip)
        {
            _roundTrip = roundTrip;
            Servers = [new(query => ReplyLater(0, query)), new(query => ReplyLater(1, query))];
        }

        internal ScriptedServer[] Servers { get; }

        internal Cost Count(Func<string, bool> lookUp)
        {
            (int answered, int first, int queries, int bytes) = (0, 0, 0, 0);
            for (int i = 0; i < LookUps; i++)
            {
                (queries, bytes) = i == Learning ? (_queries, _bytes) : (queries, bytes);
                answered += lookUp($"sensor-{100 + i}.example.com") ? 1 : 0;
                first = i == 0 ? _queries : first;
            }

            const double Counted = LookUps - Learning;
            return new(first, (_queries - queries) / Counted, (_bytes - bytes) / Counted, answered);
        }

        public void Dispose()
        {
            lock (_replies)
            {
                _replies.ForEach(timer => timer.DisposeAsync().AsTask().Wait());
            }

            Array.ForEach(Servers, server => server.Dispose());
        }

        private byte[]? ReplyLater(int server, WireQuery query)
        {
            byte[] reply = query.Reply().Address("192.0.2.1").ToArray();
            lock (_replies)
            {
                _queries++;
                _bytes += query.Bytes.Length + reply.Length + 2 * IpAndUdpHeaderBytes;
                int delay = _roundTrip * _random.Next(85, 116) / 100;
                _replies.Add(new Timer(_ => Servers[server].Send(reply, query.From!), null, delay, Timeout.Infinite));
            }

            return null;
        }
    }
}
