using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using NanoResolver.Integration;

namespace NanoResolver.Benchmarks;

/// <summary>
/// 100,000 look-ups of every kind on 8 threads, over real sockets, while two servers stop and start.
/// A name's answer follows from its number, so a result meant for another thread or an earlier call shows.
/// </summary>
internal sealed class Soak
{
    private const int LookUps = 100_000;
    private const int Threads = 8;
    private const int Names = 2000;

    private readonly ConcurrentDictionary<string, int> _outcomes = new();
    private readonly ScriptedServer?[] _servers = [new(Serve), new(Serve)];
    private int _started;
    private int _wrong;
    private int _stops;

    internal static bool Run()
    {
        if (!OperatingSystem.IsLinux())
        {
            Console.Error.WriteLine("The soak counts sockets in /proc, so it needs Linux.");
            return false;
        }

        return new Soak().Measure();
    }

    private static byte[] Serve(WireQuery query)
    {
        string[] labels = query.Name.Split('.');
        int number = query.Type == WireQuery.Ptr ? Number(labels[1]) << 8 | Number(labels[0]) : Number(labels[0][1..]);
        WireReply reply = query.Reply();
        reply.Ttl = number % 3;
        if (IsAbsent(number) || number % 50 == 1 && !query.OverTcp)
        {
            return (IsAbsent(number) ? reply.Code(3) : reply.Truncated()).ToArray();
        }

        return query.Type == WireQuery.Ptr
            ? reply.Pointer(WireQuery.Ptr, Official(number)).ToArray()
            : reply.Pointer(WireQuery.Cname, Official(number)).Address(query.Type == WireQuery.A ? IPv4(number) : IPv6(number), Official(number)).ToArray();
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static bool IsAbsent(int number) => number % 20 == 7;

    private static string Official(int number) => $"c{number}.example.test";

    private static string IPv4(int number) => $"10.0.{number >> 8}.{number & 255}";

    private static string IPv6(int number) => $"2001:db8::1:{number:x}";

    private bool Measure()
    {
        // Both servers are down for longer than this deadline, so failures and stale answers are exercised too.
        ResolverOptions options = new() { TaskBuffers = Threads, TimeoutMilliseconds = 1000 };
        using LiveResolver live = new(options, [.. _servers.Select(server => server!.Peer)]);
        IPEndPoint[] endPoints = [.. _servers.Select(server => server!.EndPoint)];
        int socketsBefore = Loopback.CountSockets();
        Stopwatch watch = Stopwatch.StartNew();

        Thread[] workers = [.. Enumerable.Range(0, Threads).Select(seed => new Thread(() => Work(live.Resolver, new Random(seed))))];
        Array.ForEach(workers, worker => worker.Start());
        Disturb(endPoints);
        Array.ForEach(workers, worker => worker.Join());
        watch.Stop();

        // Up to two sockets listen for late replies, until a look-up comes after their deadline. That of a literal sends nothing.
        Thread.Sleep(3000);
        int listening = live.Network.OpenLinks;
        live.Resolver.GetHostByName("192.0.2.1");
        live.Resolver.ReleaseTask();

        // A finalizer may have closed a forgotten socket, so the links are counted as well.
        int sockets = Math.Max(Loopback.CountSockets() - socketsBefore, live.Network.OpenLinks);
        ResolverStatistics statistics = live.Resolver.GetStatistics();
        int buffers = options.TaskBuffers - statistics.FreeTaskBuffers + options.AddressInfoEntries - statistics.FreeAddressInfos;
        Array.ForEach(_servers, server => server!.Dispose());

        Console.WriteLine($"{_outcomes.Values.Sum()} look-ups on {Threads} threads in {watch.Elapsed.TotalSeconds:F1} s; servers stopped {_stops} times");
        Console.WriteLine(string.Join(", ", _outcomes.OrderByDescending(pair => pair.Value).Select(pair => $"{pair.Key} {pair.Value}")));
        Console.WriteLine($"queries {statistics.Queries}, cache hits {statistics.Hits}, stale answers {statistics.StaleAnswers}");
        Console.WriteLine($"wrong_answers {_wrong}\nlistening_sockets {listening}\nleaked_sockets {sockets}\nleaked_buffers {buffers}");
        return _wrong == 0 && listening <= 2 && sockets == 0 && buffers == 0 && _outcomes.GetValueOrDefault(nameof(Reason.None)) > LookUps * 0.9;
    }

    // In turn: the first server is down, the second, both, neither.
    private void Disturb(IPEndPoint[] endPoints)
    {
        for (int round = 1; Volatile.Read(ref _started) < LookUps || round % 4 != 1; round++)
        {
            for (int i = 0; i < _servers.Length; i++)
            {
                if ((round & 1 << i) == 0)
                {
                    _servers[i] ??= new ScriptedServer(Serve, port: endPoints[i].Port);
                }
                else if (_servers[i] != null)
                {
                    _servers[i]!.Dispose();
                    _servers[i] = null;
                    _stops++;
                }
            }

            int target = Math.Min(Volatile.Read(ref _started) + 2000, LookUps);
            SpinWait.SpinUntil(() => Volatile.Read(ref _started) >= target, round % 4 == 3 ? 1300 : 5000);
        }
    }

    private void Work(Resolver resolver, Random random)
    {
        HostEntry host = new();
        using HostEntryData data = new();
        resolver.SetHostEnt(stayOpen: true, data);
        while (Interlocked.Increment(ref _started) <= LookUps)
        {
            // A few names are popular, so that threads share queries and the cache is used.
            int number = random.Next(random.Next(3) == 0 ? 10 : Names);
            string name = $"h{number}.test";
            (Found found, string[] right) = random.Next(5) switch
            {
                0 => (Found.ByName(resolver, name), new[] { IPv4(number) }),
                1 => (Found.ByName(resolver, name, Family.Inet6), [IPv6(number)]),
                2 => (Found.ByAddress(resolver, IPv4(number)), [IPv4(number)]),
                3 => (Found.ByNode(resolver, name), [IPv4(number), IPv6(number)]),
                _ => (Found.Of(resolver.GetHostByName(name, Family.Inet, host, data), host), [IPv4(number)]),
            };

            _outcomes.AddOrUpdate(found.Reason.ToString(), 1, (_, count) => count + 1);
            bool isRight = found.Reason switch
            {
                Reason.None => !IsAbsent(number) && found.Name == Official(number) && found.Aliases.All(alias => alias == name)
                    && found.Addresses.Length > 0 && found.Addresses.All(right.Contains),
                Reason.NameNotFound => IsAbsent(number),
                _ => found.Reason is Reason.TimedOut or Reason.TcpFailed,
            };
            if (!isRight && Interlocked.Increment(ref _wrong) <= 10)
            {
                Console.Error.WriteLine($"{name} gave {found}");
            }

            // As an app would. Otherwise failures that come at once would use up the look-ups while both servers are down.
            Thread.Sleep(found.Reason is Reason.None or Reason.NameNotFound ? 0 : 20);
        }
    }
}
