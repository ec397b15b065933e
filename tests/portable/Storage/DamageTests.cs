using nanoFramework.TestFramework;
using NanoResolver.Platform;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

[TestClass]
public class DamageTests
{
    private const int VersionAt = 4;
    private const string Plant = "10.0.0.1 plc.example.com plc\n10.0.0.2 hmi.example.com\nfe80::1%lo0 gateway-of-the-northern-hall\n";

    [TestMethod]
    public void Flipped_bit_gives_the_right_answer_or_an_error_and_replace_mends_it()
    {
        byte[] good = With(Plant).Flash.Get(FlashFile.HostsA);
        for (int at = 0; at < good.Length; at += at == VersionAt - 1 ? 2 : 1)
        {
            byte[] bytes = Bytes.Slice(good, 0, good.Length);
            bytes[at] ^= (byte)(1 << at % 8);
            TestStore store = Holding(bytes);

            int errors = RightOrDamaged(Plant, store.Export())
                + RightOrDamaged("plc.example.com plc = 10.0.0.1", store.Find("plc"))
                + RightOrDamaged("gateway-of-the-northern-hall", store.Reverse("fe80::1"));
            Assert.IsTrue(errors > 0);
            if (at % 16 == 0)
            {
                Expect(Reason.None, store.Merge(Plant, true));
                Assert.AreEqual(Plant, store.Export());
            }
        }
    }

    // With three domains, the first lies outside the last page, which is then the same in both files.
    [TestMethod]
    [DataRow("")]
    [DataRow("10.0.0.3 a.the-southern-hall.example.net b.the-southern-hall.example.net\n10.0.0.4 a.the-western-yard.example.org b.the-western-yard.example.org\n")]
    public void File_overwritten_in_place_with_one_of_the_same_shape_is_read_anew(string more)
    {
        byte[] file = With("10.0.0.1 plc.plant-a.test\n10.0.0.2 hmi.plant-a.test\n" + more).Flash.Get(FlashFile.HostsA);
        byte[] other = With("10.0.0.1 plc.plant-b.test\n10.0.0.2 hmi.plant-b.test\n" + more).Flash.Get(FlashFile.HostsA);
        TestStore store = Holding(file);
        Assert.AreEqual("hmi.plant-a.test", store.Reverse("10.0.0.2"));

        Assert.AreEqual(file.Length, other.Length);
        System.Array.Copy(other, file, file.Length);
        Assert.AreEqual("hmi.plant-b.test", store.Reverse("10.0.0.2"));
        Assert.AreEqual("plc.plant-b.test = 10.0.0.1", store.Find("PLC.plant-b.test"));
    }

    [TestMethod]
    public void File_cut_short_or_made_longer_is_damaged_not_empty()
    {
        byte[] good = With(Plant).Flash.Get(FlashFile.HostsA);
        for (int length = 0; length <= good.Length + 64; length += 16)
        {
            byte[] bytes = new byte[length];
            System.Array.Copy(good, bytes, length < good.Length ? length : good.Length);
            Assert.AreEqual(length == good.Length ? Plant : Failure(Reason.StoreDamaged), Holding(bytes).Export());
        }
    }

    [TestMethod]
    public void Damage_to_the_newest_copy_does_not_bring_back_an_older_one()
    {
        TestStore store = With("10.0.0.1 old\n");
        Expect(Reason.None, store.Hosts.Add("10.0.0.2", "older"));
        byte[] older = store.Flash.Get(FlashFile.HostsB);
        Expect(Reason.None, store.Hosts.Remove("old"));

        // As after a cut between the commit and the clearing up.
        store.Flash.Put(FlashFile.HostsB, older);
        Assert.AreEqual(Failure(Reason.NameNotFound), store.Find("old"));
        store.Flash.Put(FlashFile.HostsA, new byte[0]);
        Assert.AreEqual(Failure(Reason.StoreDamaged), store.Find("old"));
    }

