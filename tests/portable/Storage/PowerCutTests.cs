using nanoFramework.TestFramework;
using NanoResolver.Platform;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

[TestClass]
public class PowerCutTests
{
    private const string Plant = "10.0.0.1 plc.example.com plc\n10.0.0.2 hmi\n10.0.0.1 gateway\n10.0.0.3 hmi\n";

    [TestMethod]
    [DataRow("add")]
    [DataRow("change")]
    [DataRow("rename")]
    [DataRow("remove address")]
    [DataRow("remove name")]
    [DataRow("merge")]
    [DataRow("replace")]
    [DataRow("clear")]
    [DataRow("set alias")]
    [DataRow("remove alias")]
    [DataRow("clear aliases")]
    [DataRow("set domain")]
    public void Cut_at_any_write_leaves_the_old_content_or_the_new(string edit)
    {
        CutEverywhere(InSlotA(), edit, false);
        CutEverywhere(InSlotB(), edit, false);
    }

    [TestMethod]
    [DataRow("add")]
    [DataRow("merge")]
    [DataRow("set alias")]
    [DataRow("set domain")]
    public void Cut_in_the_first_edit_ever_leaves_nothing_or_the_new_content(string edit) => CutEverywhere(new MemoryFlash(), edit, false);

    [TestMethod]
    public void Second_cut_while_clearing_up_after_the_first_loses_nothing()
    {
        CutEverywhere(new MemoryFlash(), "set domain", true);
        CutEverywhere(InSlotB(), "set domain", true);
    }

    [TestMethod]
    public void Cut_while_replacing_a_damaged_table_leaves_it_damaged_or_new()
    {
        MemoryFlash flash = InSlotB();
        flash.Put(FlashFile.HostsB, new byte[100]);

        CutEverywhere(flash, "replace", false);
    }

    [TestMethod]
    public void Cut_while_keys_are_sorted_in_temporary_files_loses_nothing()
    {
        // One entry with more names than a run in RAM holds.
        string line = "10.0.0.9";
        for (int i = 0; i < 130; i++)
        {
            line += " n";
        }

        MemoryFlash before = InSlotA();
        TestStore whole = new(before.Restart());
        Expect(Reason.None, whole.Merge(line));
        Assert.AreEqual(Plant + line + "\n", whole.Export());
        for (int writes = 0; writes < whole.Flash.Writes; writes++)
        {
            TestStore cut = new(before.Restart());
            cut.Flash.CutPowerAfter(writes, MemoryFlash.Cut.Torn);
            cut.Hosts.Add("10.0.0.9", line.Substring(9).Split(' '));

            TestStore after = cut.Restart();
            bool isNew = writes == whole.Flash.Writes - 1;
            Assert.AreEqual(isNew ? "n = 10.0.0.9" : Failure(Reason.NameNotFound), after.Find("n"));
            Assert.AreEqual("hmi = 10.0.0.2 10.0.0.3", after.Find("hmi"));
        }
    }

    [TestMethod]
    public void Leftovers_of_a_cut_go_with_the_next_edit()
    {
        MemoryFlash flash = InSlotB();
        flash.Put(FlashFile.HostsNew, new byte[0]);
        flash.Put(FlashFile.HostsA, new byte[5]);
        flash.Put(FlashFile.SortA, new byte[5]);
        flash.Put(FlashFile.SortB, new byte[5]);
        flash.Put(FlashFile.SortC, new byte[5]);

        Expect(Reason.None, Apply(new TestStore(flash), "add"));
        Assert.AreEqual(3 * MemoryFlash.BlockBytes, flash.UsedBytes);
        Assert.IsNull(flash.Get(FlashFile.HostsNew));
    }

