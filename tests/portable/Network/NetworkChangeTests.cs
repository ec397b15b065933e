using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class NetworkChangeTests
{
    private const string Name = "a.example";

    [TestMethod]
    [DataRow(0, 0, true, false)]
    [DataRow(0, 0, false, false)]
    [DataRow(7, 8, true, false)]
    [DataRow(7, 8, false, false)]
    [DataRow(7, 7, true, true)]
    [DataRow(7, 7, false, true)]
    public void After_the_link_was_down_a_portals_answer_is_fresh_only_if_the_device_has_its_old_place(int before, int after, bool isSeenDown, bool staysFresh)
    {
        Rig rig = Offered(before);
        rig.Server.Script = query => query.Send(query.Reply().Address(query.Name, "192.168.1.1", 3600));
        rig.Find(Name);
        rig.Network.Offer(NetworkState.Down);
        if (isSeenDown)
        {
            Check.From(AnswerSource.Cache, rig.Entry(Name));
        }

        rig.Network.Attachment = after;
        rig.Network.Offer(FakeNetwork.IPv4Only, rig.Server.Peer);
        rig.Server.Holds(Name, "192.0.2.1").Recover();
        Assert.AreEqual(staysFresh ? "192.168.1.1" : "192.0.2.1", rig.Find(Name));
    }

    [TestMethod]
    public void What_is_no_longer_trusted_still_serves_as_stale()
    {
        Rig rig = Offered(0);
        rig.Server.Holds(Name, "192.0.2.1");
        rig.Find(Name);
        rig.Network.Offer(FakeNetwork.IPv4Only, rig.Server.Peer);
        rig.Server.GoSilent();
        Check.From(AnswerSource.Stale, rig.Entry(Name));
    }

    [TestMethod]
    public void A_new_ipv6_address_outdates_nothing()
    {
        Rig rig = Offered(0);
        rig.Server.Holds(Name, "192.0.2.1");
        rig.Find(Name);
        rig.Network.Offer(FakeNetwork.DualStack, rig.Server.Peer);
        Check.From(AnswerSource.Cache, rig.Entry(Name));
    }

    [TestMethod]
    [DataRow(false, false, "plc.site.example")]
    [DataRow(true, false, "plc")]
    [DataRow(false, true, "plc.mine.example plc")]
    public void The_networks_search_domains_apply_only_with_its_servers_and_with_none_configured(bool hasServers, bool hasSearch, string asked)
    {
        Rig rig = new();
        rig.Options.Servers = hasServers ? rig.Options.Servers : null;
        rig.Options.Search = hasSearch ? new[] { "mine.example" } : null;
        rig.Network.SearchDomains = new[] { "not a name", "site.example" };
        rig.Network.Offer(FakeNetwork.IPv4Only, rig.Server.Peer);
        rig.Server.Holds("plc.site.example", "10.0.0.1");
        rig.Find("plc");
        Assert.AreEqual(asked, rig.Server.Asked);
    }

    [TestMethod]
    [DataRow("255.255.255.255")]
    [DataRow("0.0.0.7")]
    [DataRow("224.0.0.1")]
    [DataRow("ff02::1")]
    public void An_address_that_cannot_be_a_server_is_never_asked(string address)
    {
        Rig rig = new();
        rig.Options.Servers = null;
        FakeServer impossible = rig.Network.Add(address);
        rig.Network.Offer(FakeNetwork.DualStack, impossible.Peer);
        Check.Fails(Reason.NoServer, rig.Find(Name));
        Assert.AreEqual(0, impossible.QueryCount);
    }

    [TestMethod]
    public void With_only_the_access_point_up_the_link_is_asked_and_no_server()
    {
        Rig rig = new();
        rig.Network.Offer(NetworkState.Neighbours | NetworkState.HasIPv4);
        rig.Network.AddGroup().Script = query => query.Send(query.Reply().Address("plc.local", "192.168.4.2"), 400, Peer.Parse("192.168.4.2:5353"));
        Assert.AreEqual("192.168.4.2", rig.Find("plc.local"));
        Check.Fails(Reason.NetworkDown, rig.Find(Name));
        Assert.AreEqual(0, rig.Server.QueryCount);
    }

    private static Rig Offered(int attachment)
    {
        Rig rig = new();
        rig.Options.Servers = null;
        rig.Network.Attachment = attachment;
        rig.Network.Offer(FakeNetwork.IPv4Only, rig.Server.Peer);
        return rig;
    }
}
