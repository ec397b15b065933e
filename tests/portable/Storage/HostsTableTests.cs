using nanoFramework.TestFramework;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

[TestClass]
public class HostsTableTests
{
    private const string Plant = "10.0.0.1 plc.example.com plc\n10.0.0.2 hmi\n10.0.0.1 gateway\n";

    [TestMethod]
    public void Entries_keep_their_order_spelling_and_zone_across_a_restart()
    {
        TestStore store = With("");
        Expect(Reason.None, store.Hosts.Add("10.0.0.9", "Zebra.Example.COM.", "ZEBRA"));
        Expect(Reason.None, store.Hosts.Add("FE80:0::1%lo0", "apple.example.com"));

        Assert.AreEqual("10.0.0.9 Zebra.Example.COM ZEBRA\nfe80::1%lo0 apple.example.com\n", store.Restart().Export());
        Assert.AreEqual("Zebra.Example.COM ZEBRA = 10.0.0.9", store.Find("zebra.EXAMPLE.com"));
    }

    [TestMethod]
    public void Name_finds_every_entry_that_has_it_and_the_first_is_official()
    {
        TestStore store = With("10.0.0.3 first shared\n10.0.0.4 other\n10.0.0.2 shared second\n::5 shared\n10.0.0.3 shared\n");

        Assert.AreEqual("first shared = 10.0.0.3 10.0.0.2 ::5", store.Find("shared"));
        Assert.AreEqual("first shared = 10.0.0.3 10.0.0.2", store.Find("shared", Slots.IPv4));
        Assert.AreEqual("shared = ::5", store.Find("shared", Slots.IPv6));
    }

    [TestMethod]
    public void Entries_that_share_an_address_stay_separate()
    {
        TestStore store = With("10.0.0.1 a\n10.0.0.2 a\n10.0.0.1 b\n");

        Assert.AreEqual("b = 10.0.0.1", store.Find("b"));
        Assert.AreEqual("a", store.Reverse("10.0.0.1"));
    }

    [TestMethod]
    public void Name_of_the_other_family_is_no_data_and_leaves_the_question()
    {
        TestStore store = With("10.0.0.1 four\n::1 six\n");

        Assert.AreEqual(Failure(Reason.NoData), store.Find("four", Slots.IPv6));
        Assert.AreEqual(Failure(Reason.NoData), store.Find("SIX", Slots.IPv4));
        Assert.AreEqual("SIX", DnsName.ToText(store.Answer.Data, 0));
        Assert.AreEqual(Failure(Reason.NameNotFound), store.Find("five"));
        Assert.AreEqual(Failure(Reason.NameNotFound), store.Reverse("10.0.0.2"));
    }

    [TestMethod]
    public void Zone_becomes_an_interface_index_and_plays_no_part_in_reverse()
    {
        TestStore store = With("fe80::1%lo0 known\nfe80::2%wlan9 unknown\n");

        store.Find("known");
        Assert.AreEqual(Lo0, Bytes.Read16(store.Answer.Data, store.Answer.AddressAt(Slots.IPv6, 0) + 16));
        store.Find("unknown");
        Assert.AreEqual(0, Bytes.Read16(store.Answer.Data, store.Answer.AddressAt(Slots.IPv6, 0) + 16));
        Assert.AreEqual("known", store.Reverse("fe80::1"));
        Expect(Reason.NoSuchEntry, store.Hosts.Remove("fe80::1"));
        Expect(Reason.None, store.Hosts.Remove("fe80::1%lo0"));
    }

    [TestMethod]
    public void Addresses_and_names_that_do_not_fit_are_left_out_and_flagged()
    {
        string lines = "10.0.1.1 wide";
        for (int i = 0; i < 9; i++)
        {
            lines = AddressOf(9 - i) + " pool\n" + lines + " " + new string((char)('a' + i), 60);
        }

        TestStore store = With(lines);

        Assert.AreEqual("pool = 10.0.0.1 10.0.0.2 10.0.0.3 10.0.0.4 10.0.0.5 10.0.0.6 10.0.0.7 10.0.0.8 ...", store.Find("pool"));
        Assert.Contains("hhh = 10.0.1.1 ...", store.Find(new string('i', 60)));
    }