    [TestMethod]
    public void Full_flash_is_reported_and_keeps_the_old_content_and_its_free_space()
    {
        MemoryFlash before = InSlotA();
        Reason reason = Reason.FlashFull;
        int refusals = 0;
        for (int free = 0; reason != Reason.None; free += MemoryFlash.BlockBytes)
        {
            TestStore store = new(before.Restart());
            store.Flash.Capacity = before.UsedBytes + free;
            reason = store.Merge(Typical(150));
            if (reason != Reason.None)
            {
                Expect(Reason.FlashFull, reason);
                Assert.AreEqual(Plant, store.Export());
                Assert.AreEqual(before.UsedBytes, store.Flash.UsedBytes);
                Assert.AreEqual(0, store.Flash.OpenFiles);
                refusals++;
            }
        }

        Assert.IsTrue(refusals >= 3);
    }

    [TestMethod]
    public void Write_that_fails_in_silence_is_noticed_before_the_old_table_goes()
    {
        MemoryFlash before = InSlotA();
        int failures = 0;
        for (int dropped = 0; dropped < 12; dropped++)
        {
            TestStore store = new(before.Restart());
            store.Flash.DroppedWrite = dropped;
            Reason reason = Apply(store, "merge");
            failures += reason == Reason.FlashError ? 1 : 0;
            Assert.AreEqual(reason == Reason.FlashError ? Plant : Plant + "10.0.0.7 one\n10.0.0.8 two\n", store.Export());
        }

        Assert.IsTrue(failures >= 4);
    }

    private static void CutEverywhere(MemoryFlash before, string edit, bool twice)
    {
        TestStore whole = new(before.Restart());
        string old = Content(whole);
        Expect(Reason.None, Apply(whole, edit));
        string wanted = Content(whole);
        Assert.IsTrue(old != wanted || whole.Flash.Writes == 0);
        for (int i = 0; i < whole.Flash.Writes * 3; i++)
        {
            TestStore cut = new(before.Restart());
            cut.Flash.CutPowerAfter(i / 3, (MemoryFlash.Cut)(i % 3));
            Reason reason = Apply(cut, edit);
            Assert.IsTrue(cut.Flash.IsOff);

            TestStore after = cut.Restart();
            string found = Content(after);
            Assert.AreEqual(reason != Reason.None && found == old ? old : wanted, found, "cut " + i.ToString());
            Assert.AreEqual(0, after.Flash.Writes);
            if (found == old && twice)
            {
                CutEverywhere(after.Flash, edit, false);
            }
            else if (found == old)
            {
                Expect(Reason.None, Apply(after, edit));
                Assert.AreEqual(wanted, Content(after));
            }
        }
    }

    /// <summary>The look-up shows that the index belongs to the entries.</summary>
    private static string Content(TestStore store) => store.Everything() + store.Find("hmi");

    private static Reason Apply(TestStore store, string edit) => edit switch
    {
        "add" => store.Hosts.Add("10.0.0.4", "hmi"),
        "change" => store.Hosts.Change("10.0.0.1", "hmi"),
        "rename" => store.Hosts.Rename("10.0.0.3", "10.0.0.2"),
        "remove address" => store.Hosts.Remove("10.0.0.2"),
        "remove name" => store.Hosts.Remove("plc"),
        "merge" => store.Merge("10.0.0.7 one\n10.0.0.8 two\n10.0.0.7 one\n"),
        "replace" => store.Merge("10.0.0.7 hmi\n10.0.0.8 two\n", true),
        "clear" => store.Hosts.Clear(),
        "set alias" => store.AliasTable.Set("mq", "other.example.com"),
        "remove alias" => store.AliasTable.Remove("mq"),
        "clear aliases" => store.AliasTable.Clear(),
        _ => store.DomainName.Set("new.example"),
    };

    private static MemoryFlash InSlotA()
    {
        TestStore store = With(Plant);
        Expect(Reason.None, store.AliasTable.Set("mq", "broker.example.com"));
        Expect(Reason.None, store.DomainName.Set("old.example"));
        return store.Flash;
    }

    private static MemoryFlash InSlotB() => SampleStore.InSlotB(InSlotA());
}
