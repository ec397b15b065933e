using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

/// <summary>Each kind of entry comes back as it was.</summary>
[TestClass]
public class RestoredAnswerTests
{
    private const string Name = "a.example";

    [TestMethod]
    public void Within_its_ttl_a_name_costs_no_packet_and_then_it_is_asked()
    {
        Sleeper device = new Sleeper().Learn(Name).Wake(3599);
        Assert.AreEqual(1, device.Saved.Count);
        Check.From(AnswerSource.Cache, device.Rig.Entry(Name));
        Assert.AreEqual("192.0.2.1", device.Rig.Find(Name));
        Assert.AreEqual(1, device.Server.QueryCount);

        device.Rig.Pass(1);
        Check.From(AnswerSource.Dns, device.Rig.Entry(Name));
    }

    [TestMethod]
    public void After_its_ttl_a_name_is_stale_for_a_day_if_the_servers_fail()
    {
        Sleeper device = new Sleeper().Learn(Name);
        device.Server.GoSilent();
        Check.From(AnswerSource.Stale, device.Wake(3600).Rig.Entry(Name));
        Check.Between(1000, 1799, device.Rig.Elapsed);
        Check.From(AnswerSource.Stale, device.Wake(86_000).Rig.Entry(Name));
        Check.Fails(Reason.TimedOut, device.Wake(400).Rig.Find(Name));
        Assert.AreEqual(0, device.Saved.Count);
    }

    [TestMethod]
    public void Aliases_both_families_and_reverse_names_come_back()
    {
        Sleeper device = new() { State = FakeNetwork.DualStack };
        device.Server.Script = query => query.Send(query.Type == Packet.TypePtr
            ? query.Reply().Ptr(query.Name, "One.example").Ptr(query.Name, "two.example")
            : query.Reply().Cname(query.Name, "Edge.example").Address("Edge.example", query.Type == Packet.TypeA ? "192.0.2.9" : "2001:db8::9"));
        string addresses = device.Wake(0).Rig.Info(Name);
        device.Rig.Reverse("192.0.2.9");
        device.Save();

        Assert.AreEqual(addresses, device.Wake(60).Rig.Info(Name));
        Assert.AreEqual("2001:db8::9", device.Rig.Find(Name, Family.Inet6));
        Assert.AreEqual("Edge.example A.example", Rig.NamesOf(device.Rig.Entry("A.example")));
        Assert.AreEqual("One.example two.example", device.Rig.Reverse("192.0.2.9"));
        Assert.AreEqual(3, device.Server.QueryCount);
    }

    [TestMethod]
    public void Denials_come_back_so_a_short_name_costs_no_packet_and_survives_an_outage()
    {
        Sleeper device = new();
        device.Rig.Options.Search = new[] { "other", "example" };
        device.Wake(0).Rig.Find("a");
        device.Rig.Find("b.example.", Family.Inet6);
        device.Save();

        Assert.AreEqual("192.0.2.1", device.Wake(50).Rig.Find("a"));
        Check.Fails(Reason.NameNotFound, device.Rig.Find("a.other."));
        Check.Fails(Reason.NoData, device.Rig.Find("b.example.", Family.Inet6));
        Assert.AreEqual(3, device.Server.QueryCount);

        device.Server.GoSilent();
        Check.From(AnswerSource.Stale, device.Wake(4000).Rig.Entry("a"));
    }

    [TestMethod]
    public void A_local_name_comes_back()
    {
        Sleeper device = new(0);
        FakeServer group = device.Rig.Network.AddGroup();
        group.Script = query => query.Send(query.Reply().Authoritative().Address(query.Name, "192.168.1.9", 10), 0, Platform.Peer.Parse("192.168.1.9:5353"));

        Assert.AreEqual("192.168.1.9", device.Learn("plc.local").Wake(5).Rig.Find("plc.local"));
        Assert.AreEqual(1, group.QueryCount);
    }

