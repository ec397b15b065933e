using System.Diagnostics;
using System.Net;
using DnsClient;
using NanoResolver.Integration;

namespace NanoResolver.Benchmarks;

/// <summary>How long a look-up just after start waits on a faulty network: default settings, real loopback sockets.</summary>
internal static class WaitingTime
{
    private const string Name = "host.test";
    private const string EarlierName = "earlier.test";
    private const int Runs = 5;

    // DnsClient's waits are fixed time-outs of seconds, so one run tells, and a long one is cut short.
    private const double LongestWait = 12;

    // What scheduling may add to a round trip or to the deadline.
    private const double Slack = 0.02;

    private sealed record Fault(string Title, double Target, bool BothFamilies, bool Answerable, Func<Func<WireQuery, byte[]?>[]> Scripts, bool IsSecondLookUp = false);

    internal static bool Run()
    {
        Fault healthy = new("No fault (one round trip)", Slack, false, true, () => [Honest]);
        Fault[] faults =
        [
            healthy,
            new("First of two servers is dead", 0.4, false, true, () => [_ => null, Honest]),
            new("The same, for the next name", Slack, false, true, () => [_ => null, Honest], IsSecondLookUp: true),
            new("The first packet is lost", 0.4, false, true, () => [LoseFirst()]),
            new("AAAA is dropped, both wanted", 0.4, true, true, () => [query => query.Type == WireQuery.Aaaa ? null : Honest(query)]),
            new("Both servers are dead", 4 + Slack, false, false, () => [_ => null, _ => null]),
        ];

        // Keeps the JIT compiler out of the figures.
        Measure(healthy with { BothFamilies = true }, Ours);
        Measure(healthy with { BothFamilies = true }, Theirs);

        bool met = true;
        Console.WriteLine($"{"Seconds",-30}{"median",10}{"worst",10}{"target",10}{"DnsClient",12}");
        foreach (Fault fault in faults)
        {
            double[] ours = [.. Enumerable.Range(0, Runs).Select(_ => Measure(fault, Ours)).Order()];
            double theirs = Measure(fault, Theirs);
            met &= ours[Runs / 2] <= fault.Target && ours[^1] < LongestWait;
            Console.WriteLine($"{fault.Title,-30}{Show(ours[Runs / 2]),10}{Show(ours[^1]),10}{fault.Target,10:F2}{Show(theirs),12}");
        }

        return met;
    }

    private static string Show(double seconds) => double.IsInfinity(seconds) ? "wrong" : seconds >= LongestWait ? $"over {LongestWait}" : $"{seconds:F4}";

    /// <summary>Returns the seconds taken, or infinity if the result was wrong.</summary>
    private static double Measure(Fault fault, Func<Fault, ScriptedServer[], Stopwatch, bool> lookUp)
    {
        ScriptedServer[] servers = [.. fault.Scripts().Select(script => new ScriptedServer(script))];
        Stopwatch watch = new();
        bool answered = lookUp(fault, servers, watch);
        Array.ForEach(servers, server => server.Dispose());
        return answered == fault.Answerable || watch.Elapsed.TotalSeconds >= LongestWait ? watch.Elapsed.TotalSeconds : double.PositiveInfinity;
    }

    private static bool Ours(Fault fault, ScriptedServer[] servers, Stopwatch watch)
    {
        using LiveResolver live = new([.. servers.Select(server => server.Peer)]);
        if (fault.IsSecondLookUp)
        {
            Found.ByName(live.Resolver, EarlierName);
        }

        watch.Start();
        Found found = fault.BothFamilies ? Found.ByNode(live.Resolver, Name) : Found.ByName(live.Resolver, Name);
        watch.Stop();
        return found.Addresses.Contains("192.0.2.1");
    }

    // It has no call for both families, so the two queries run side by side, as an app would write it.
    private static bool Theirs(Fault fault, ScriptedServer[] servers, Stopwatch watch)
    {
        // By default it starts with a random server, which would hide the fault half of the time.
        LookupClient client = new(new LookupClientOptions([.. servers.Select(server => server.EndPoint)]) { UseRandomNameServer = false, AutoResolveNameServers = false });
        QueryType[] types = fault.BothFamilies ? [QueryType.A, QueryType.AAAA] : [QueryType.A];
        if (fault.IsSecondLookUp)
        {
            client.Query(EarlierName, QueryType.A);
        }

        using CancellationTokenSource patience = new(TimeSpan.FromSeconds(LongestWait + 0.1));
        watch.Start();
        Task<IDnsQueryResponse>[] queries = [.. types.Select(type => client.QueryAsync(Name, type, cancellationToken: patience.Token))];
        ((Task)Task.WhenAll(queries)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        watch.Stop();
        return queries[0].IsCompletedSuccessfully && queries[0].Result.Answers.ARecords().Any(record => record.Address.Equals(IPAddress.Parse("192.0.2.1")));
    }

    private static byte[] Honest(WireQuery query) => query.Reply().Address(query.Type == WireQuery.A ? "192.0.2.1" : "2001:db8::1").ToArray();

    private static Func<WireQuery, byte[]?> LoseFirst()
    {
        int seen = 0;
        return query => seen++ == 0 ? null : Honest(query);
    }
}