    [TestMethod]
    public void Damaged_table_is_not_edited_and_the_other_tables_still_work()
    {
        TestStore store = Holding(new byte[128]);

        Expect(Reason.StoreDamaged, store.Hosts.Add("10.0.0.1", "a"));
        Expect(Reason.StoreDamaged, store.Hosts.Remove("a"));
        Expect(Reason.StoreDamaged, store.Merge(Plant));
        Assert.AreEqual(0, store.Flash.Writes);
        Expect(Reason.None, store.DomainName.Set("plant"));
        Assert.AreEqual("plant", store.Domain());
    }

    [TestMethod]
    public void Damage_in_the_middle_of_an_entry_leaves_the_question_in_the_answer()
    {
        string label = new('x', 60);
        byte[] bytes = With("10.0.0.1 first asked a" + label + " b" + label + " c" + label).Flash.Get(FlashFile.HostsA);
        bytes[100] ^= 1;
        TestStore store = Holding(bytes);

        Assert.AreEqual(Failure(Reason.StoreDamaged), store.Find("asked"));
        Assert.AreEqual("asked", DnsName.ToText(store.Answer.Data, 0));
        Assert.AreEqual(7, store.Answer.NameBytes);
        Assert.AreEqual(0, store.Answer.IPv4Count + store.Answer.IPv6Count);
    }

    [TestMethod]
    public void Line_break_in_a_name_is_damage_even_with_a_right_checksum()
    {
        byte[] page = With("10.0.0.1 abc").Flash.Get(FlashFile.HostsA);
        Assert.AreEqual((int)'b', (int)page[13]);
        page[13] = (byte)'\n';
        System.Array.Copy(System.BitConverter.GetBytes(StoreFormat.Checksum(page, 0, true)), 0, page, StoreFormat.Payload, 4);

        Assert.AreEqual(Failure(Reason.StoreDamaged), Holding(page).Export());
        Assert.AreEqual(Failure(Reason.StoreDamaged), Holding(page).Reverse("10.0.0.1"));
    }

    [TestMethod]
    public void Store_from_a_newer_format_is_reported_and_never_overwritten()
    {
        byte[] newer = MemoryFile.Latin1("NRST\u0002 and then anything");
        TestStore store = Holding(newer);
        store.Flash.Put(FlashFile.AliasesB, newer);
        store.Flash.Put(FlashFile.DomainA, newer);

        Assert.AreEqual(Failure(Reason.StoreTooNew), store.Find("plc"));
        Assert.AreEqual(Failure(Reason.StoreTooNew), store.Domain());
        Expect(Reason.StoreTooNew, store.Hosts.Add("10.0.0.1", "a"));
        Expect(Reason.StoreTooNew, store.Merge(Plant, true));
        Expect(Reason.StoreTooNew, store.AliasTable.Clear());
        Expect(Reason.StoreTooNew, store.DomainName.Set("plant"));
        Assert.AreEqual(0, store.Flash.Writes);
    }

    [TestMethod]
    public void File_of_another_table_is_damage()
    {
        TestStore store = With(Plant);
        store.Flash.Put(FlashFile.DomainA, store.Flash.Get(FlashFile.HostsA));

        Assert.AreEqual(Failure(Reason.StoreDamaged), store.Domain());
    }

    [TestMethod]
    public void Unreadable_flash_is_an_error_that_passes_when_it_reads_again()
    {
        TestStore store = With(Plant);

        store.Flash.FailReads = true;
        Assert.AreEqual(Failure(Reason.FlashError), store.Find("plc"));
        Expect(Reason.FlashError, store.Merge("", true));
        store.Flash.FailReads = false;
        Assert.AreEqual("plc.example.com plc = 10.0.0.1", store.Find("plc"));
    }

    private static TestStore Holding(byte[] hosts)
    {
        TestStore store = new(new MemoryFlash());
        store.Flash.Put(FlashFile.HostsA, hosts);
        return store;
    }

    private static int RightOrDamaged(string right, string found)
    {
        Assert.AreEqual(found == right ? right : Failure(Reason.StoreDamaged), found);
        return found == right ? 0 : 1;
    }
}
