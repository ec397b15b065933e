using NanoResolver.Tests;

namespace NanoResolver.Benchmarks;

/// <summary>10,000 uncached look-ups against two servers 30 ms away, on a fake clock, with seeded packet loss.</summary>
internal static class LossSimulation
{
    internal const int LookUps = 10_000;

    internal sealed record Result(int Succeeded, long Median, long Percentile99, double QueriesEach);

    internal static bool Run()
    {
        Result lossy = Simulate(20, 1);
        Result clean = Simulate(0, 1);
        Console.WriteLine($"{"Loss each way",-15}{"succeeded",10}{"median ms",11}{"99% ms",8}{"queries each",14}");
        foreach ((string loss, Result result) in new[] { ("20%", lossy), ("none", clean) })
        {
            Console.WriteLine($"{loss,-15}{result.Succeeded,10}{result.Median,11}{result.Percentile99,8}{result.QueriesEach,14:F3}");
        }

        return lossy.Succeeded >= LookUps * 0.999 && lossy.Percentile99 < 1000 && clean.QueriesEach <= 1.1;
    }

    internal static Result Simulate(int lossPercent, int seed)
    {
        Rig rig = new(2, seed);
        SeededRandom dice = new(~seed);
        foreach (FakeServer server in rig.Servers)
        {
            server.RoundTrip = 30;
            server.Script = query =>
            {
                bool arrives = dice.Below(100) >= lossPercent;
                if (arrives && dice.Below(100) >= lossPercent)
                {
                    query.Send(query.Reply().Address(query.Name, query.Name.Split('.')[0].Replace('-', '.')));
                }
            };
        }

        int succeeded = 0;
        long[] times = new long[LookUps];
        for (int i = 0; i < LookUps; i++)
        {
            // Each name spells its own address.
            succeeded += rig.Find($"10-0-{i >> 8}-{i & 255}.example") == $"10.0.{i >> 8}.{i & 255}" ? 1 : 0;
            times[i] = rig.Elapsed;
            rig.Pass(1);
        }

        Array.Sort(times);
        return new(succeeded, times[LookUps / 2], times[LookUps * 99 / 100], (double)rig.Servers.Sum(server => server.QueryCount) / LookUps);
    }
}
