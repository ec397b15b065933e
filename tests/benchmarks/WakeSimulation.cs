using NanoResolver.Tests;

namespace NanoResolver.Benchmarks;

/// <summary>1,000 wakes a minute apart, on a fake clock. Each looks up one name whose TTL is an hour, over a link whose round trip varies.</summary>
internal static class WakeSimulation
{
    private const int Wakes = 1000;
    private const int Target = 20;

    private sealed record Result(int Answered, int Queries, int Writes, long Bytes);

    internal static bool Run()
    {
        Result plain = Simulate(saves: false);
        Result saved = Simulate(saves: true);
        Console.WriteLine($"{"Cache",-10}{"answered",10}{"queries",9}{"file writes",13}{"bytes written",15}");
        foreach ((string cache, Result result) in new[] { ("not saved", plain), ("saved", saved) })
        {
            Console.WriteLine($"{cache,-10}{result.Answered,10}{result.Queries,9}{result.Writes,13}{result.Bytes,15}");
        }

        return saved is { Answered: Wakes, Queries: <= Target, Writes: <= Target };
    }

    private static Result Simulate(bool saves)
    {
        Sleeper device = new();
        SeededRandom dice = new(1);
        MemoryFlash flash = device.Rig.Flash;
        int answered = 0;
        int writes = 0;
        for (int wake = 0; wake < Wakes; wake++)
        {
            int before = flash.Writes;
            device.Server.RoundTrip = 20 + dice.Below(80);
            device.Wake(58);
            answered += device.Rig.Find("a.example") == "192.0.2.1" ? 1 : 0;
            device.Rig.Clock.Milliseconds = 2000;
            if (saves)
            {
                device.Save();
            }

            writes += flash.Writes > before ? 1 : 0;
        }

        return new(answered, device.Server.QueryCount, writes, flash.BytesWritten);
    }
}