    [TestMethod]
    public void A_truncated_answer_stays_truncated_and_is_asked_again_for_a_larger_buffer()
    {
        Sleeper device = new();
        device.Server.Script = query => query.Send(query.Reply().Addresses(query.Name, 12));
        HostEntry entry = device.Learn(Name).Wake(1).Rig.Entry(Name);
        Check.From(AnswerSource.Cache, entry);
        Assert.IsTrue(entry.Truncated);

        device.Rig.Options.MaxAddresses = 16;
        Assert.AreEqual(12, device.Wake(1).Rig.Entry(Name).AddressCount);
    }

    [TestMethod]
    public void An_answer_that_lacks_names_is_asked_again_only_for_more_room()
    {
        Sleeper device = new();
        string middle = Check.NameOf(200, 'm');
        string last = Check.NameOf(200, 'z');
        device.Server.Script = query => query.Send(query.Reply().Cname(query.Name, middle).Cname(middle, last).Address(last, "192.0.2.9"));
        HostEntry entry = device.Learn(Name).Wake(1).Rig.Entry(Name);
        Check.From(AnswerSource.Cache, entry);
        Assert.IsTrue(entry.Truncated);
        Assert.AreEqual(last, entry.Name);

        device.Rig.Options.NameBytes = 600;
        Assert.AreEqual(2, device.Wake(1).Rig.Entry(Name).AliasCount);
    }

    [TestMethod]
    [DataRow(2, 1024, 2)]
    [DataRow(16, 30, 2)]
    [DataRow(16, 10, 0)]
    [DataRow(0, 1024, 0)]
    public void A_smaller_cache_takes_the_most_recently_used(int entries, int bytes, int fitting)
    {
        Sleeper device = new Sleeper().Learn(Name, "b.example", "c.example", Name);
        device.Rig.Options.CacheEntries = entries;
        device.Rig.Options.CacheBytes = bytes;
        device.Wake(1);
        Assert.AreEqual(fitting, device.Saved.Count);
        Assert.AreEqual("192.0.2.1 192.0.2.3", device.Rig.Find(Name) + " " + device.Rig.Find("c.example"));
        Assert.AreEqual(5 - fitting, device.Server.QueryCount);
    }

    [TestMethod]
    public void A_late_restore_leaves_what_is_newer()
    {
        Sleeper device = new Sleeper().Learn(Name, "b.example");
        device.Server.Script = query => query.Send(query.Reply().Address(query.Name, "192.0.2.99"));
        device.Boot(1);
        device.Connect();
        device.Rig.Find(Name);

        Check.Is(Reason.None, device.Saved.Restore());
        Assert.AreEqual(1, device.Saved.Count);
        Assert.AreEqual("192.0.2.99 192.0.2.2", device.Rig.Find(Name) + " " + device.Rig.Find("b.example"));
    }

    [TestMethod]
    public void A_second_servers_word_stays_second_hand_and_ends_when_the_first_is_back()
    {
        Sleeper device = new(2);
        device.Server.GoSilent();
        device.Learn(Name).Wake(60);
        Check.From(AnswerSource.Cache, device.Rig.Entry(Name));
        Assert.IsTrue(device.Rig.Resolver.Finder.Dns.Rules.Cache.HasMark(0, CacheMarks.SecondHand));

        device.Server.Recover();
        device.Rig.Find("b.example");
        Check.From(AnswerSource.Dns, device.Rig.Entry(Name));
    }

    [TestMethod]
    public void A_slow_server_is_asked_once_after_a_wake_and_gets_the_time_to_renew_an_answer()
    {
        Sleeper device = new();
        device.Server.RoundTrip = 2500;
        device.Learn(Name);
        int coldQueries = device.Server.QueryCount;
        Assert.IsTrue(coldQueries > 1);

        Assert.AreEqual(2500, device.Wake(3600).Rig.Resolver.GetStatistics().Servers[0].RoundTrip);
        Check.From(AnswerSource.Dns, device.Rig.Entry(Name));
        Assert.AreEqual(coldQueries + 1, device.Server.QueryCount);
    }
}
