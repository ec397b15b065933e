using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class KeySorterTests
{
    // One run, one pass over several, and two passes.
    [TestMethod]
    [DataRow(32)]
    [DataRow(33)]
    [DataRow(513)]
    public void The_queue_for_a_crowded_heap_sorts_every_key(int count)
    {
        TaskFiles files = new(new TableFiles(new MemoryFlash()), FlashFile.HostsA);
        files.BeginEdit();
        KeySorter sorter = new(files, FlashFile.SortA, queueKeys: KeySorter.FewKeys);
        for (int i = 0; i < count; i++)
        {
            // 7 shares no factor with a count, so each number comes once.
            sorter.Add(i * 7 % count, 0);
        }

        PageReader keys = new();
        keys.Open(files.Open(sorter.WriteToFile()));
        for (int i = 0; i < count; i++)
        {
            keys.At = i * StoreFormat.WideKey;
            Assert.AreEqual((long)i, keys.Read(StoreFormat.WideKey) >> StoreFormat.WidePositionBits);
        }

        files.Release();
    }
}
