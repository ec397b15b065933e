using System;
using NanoResolver.Platform;
using NanoResolver.Tests;

namespace NanoResolver.Footprint;

/// <summary>Prints the resolver's footprint on nanoCLR, one <c>name value</c> line a figure, and a FAIL line for each missed target.</summary>
internal static class Program
{
    private const int NoTarget = int.MaxValue;

    public static void Main()
    {
        Report("resident_bytes", Heap.Resident(new ResolverOptions()), 10_240);
        Report("resident_minimal_bytes", Heap.Resident(ResolverOptions.Minimal()), 4096);
        SmallestBoard.Report();
        Board board = new();
        foreach (string kind in Workload.Kinds)
        {
            Workload work = new(kind, board, board);
            work.Verify();
            Report(kind + "_units", Timing.Units(work.Run), kind == "hit" ? 200 : kind == "miss" ? 1000 : kind == "chain" ? 1600 : NoTarget);
            Report(kind + "_garbage_bytes", Heap.Garbage(work.Run), kind == "hit" || kind == "miss" || kind == "chain" ? 0 : NoTarget);
            work.Verify();
        }

        // Two controls with known answers: 50 units on a native host, and 120 bytes.
        Report("floor_units", Timing.Units(new Floor().Run), NoTarget);
        int control = Heap.Garbage(times =>
        {
            while (times-- > 0)
            {
                (new byte[100])[0] = 1;
            }
        });
        Report("control_garbage_bytes", control, 135);
        if (control < 105)
        {
            Console.WriteLine("FAIL the garbage counter misses garbage");
        }
    }

    private static void Report(string name, int value, int most)
    {
        Console.WriteLine(name + " " + value.ToString());
        if (value > most)
        {
            Console.WriteLine("FAIL " + name + " is over its target of " + most.ToString());
        }
    }

    /// <summary>The clock and the randomness that a board has, at their real cost.</summary>
    private sealed class Board : IClock, IRandomSource
    {
        private readonly Random _random = new();

        public long Milliseconds => Environment.TickCount64;

        public int Next() => _random.Next() & 0xFFFF;
    }
}