    [TestMethod]
    public void Remove_by_address_takes_all_its_entries()
    {
        TestStore store = With(Plant);

        Expect(Reason.None, store.Hosts.Remove("10.0.0.1"));
        Assert.AreEqual("10.0.0.2 hmi\n", store.Export());
        Assert.AreEqual(Failure(Reason.NameNotFound), store.Find("plc"));
    }

    [TestMethod]
    public void Remove_by_name_takes_that_name_and_any_entry_left_empty()
    {
        TestStore store = With("10.0.0.1 plc plc.example.com\n10.0.0.2 PLC\n10.0.0.3 hmi plc x\n");

        Expect(Reason.None, store.Hosts.Remove("plc."));
        Assert.AreEqual("10.0.0.1 plc.example.com\n10.0.0.3 hmi x\n", store.Export());
    }

    [TestMethod]
    public void Change_leaves_one_entry_in_the_place_of_the_first()
    {
        TestStore store = With(Plant);

        Expect(Reason.None, store.Hosts.Change("10.0.0.1", "new", "names"));
        Expect(Reason.None, store.Hosts.Change("10.0.0.2", "HMI"));
        Assert.AreEqual("10.0.0.1 new names\n10.0.0.2 HMI\n", store.Export());
    }

    [TestMethod]
    public void Rename_moves_all_of_an_address_even_to_the_other_family()
    {
        TestStore store = With(Plant);

        Expect(Reason.None, store.Hosts.Rename("10.0.0.1", "fe80::9%lo0"));
        Assert.AreEqual("fe80::9%lo0 plc.example.com plc\n10.0.0.2 hmi\nfe80::9%lo0 gateway\n", store.Export());
        Assert.AreEqual("gateway = fe80::9", store.Find("gateway", Slots.IPv6));
    }

    [TestMethod]
    public void Entries_that_an_edit_makes_identical_become_one()
    {
        TestStore store = With("10.0.0.1 a\n10.0.0.1 b a\n10.0.0.3 c\n10.0.0.2 A\n");

        Expect(Reason.None, store.Hosts.Remove("b"));
        Expect(Reason.None, store.Hosts.Rename("10.0.0.1", "10.0.0.2"));
        Assert.AreEqual("10.0.0.2 a\n10.0.0.3 c\n", store.Export());
    }

    [TestMethod]
    public void Editing_what_is_not_there_is_an_error()
    {
        TestStore store = With(Plant);

        Expect(Reason.NoSuchEntry, store.Hosts.Remove("10.0.0.3"));
        Expect(Reason.NoSuchEntry, store.Hosts.Remove("plc.example"));
        Expect(Reason.NoSuchEntry, store.Hosts.Change("10.0.0.3", "a"));
        Expect(Reason.NoSuchEntry, store.Hosts.Rename("10.0.0.3", "10.0.0.3"));
        Expect(Reason.NoSuchEntry, With("").Hosts.Remove("plc"));
        Assert.AreEqual(Plant, store.Export());
    }

    [TestMethod]
    public void No_argument_can_add_a_line_or_a_field()
    {
        TestStore store = With(Plant);

        Expect(Reason.BadCharacter, store.Hosts.Add("10.0.0.5", "a\n10.6.6.6 bank"));
        Expect(Reason.BadCharacter, store.Hosts.Add("10.0.0.5", "good", "two names"));
        Expect(Reason.BadCharacter, store.Hosts.Change("10.0.0.2", "a#b"));
        Expect(Reason.BadAddress, store.Hosts.Add("fe80::1%a b", "a"));
        Expect(Reason.BadAddress, store.Hosts.Rename("10.0.0.2", "fe80::1%a\n"));
        Assert.AreEqual(Plant, store.Export());
    }

