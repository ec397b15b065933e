using nanoFramework.TestFramework;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

[TestClass]
public class HostsCursorTests
{
    private const string Plant = "10.0.0.1 plc.example.com plc\n::2 hmi\n10.0.0.1 gateway\n";

    [TestMethod]
    public void Walk_goes_in_order_stays_at_the_end_and_rewinds()
    {
        TestStore store = With(Plant);
        HostsCursor cursor = new();

        Assert.AreEqual("plc.example.com plc = 10.0.0.1", store.Next(cursor));
        Assert.AreEqual("hmi = ::2", store.Next(cursor));
        Assert.AreEqual("plc.example.com plc", store.Reverse("10.0.0.1", cursor));
        Assert.AreEqual("gateway = 10.0.0.1", store.Next(cursor));
        Assert.AreEqual(Failure(Reason.EndOfTable), store.Next(cursor));
        Assert.AreEqual(Failure(Reason.EndOfTable), store.Next(cursor));
        cursor.Rewind();
        Assert.AreEqual("plc.example.com plc = 10.0.0.1", store.Next(cursor));
        Assert.AreEqual(Failure(Reason.EndOfTable), With("").Next(new HostsCursor()));
    }

    [TestMethod]
    public void Walk_goes_on_by_count_after_an_edit_moves_the_entries()
    {
        TestStore store = With(Plant);
        HostsCursor cursor = new();
        store.Next(cursor);

        Expect(Reason.None, store.Hosts.Remove("plc"));
        Assert.AreEqual("hmi = ::2", store.Next(cursor));
    }

    [TestMethod]
    public void Table_is_closed_after_each_look_up_unless_it_is_to_stay_open()
    {
        TestStore store = With(Plant);
        HostsCursor first = new();
        HostsCursor second = new() { StayOpen = true };
        store.Find("hmi", Slots.Both, first);
        Assert.AreEqual(0, store.Flash.OpenFiles);

        first.StayOpen = true;
        store.Find("hmi", Slots.Both, first);
        int opens = store.Flash.Opens;
        Assert.AreEqual("hmi", store.Reverse("::2", second));
        first.Close();
        first.Close();
        Assert.AreEqual("hmi = ::2", store.Find("hmi", Slots.Both, second));
        Assert.AreEqual(opens, store.Flash.Opens);
        Assert.AreEqual(1, store.Flash.OpenFiles);

        second.Close();
        Assert.AreEqual(0, store.Flash.OpenFiles);
    }

    [TestMethod]
    public void Open_table_sees_the_next_edit()
    {
        TestStore store = With(Plant);
        HostsCursor cursor = new() { StayOpen = true };
        for (int i = 3; i < 6; i++)
        {
            Assert.AreEqual(Failure(Reason.NameNotFound), store.Find(NameOf(i), Slots.Both, cursor));
            Expect(Reason.None, store.Hosts.Add(AddressOf(i), NameOf(i)));
            Assert.AreEqual(NameOf(i) + " = " + AddressOf(i), store.Find(NameOf(i), Slots.Both, cursor));
        }
    }
}
