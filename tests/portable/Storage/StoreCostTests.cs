using System.Threading;
using nanoFramework.TestFramework;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

/// <summary>What the store writes, opens and makes others wait for.</summary>
[TestClass]
public class StoreCostTests
{
    private const string Plant = "10.0.0.1 plc.example.com plc\n10.0.0.2 hmi\n";

    [TestMethod]
    public void Start_up_look_ups_and_edits_that_change_nothing_write_nothing()
    {
        TestStore store = With(Plant);
        Expect(Reason.None, store.AliasTable.Set("mq", "broker.example.com"));
        Expect(Reason.None, store.DomainName.Set("plant"));
        store = store.Restart();

        store.Everything();
        store.Find("plc");
        store.Reverse("10.0.0.9");
        Expect(Reason.None, store.Hosts.Add("10.0.0.1", "PLC.example.com.", "plc"));
        Expect(Reason.None, store.Hosts.Change("10.0.0.2", "hmi"));
        Expect(Reason.None, store.Hosts.Rename("10.0.0.2", "10.0.0.2"));
        Expect(Reason.NoSuchEntry, store.Hosts.Remove("absent"));
        Expect(Reason.None, store.Merge("10.0.0.2 hmi\n" + Plant));
        Assert.AreEqual(0, store.Added);
        Expect(Reason.None, store.Merge("# again\n" + Plant + Plant, true));
        Assert.AreEqual(2, store.Added);
        Expect(Reason.None, store.AliasTable.Set("mq", "broker.example.com"));
        Expect(Reason.None, store.DomainName.Set("plant"));
        Assert.AreEqual(0, store.Flash.Writes);
    }

    [TestMethod]
    public void Emptying_an_absent_store_writes_nothing()
    {
        TestStore store = new(new MemoryFlash());

        Expect(Reason.None, store.Merge("", true));
        Expect(Reason.None, store.AliasTable.Clear());
        Expect(Reason.None, store.DomainName.Set(""));
        Assert.AreEqual(0, store.Flash.Writes);
    }

    [TestMethod]
    public void Absent_table_is_looked_for_once_until_the_files_change()
    {
        TestStore store = new(new MemoryFlash());
        Assert.AreEqual(0, store.Flash.Opens);
        store.Find("plc");
        int opens = store.Flash.Opens;
        store.Find("plc");
        Assert.AreEqual(opens, store.Flash.Opens);

        Expect(Reason.None, new TestStore(store.Flash).Hosts.Add("10.0.0.1", "plc"));
        Assert.AreEqual("plc = 10.0.0.1", store.Find("plc"));
    }

    [TestMethod]
    public void Look_up_on_another_thread_is_right_and_does_not_wait_during_an_edit()
    {
        TestStore store = With(Plant);
        int lookUps = 0;
        store.Flash.BeforeWrite = () =>
        {
            // Page writes are the long part of an edit; creating and deleting a file do hold look-ups up.
            if (store.Flash.OpenFiles == 2)
            {
                string found = null;
                Thread other = new(() => found = store.Find("hmi"));
                other.Start();
                Assert.IsTrue(other.Join(20_000));
                Assert.AreEqual("hmi = 10.0.0.2", found);
                lookUps++;
            }
        };

        Expect(Reason.None, store.Hosts.Change("10.0.0.2", "panel"));
        Assert.IsTrue(lookUps >= 2);
        Assert.AreEqual("panel = 10.0.0.2", store.Find("panel"));
    }

    [TestMethod]
    public void Table_larger_than_a_run_in_RAM_finds_every_entry()
    {
        TestStore store = With("");
        Expect(Reason.None, store.Merge(Typical(400)));

        for (int i = 0; i < 400; i += 3)
        {
            string names = NameOf(i) + " sensor-" + i.ToString();
            Assert.AreEqual(names + " = " + AddressOf(i), store.Find(NameOf(i)));
            Assert.AreEqual(names, store.Reverse(AddressOf(i)));
        }

        Assert.AreEqual(0, store.Flash.OpenFiles);
    }
}
