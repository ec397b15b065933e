using NanoResolver.Tests;

namespace NanoResolver.Integration;

/// <summary>The emulator benchmark's workloads allocate nothing here either. The IL guards cover what only nanoCLR pays for.</summary>
[TestClass]
public class AllocationTests
{
    public static IEnumerable<object[]> Kinds => Workload.Kinds.Select(kind => new object[] { kind });

    [TestMethod]
    [DynamicData(nameof(Kinds))]
    public void A_look_up_allocates_nothing(string kind)
    {
        Workload work = new(kind, new FakeClock(), new SeededRandom(1));

        // Another test's collection must not take the table's weakly held buffers.
        object? buffers = null;
        for (int tries = 0; tries < 10 && buffers == null; tries++)
        {
            work.Verify();
            work.Run(1);
            buffers = work.Resolver.Finder.Store.Search.Target;
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        work.Run(1000);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        GC.KeepAlive(buffers);
        Assert.AreEqual(0, allocated);
        work.Verify();
    }
}
