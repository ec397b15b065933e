using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class OutageTests
{
    private const string Name = "a.example";

    [TestMethod]
    public void An_expired_answer_is_served_stale_within_1800_ms_and_then_at_once()
    {
        Rig rig = Expired();
        rig.Server.GoSilent();
        HostEntry entry = rig.Entry(Name);
        Check.From(AnswerSource.Stale, entry);
        Assert.AreEqual("192.0.2.1", Rig.AddressesOf(entry));
        Check.Between(1000, 1799, rig.Elapsed);

        Check.From(AnswerSource.Stale, rig.Entry(Name));
        Assert.AreEqual(0, rig.Elapsed);
        Assert.AreEqual(2, rig.Resolver.GetStatistics().StaleAnswers);
    }

    [TestMethod]
    public void Once_two_names_have_met_silence_the_table_answers_after_a_short_probe_and_then_at_once()
    {
        Rig rig = Expired();
        rig.Resolver.Hosts.Add("10.0.0.1", "plc.example");
        rig.Server.GoSilent();
        rig.Find(Name);
        Check.From(AnswerSource.Hosts, rig.Entry("plc.example"));
        Assert.AreEqual(1700, rig.Elapsed);
        Check.From(AnswerSource.Hosts, rig.Entry("plc.example"));
        Assert.AreEqual(0, rig.Elapsed);
        Assert.AreEqual("plc.example", rig.Reverse("10.0.0.1"));
        Assert.AreEqual(250, rig.Elapsed);
        Assert.AreEqual("plc.example", rig.Reverse("10.0.0.1"));
        Assert.AreEqual(0, rig.Elapsed);
    }

    [TestMethod]
    public void Stale_lasts_a_day_and_follows_a_second_servfail_at_once()
    {
        Rig rig = Expired();
        rig.Server.AlwaysGives(Packet.ServFail);
        rig.Pass(86_399);
        Check.From(AnswerSource.Stale, rig.Entry(Name));
        Assert.AreEqual(120, rig.Elapsed);
        rig.Pass(1);
        Check.Fails(Reason.ServerFailure, rig.Find(Name));
    }

    [TestMethod]
    public void A_denial_ends_the_stale_answer()
    {
        Rig rig = Expired();
        rig.Server.AlwaysGives(Packet.NxDomain);
        Check.Fails(Reason.NameNotFound, rig.Find(Name));
        rig.Server.GoSilent();
        Check.Fails(Reason.TimedOut, rig.Find(Name));
    }

    [TestMethod]
    public void The_end_of_an_outage_is_noticed()
    {
        Rig rig = Expired();
        rig.Server.GoSilent();
        rig.Find(Name);
        rig.Pass(5);
        Check.From(AnswerSource.Stale, rig.Entry(Name));
        Check.Between(1, 300, rig.Elapsed);
        rig.Server.Recover();
        rig.Pass(5);
        Check.From(AnswerSource.Dns, rig.Entry(Name));
    }

    [TestMethod]
    public void A_name_with_no_fallback_is_still_asked_during_an_outage()
    {
        Rig rig = Expired();
        rig.Server.GoSilent();
        rig.Find(Name);
        rig.Server.Holds("b.example", "192.0.2.2").Recover();
        Assert.AreEqual("192.0.2.2", rig.Find("b.example"));
        Check.From(AnswerSource.Dns, rig.Entry(Name));
    }

    [TestMethod]
    public void With_no_connection_the_answer_is_stale_or_the_tables_or_try_again_at_once()
    {
        Rig rig = Expired();
        rig.Resolver.Hosts.Add("10.0.0.1", "plc");
        rig.Network.Offer(NetworkState.Down);
        long start = rig.Clock.Milliseconds;
        Check.From(AnswerSource.Stale, rig.Entry(Name));
        Check.From(AnswerSource.Hosts, rig.Entry("plc"));
        Check.Fails(Reason.NetworkDown, rig.Find("b.example"));
        Assert.AreEqual((int)ReturnCode.TryAgain, (int)rig.Resolver.LastError.Code);
        Assert.AreEqual(start, rig.Clock.Milliseconds);
        Assert.AreEqual(1, rig.Server.QueryCount);
    }

    [TestMethod]
    public void A_configured_server_stays_when_dhcp_renews()
    {
        Rig rig = new();
        rig.Server.Holds(Name, "192.0.2.1");
        rig.Find(Name);
        FakeServer offered = rig.Network.Add("192.168.1.254");
        rig.Network.Offer(FakeNetwork.IPv4Only, offered.Peer);
        Check.From(AnswerSource.Cache, rig.Entry(Name));
        rig.Find("b.example");
        Assert.AreEqual(2, rig.Server.QueryCount);
        Assert.AreEqual(0, offered.QueryCount);
    }

    [TestMethod]
    public void A_zero_server_is_never_asked_and_the_servers_are_read_again()
    {
        Rig rig = new();
        rig.Options.Servers = null;
        rig.Server.Holds(Name, "192.0.2.1");
        FakeServer zero = rig.Network.Add("0.0.0.0");
        rig.Network.Offer(FakeNetwork.IPv4Only, zero.Peer, Peer.Parse("::"));
        Check.Fails(Reason.NoServer, rig.Find(Name));
        rig.Network.OnRefresh = () => rig.Network.Offer(FakeNetwork.IPv4Only, zero.Peer, rig.Server.Peer, rig.Server.Peer);
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Assert.AreEqual(0, zero.QueryCount);
        Assert.AreEqual(1, rig.Server.QueryCount);
    }

    [TestMethod]
    public void Other_servers_or_another_network_drop_the_cache_but_a_reconnect_drops_only_denials()
    {
        Rig rig = new(2);
        rig.Options.Servers = null;
        rig.Servers[0].Holds(Name, "192.0.2.1");
        rig.Servers[1].Holds(Name, "192.0.2.2");
        rig.Network.Attachment = 7;
        rig.Network.Offer(FakeNetwork.IPv4Only, rig.Server.Peer);
        rig.Find(Name);
        rig.Find("new.example");
        rig.Server.Holds("new.example", "192.0.2.9");

        rig.Network.Offer(NetworkState.Down);
        Check.From(AnswerSource.Cache, rig.Entry(Name));
        rig.Network.Offer(FakeNetwork.IPv4Only, Peer.Parse("192.168.1.1"));
        Check.From(AnswerSource.Cache, rig.Entry(Name));
        Assert.AreEqual("192.0.2.9", rig.Find("new.example"));

        rig.Network.Facts = new NetworkFacts(FakeNetwork.IPv4Only, 2, new[] { rig.Server.Peer });
        Check.From(AnswerSource.Dns, rig.Entry(Name));
        rig.Network.Facts = new NetworkFacts(FakeNetwork.IPv4Only, 2, new[] { rig.Servers[1].Peer });
        Assert.AreEqual("192.0.2.2", rig.Find(Name));
    }

    [TestMethod]
    public void A_look_up_follows_a_change_of_servers_and_ends_when_the_network_goes_down()
    {
        Rig rig = new(2);
        rig.Options.Servers = null;
        rig.Network.Offer(FakeNetwork.IPv4Only, rig.Server.Peer);
        rig.Servers[0].Script = _ => rig.Network.Offer(FakeNetwork.IPv4Only, rig.Servers[1].Peer);
        rig.Servers[1].Holds(Name, "192.0.2.2");
        Assert.AreEqual("192.0.2.2", rig.Find(Name));

        rig.Servers[1].Script = _ => rig.Network.Offer(NetworkState.Down);
        Check.Fails(Reason.NetworkDown, rig.Find("b.example"));
        Check.Between(0, 400, rig.Elapsed);
    }

    private static Rig Expired()
    {
        Rig rig = new();
        rig.Server.Holds(Name, "192.0.2.1");
        rig.Find(Name);
        rig.Pass(300);
        return rig;
    }
}
