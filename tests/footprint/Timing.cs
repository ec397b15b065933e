using System;
using NanoResolver.Tests;

namespace NanoResolver.Footprint;

/// <summary>Times work in units: turns of an empty loop, timed in the same run.</summary>
internal static class Timing
{
    private const int Runs = 5;
    private const int Slices = 20;
    private const int Calls = 32;
    private const int Turns = 10_000;

    /// <summary>The median of five runs. A run alternates work and empty loop, so that a change in the host's speed hits both.</summary>
    public static int Units(Workload.Repeat work)
    {
        int[] results = new int[Runs];
        for (int run = 0; run < Runs; run++)
        {
            long loop = 0;
            long calls = 0;
            for (int slice = 0; slice < Slices; slice++)
            {
                loop += Ticks(EmptyLoop, Turns);
                calls += Ticks(work, Calls);
            }

            int units = (int)(calls * Turns / (loop * Calls));
            int at = run;
            for (; at > 0 && results[at - 1] > units; at--)
            {
                results[at] = results[at - 1];
            }

            results[at] = units;
        }

        return results[Runs / 2];
    }

    private static long Ticks(Workload.Repeat work, int times)
    {
        long start = DateTime.UtcNow.Ticks;
        work(times);
        return DateTime.UtcNow.Ticks - start;
    }

    private static void EmptyLoop(int turns)
    {
        for (int i = 0; i < turns; i++)
        {
        }
    }
}
