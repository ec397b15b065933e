using System;
using System.Threading;
using NanoResolver.Tests;
using GC = nanoFramework.Runtime.Native.GC;

namespace NanoResolver.Footprint;

/// <summary>Measures held heap and garbage.</summary>
internal static class Heap
{
    private const int FreeWhileCounting = 16_000;
    private const int Calls = 4000;
    private const int CallsBetweenLooks = 4;

    private static object?[]? _ballast;

    /// <summary>
    /// The heap that a resolver holds with every task buffer owned by a living thread, the cache full of names that only it
    /// still refers to, the getaddrinfo pool lent out, and the hosts table used. The threads, the lists and the fakes are the
    /// app's, so they exist before the first reading.
    /// </summary>
    public static int Resident(ResolverOptions options)
    {
        InstantNetwork network = new() { Reply = InstantNetwork.PlainReply(options.MaxAddresses) };
        MemoryFlash flash = new();
        FakeClock clock = new();
        SeededRandom random = new(1);
        new Resolver(options, network, flash, clock, random).Hosts.Add("10.9.9.9", "plc.invalid");
        AddressList list = new();
        Resolver? resolver = null;
        int turn = 0;
        int done = 0;
        Thread[] tasks = new Thread[options.TaskBuffers];
        for (int i = 0; i < tasks.Length; i++)
        {
            tasks[i] = new Thread(() =>
            {
                SleepUntil(ref turn, 1);
                resolver!.GetHostByName(InstantNetwork.NameOf(0));
                Interlocked.Increment(ref done);
                SleepUntil(ref turn, 2);
            });
            tasks[i].Start();
        }

        Thread.Sleep(100);
        uint before = Free();
        resolver = new Resolver(options, network, flash, clock, random);
        turn = 1;
        SleepUntil(ref done, tasks.Length);
        Fill(resolver, options, list);
        uint after = Free();

        ResolverStatistics state = resolver.GetStatistics();
        if (state.FreeTaskBuffers != 0 || state.FreeAddressInfos != 0 || state.CacheEntries != options.CacheEntries)
        {
            throw new InvalidOperationException("Not everything is in use.");
        }

        turn = 2;
        foreach (Thread task in tasks)
        {
            task.Join();
        }

        return (int)(before - after);
    }

    /// <summary>Bytes a call: collections times free heap over calls. Ballast shrinks the free heap, so that 4 bytes a call would show.</summary>
    public static int Garbage(Workload.Repeat work)
    {
        AddBallast();

        // Once without counting: the first call after a collection may rebuild what was only weakly held.
        uint free = Free();
        work(1);
        WeakReference witness = new(new object());
        long collections = 0;
        for (int calls = 0; calls < Calls; calls += CallsBetweenLooks)
        {
            work(CallsBetweenLooks);
            if (!witness.IsAlive)
            {
                collections++;
                witness.Target = new object();
            }
        }

        _ballast = null;
        return (int)((collections * free + Calls - 1) / Calls);
    }

    public static uint Free()
    {
        GC.Run(true);
        Thread.Sleep(20);
        return GC.Run(true);
    }

    /// <summary>A large heap is in several pieces, so what is left at the end takes smaller arrays.</summary>
    private static void AddBallast()
    {
        int piece = 32_000;
        for (int left; (left = (int)Free() - FreeWhileCounting) > 1000; piece /= 2)
        {
            try
            {
                for (; left > piece; left -= piece + 100)
                {
                    _ballast = new object?[] { _ballast, new byte[piece] };
                }
            }
            catch (OutOfMemoryException)
            {
            }
        }
    }

    private static void SleepUntil(ref int value, int least)
    {
        while (value < least)
        {
            Thread.Sleep(1);
        }
    }

    private static void Fill(Resolver resolver, ResolverOptions options, AddressList list)
    {
        if (resolver.GetAddrInfo("plc.invalid", "80", null, list) != Reason.None)
        {
            throw new InvalidOperationException("The table did not answer.");
        }

        for (int i = 1; i < options.CacheEntries; i++)
        {
            resolver.GetAddrInfo(InstantNetwork.NameOf(i), "80", null, list);
        }
    }
}