    [TestMethod]
    public void Bad_arguments_are_refused_by_cause()
    {
        HostsTable hosts = With(Plant).Hosts;

        Expect(Reason.BadAddress, hosts.Add(null, "a"));
        Expect(Reason.BadAddress, hosts.Add("", "a"));
        Expect(Reason.BadAddress, hosts.Add("010.0.0.1", "a"));
        Expect(Reason.BadAddress, hosts.Add("10.0.0.1%lo0", "a"));
        Expect(Reason.BadAddress, hosts.Add("%lo0", "a"));
        Expect(Reason.BadAddress, hosts.Add("fe80::1%", "a"));
        Expect(Reason.BadAddress, hosts.Add("fe80::1%" + new string('z', 33), "a"));
        Expect(Reason.BadAddress, hosts.Remove("127.1"));
        Expect(Reason.MissingName, hosts.Add("10.0.0.5"));
        Expect(Reason.MissingName, hosts.Change("10.0.0.1", null));
        Expect(Reason.EmptyName, hosts.Add("10.0.0.5", "a", null));
        Expect(Reason.EmptyName, hosts.Remove(null));
        Expect(Reason.NameIsAddress, hosts.Add("10.0.0.5", "10.0.0.6"));
        Expect(Reason.NonAsciiName, hosts.Add("10.0.0.5", "b\u00FCro"));
        Expect(Reason.InvalidArgument, hosts.List(null));
        Expect(Reason.InvalidArgument, hosts.Export(null));
        Expect(Reason.InvalidArgument, hosts.Merge(null, false, null, out _));
    }

    [TestMethod]
    public void Merge_adds_only_what_is_new_and_replace_drops_the_rest()
    {
        TestStore store = With(Plant);

        Expect(Reason.None, store.Merge("10.0.0.2 HMI\n10.0.0.7 new\n10.0.0.7 NEW\n10.0.0.2 hmi panel\n"));
        Assert.AreEqual(2, store.Added);
        Assert.AreEqual(Plant + "10.0.0.7 new\n10.0.0.2 hmi panel\n", store.Export());

        Expect(Reason.None, store.Merge("10.0.0.2 hmi\n10.0.0.1 gateway\n10.0.0.2 hmi\n", true));
        Assert.AreEqual(2, store.Added);
        Assert.AreEqual("10.0.0.2 hmi\n10.0.0.1 gateway\n", store.Export());
    }

    [TestMethod]
    [DataRow("10.0.0.1 plc.example.com plc\n10.0.0.2 hmi\n")]
    [DataRow("10.0.0.1 plc.example.com plc\n10.0.0.1 gateway\n10.0.0.2 hmi\n")]
    [DataRow("10.0.0.1 plc.example.com plc\n10.0.0.2 HMI\n10.0.0.1 gateway\n")]
    [DataRow("")]
    public void Replace_notices_a_change_of_length_order_or_spelling(string file)
    {
        TestStore store = With(Plant);

        Expect(Reason.None, store.Merge(file, true));
        Assert.AreEqual(file, store.Export());
    }

    [TestMethod]
    public void Longest_names_and_more_domains_than_the_dictionary_holds_come_back()
    {
        string label = new('x', 63);
        string longest = label + "." + label + "." + label + "." + new string('y', 61);
        string lines = "10.0.0.1 a.b.example.com a.example.com a.Example.com a com\n10.0.0.2 " + longest + " " + label + "\n";
        for (int i = 0; i < 12; i++)
        {
            lines += "10.0.1.1 www.site-number-" + i.ToString() + ".example.org\n";
        }

        TestStore store = With(lines);

        Assert.AreEqual(lines, store.Export());
        Assert.AreEqual(longest + " " + label + " = 10.0.0.2", store.Find(longest));
        Assert.AreEqual("www.site-number-11.example.org = 10.0.1.1", store.Find("www.site-number-11.example.org"));
    }

    [TestMethod]
    public void List_goes_in_order_and_its_handler_may_look_up_but_not_edit()
    {
        TestStore store = With(Plant);
        string seen = "";

        Expect(Reason.None, store.Hosts.List((address, names) =>
        {
            seen += address + "/" + names.Length.ToString() + "/" + names[0] + " ";
            Assert.AreEqual("hmi = 10.0.0.2", store.Find("hmi"));
            Expect(Reason.Reentered, store.Hosts.Remove(address));
        }));
        Assert.AreEqual("10.0.0.1/2/plc.example.com 10.0.0.2/1/hmi 10.0.0.1/1/gateway ", seen);
    }

    [TestMethod]
    public void Export_to_a_full_file_says_so()
    {
        Expect(Reason.FlashFull, With(Plant).Hosts.Export(new MemoryFile { Capacity = 20 }));
    }
}
