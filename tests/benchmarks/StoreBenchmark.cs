using System.Diagnostics;
using NanoResolver.Hal;
using NanoResolver.Platform;
using NanoResolver.Tests;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Benchmarks;

/// <summary>Flash read, time and RAM of the hosts table at four sizes, in real files.</summary>
internal static class StoreBenchmark
{
    private const int LookUpLimit = 2048;
    private const int WorkingMemoryLimit = 8192;
    private const int LookUps = 2000;

    internal static bool Run()
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("nanoresolver-bench-");
        try
        {
            // Once unseen, so that the figures leave out compiling and the runtime's own first allocations.
            Measure(1000, Path.Combine(scratch.FullName, "warm-up"), TextWriter.Null);
            Console.WriteLine("entries  file B  peak flash B | most read: name, address, absent B | look-up us  merge ms  add ms | peak RAM: merge, remove B");
            bool met = true;
            foreach (int entries in new[] { 100, 1000, 2000, 10_000 })
            {
                met &= Measure(entries, Path.Combine(scratch.FullName, $"{entries}"), Console.Out);
            }

            return met;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static bool Measure(int entries, string folder, TextWriter output)
    {
        MemoryFile file = Typical(entries);
        TestStore counted = new(new MemoryFlash());
        Expect(Reason.None, counted.Merge(file));
        int fileBytes = counted.Flash.Get(FlashFile.HostsA).Length;
        long byName = MostRead(counted, entries, true, i => counted.Find(NameOf(i)));
        long byAddress = MostRead(counted, entries, true, i => counted.Reverse(AddressOf(i)));
        long absent = Math.Max(
            MostRead(counted, entries, false, i => counted.Find(NameOf(entries + i))),
            MostRead(counted, entries, false, i => counted.Reverse(AddressOf(entries + i))));
        Expect(Reason.None, counted.Hosts.Add("192.0.2.1", "added"));

        WeighedFlash flash = new(new FileFlash(folder));
        TestStore store = new(flash);
        double merge = Milliseconds(() => Expect(Reason.None, store.Merge(file)));
        double add = Milliseconds(() => Expect(Reason.None, store.Hosts.Add("192.0.2.1", "added")));
        double lookUp = Milliseconds(() =>
        {
            for (int i = 0; i < LookUps; i++)
            {
                store.Answer.Ask(NameOf(i % entries));
                Expect(Reason.None, store.Store.FindName(store.Answer, Slots.IPv4, null));
            }
        }) * 1000 / LookUps;
        long mergeRam = flash.Weigh(() => Expect(Reason.None, store.Merge(file, replace: true)));
        long removeRam = flash.Weigh(() => Expect(Reason.None, store.Hosts.Remove("sensor-7")));

        output.WriteLine($"{entries,7} {fileBytes,7} {counted.Flash.PeakBytes,13} | {byName,15} {byAddress,8} {absent,9} | {lookUp,10:F0} {merge,9:F0} {add,7:F0} | {mergeRam,15} {removeRam,9}");
        return new[] { byName, byAddress, absent }.Max() <= LookUpLimit && Math.Max(mergeRam, removeRam) <= WorkingMemoryLimit;
    }

    private static long MostRead(TestStore store, int count, bool present, Func<int, string> lookUp) => Enumerable.Range(0, count).Max(i =>
    {
        long before = store.Flash.BytesRead;
        return lookUp(i) != Failure(Reason.NameNotFound) == present ? store.Flash.BytesRead - before : throw new InvalidOperationException("Wrong answer.");
    });

    private static double Milliseconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>What a full collection finds alive. GetTotalMemory moves in steps of 8 KB.</summary>
    private static long LiveBytes()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
        return GC.GetGCMemoryInfo(GCKind.FullBlocking).PromotedBytes;
    }

    /// <summary>Finds the most live heap during an edit, by collecting at each file's first write and every 50th after it.</summary>
    private sealed class WeighedFlash(IFlash inner) : IFlash
    {
        private long _peak = -1;

        public long Changes => inner.Changes;

        public IByteSource Open(FlashFile file) => inner.Open(file);

        public IByteSink Create(FlashFile file) => new Sink(this, inner.Create(file));

        public void Delete(FlashFile file) => inner.Delete(file);

        public void BeginEdit() => inner.BeginEdit();

        public void EndEdit() => inner.EndEdit();

        internal long Weigh(Action edit)
        {
            long before = _peak = LiveBytes();
            edit();
            long peak = _peak;
            _peak = -1;
            return peak - before;
        }

        private sealed class Sink(WeighedFlash flash, IByteSink inner) : IByteSink
        {
            private int _writes;

            public bool Write(byte[] buffer, int count)
            {
                if (flash._peak >= 0 && _writes++ % 50 == 0)
                {
                    flash._peak = Math.Max(flash._peak, LiveBytes());
                }

                return inner.Write(buffer, count);
            }

            public bool Commit() => inner.Commit();

            public void Dispose() => inner.Dispose();
        }
    }
}
