using System;
using NanoResolver.Platform;
using NanoResolver.Tests;

namespace NanoResolver.Footprint;

/// <summary>Prints the resolver's footprint on nanoCLR, one <c>name value</c> line a figure. tests/emulator/bench.sh has the targets.</summary>
internal static class Program
{
    public static void Main()
    {
        Report("resident_bytes", Heap.Resident(new ResolverOptions()));
        Report("resident_minimal_bytes", Heap.Resident(ResolverOptions.Minimal()));
        Board board = new();
        foreach (string kind in Workload.Kinds)
        {
            Workload work = new(kind, board, board);
            work.Verify();
            Report(kind + "_units", Timing.Units(work.Run));
            Report(kind + "_garbage_bytes", Heap.Garbage(work.Run));
            work.Verify();
        }

        Report("edit_100_bytes", EditHeap.Peak(100));
        Report("edit_1000_bytes", EditHeap.Peak(1000));

        // Two controls with known answers: about 50 units where nanoCLR runs natively, and 120 bytes.
        Report("floor_units", Timing.Units(new Floor().Run));
        int control = Heap.Garbage(times =>
        {
            while (times-- > 0)
            {
                (new byte[100])[0] = 1;
            }
        });
        Report("control_garbage_bytes", control);
        if (control < 105 || control > 135)
        {
            Console.WriteLine("FAIL the garbage counter is off");
        }
    }

    private static void Report(string name, int value) => Console.WriteLine(name + " " + value.ToString());

    /// <summary>The clock and the randomness that a board has, at their real cost.</summary>
    private sealed class Board : IClock, IRandomSource
    {
        private readonly Random _random = new();

        public long Milliseconds => Environment.TickCount64;

        public int Next() => _random.Next() & 0xFFFF;
    }
}
