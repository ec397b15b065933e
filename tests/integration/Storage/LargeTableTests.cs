using NanoResolver.Tests;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Integration.Storage;

/// <summary>Costs are counted in bytes of flash, which do not depend on the computer.</summary>
[TestClass]
public class LargeTableTests
{
    private const int Entries = 10_000;
    private const int LookUpBytes = 2048;

    [TestMethod]
    public void Every_look_up_among_10000_entries_is_right_and_reads_at_most_2_KB()
    {
        TestStore store = With("");
        Expect(Reason.None, store.Merge(Typical(Entries)));
        for (int i = 0; i < 2 * Entries; i++)
        {
            string names = $"{NameOf(i)} sensor-{i}";
            AssertCheap(store, i < Entries ? $"{names} = {AddressOf(i)}" : Failure(Reason.NameNotFound), () => store.Find(NameOf(i)));
            AssertCheap(store, i < Entries ? names : Failure(Reason.NameNotFound), () => store.Reverse(AddressOf(i)));
        }
    }

    [TestMethod]
    public void Name_with_thousands_of_addresses_and_address_with_thousands_of_names_stay_cheap()
    {
        TestStore store = With(Lines(Entries, i => i % 2 == 0 ? $"{AddressOf(i)} pool" : $"0.0.0.0 ad-{i}.example.com") + "::1 pool");

        AssertCheap(store, $"pool = {string.Join(' ', Enumerable.Range(0, 8).Select(i => AddressOf(2 * i)))} ::1 ...", () => store.Find("pool"));
        AssertCheap(store, "pool = ::1", () => store.Find("pool", Slots.IPv6));
        AssertCheap(store, "ad-1.example.com", () => store.Reverse("0.0.0.0"));
        AssertCheap(store, "ad-9999.example.com = 0.0.0.0", () => store.Find("ad-9999.example.com"));
    }

    [TestMethod]
    [DataRow("{1} pool")]
    [DataRow("0.0.0.0 ad-{0}.example.com")]
    [DataRow("0.0.0.0 ads ad-{0}")]
    [DataRow("0.0.0.0 ad-{0} ads")]
    [DataRow("0.0.0.0 same")]
    public void Merge_full_of_repeats_costs_about_the_same_for_each_line_at_any_size(string format)
    {
        long BytesRead(int count)
        {
            string Line(int i) => string.Format(System.Globalization.CultureInfo.InvariantCulture, format, i, AddressOf(i));
            TestStore store = With(Lines(count / 2, Line));
            MemoryFile file = new(Lines(count, i => Line(count - 1 - i)) + Lines(count, Line));
            long before = store.Flash.BytesRead;
            Expect(Reason.None, store.Merge(file));
            Assert.AreEqual(format.Contains('{') ? count / 2 : 0, store.Added);
            return store.Flash.BytesRead - before + file.BytesRead;
        }

        // Eight times the lines: linear is 8, and quadratic 64.
        Assert.IsLessThan(16 * BytesRead(500), BytesRead(4000));
    }

    [TestMethod]
    [DataRow("sensor-{0}")]
    [DataRow("dev{0}")]
    public void Two_thousand_entries_can_be_edited_beside_the_firmware_on_256_KB(string alias)
    {
        TestStore store = With("");

        // littlefs' two superblocks, the firmware's settings and the configuration.
        store.Flash.Capacity = (256 - 32) * 1024;
        Expect(Reason.None, store.DomainName.Set("plant.example.com"));
        Expect(Reason.None, store.AliasTable.Set("mq", "broker.example.com"));
        string Table(int first) => Lines(2000, i => $"{AddressOf(i)} {NameOf(first + i)} {alias.Replace("{0}", $"{first + i}")}");

        Expect(Reason.None, store.Merge(Table(0)));
        Expect(Reason.None, store.Hosts.Add("10.9.9.9", "one-more.plant.example.com", "one-more"));
        Expect(Reason.None, store.Hosts.Rename("10.9.9.9", "10.9.9.8"));
        Expect(Reason.None, store.Merge(Table(2000), replace: true));
    }

    [TestMethod]
    public void Table_takes_100000_entries_and_no_more()
    {
        string full = Lines(100_000, i => $"0.0.0.0 h{i}");
        TestStore store = With("");

        Expect(Reason.LimitExceeded, store.Merge(full + "0.0.0.0 more"));
        Assert.AreEqual(0, store.Flash.Writes);
        Expect(Reason.None, store.Merge(full));
        Expect(Reason.LimitExceeded, store.Hosts.Add("0.0.0.0", "more"));
        for (int i = 0; i < 100_000; i += 997)
        {
            AssertCheap(store, $"h{i} = 0.0.0.0", () => store.Find($"h{i}"));
        }
    }

    [TestMethod]
    public void Look_ups_make_no_garbage()
    {
        TestStore store = With("");
        Expect(Reason.None, store.Merge(Typical(500)));
        byte[] address = [10, 0, 0, 77];
        string name = NameOf(77);
        store.Find(name);

        // Held here, so that another test's collection does not take them.
        TableSearch buffers = new();
        store.Store.Search.Target = buffers;

        long before = GC.GetAllocatedBytesForCurrentThread();
        store.Answer.Ask(name);
        store.Store.FindAlias(store.Answer, out _);
        Reason byName = store.Store.FindName(store.Answer, Slots.Both, null);
        Reason byAddress = store.Store.FindAddress(address, store.Answer, null);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        GC.KeepAlive(buffers);
        Assert.AreEqual((Reason.None, Reason.None, 0L), (byName, byAddress, allocated));
    }

    private static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(i => line(i) + "\n"));

    private static void AssertCheap(TestStore store, string expected, Func<string> lookUp)
    {
        long before = store.Flash.BytesRead;
        Assert.AreEqual(expected, lookUp());
        Assert.IsLessThanOrEqualTo(LookUpBytes, store.Flash.BytesRead - before, expected);
    }
}
