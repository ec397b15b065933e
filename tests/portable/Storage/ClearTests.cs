using nanoFramework.TestFramework;
using NanoResolver.Platform;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

[TestClass]
public class ClearTests
{
    [TestMethod]
    public void Clearing_and_replacing_tell_how_many_entries_went()
    {
        TestStore store = new(SampleStore.Build());

        Expect(Reason.None, store.Hosts.Merge(new MemoryFile("10.0.0.1 a\n"), false, null, out _, out int removed));
        Assert.AreEqual(0, removed);
        Expect(Reason.None, store.Hosts.Merge(new MemoryFile("10.0.0.1 a\n10.0.0.2 b\n"), true, null, out int added, out removed));
        Assert.AreEqual(2, added);
        Assert.AreEqual(5, removed);
        Expect(Reason.None, store.Hosts.Clear(out removed));
        Assert.AreEqual(2, removed);
        Assert.AreEqual("|mq=broker.example.com\n|plant.example.com", store.Restart().Everything());
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Every_table_can_be_emptied_on_full_flash(bool inSlotB)
    {
        TestStore store = new(Full(inSlotB));
        Expect(Reason.FlashFull, store.Hosts.Remove("gateway"));

        Expect(Reason.None, store.Hosts.Clear());
        Expect(Reason.None, store.AliasTable.Remove("mq"));
        Expect(Reason.None, store.DomainName.Set(""));
        Assert.AreEqual("||", store.Restart().Everything());
        Assert.AreEqual(0, store.Flash.UsedBytes);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Power_cut_while_clearing_full_flash_brings_no_older_table_back(bool inSlotB)
    {
        MemoryFlash before = Full(inSlotB);
        before.Put(inSlotB ? FlashFile.HostsA : FlashFile.HostsB, With("10.0.0.9 older\n").Flash.Get(FlashFile.HostsA));
        before.Put(FlashFile.HostsNew, inSlotB ? new byte[0] : null);
        Reason reason = Reason.FlashError;
        for (int writes = 0; reason != Reason.None; writes++)
        {
            TestStore cut = new(before.Restart());
            cut.Flash.CutPowerAfter(writes, MemoryFlash.Cut.Lost);
            reason = cut.Hosts.Clear();
            Assert.AreEqual(reason == Reason.None ? "" : SampleStore.Hosts, cut.Restart().Export());
        }
    }

    [TestMethod]
    public void Clearing_mends_a_damaged_table_and_spares_a_newer_one()
    {
        TestStore store = new(SampleStore.Build());
        byte[] table = store.Flash.Get(FlashFile.HostsA);
        table[4]++;
        store.Flash.Put(FlashFile.HostsA, table);
        Expect(Reason.StoreTooNew, store.Hosts.Clear());

        store.Flash.Put(FlashFile.HostsA, new byte[100]);
        Expect(Reason.None, store.Hosts.Clear());
        Assert.AreEqual("", store.Export());
    }

    private static MemoryFlash Full(bool inSlotB)
    {
        MemoryFlash flash = inSlotB ? SampleStore.InSlotB(SampleStore.Build()) : SampleStore.Build();
        flash.Capacity = 0;
        return flash;
    }
}
