using NanoResolver.Hal;
using NanoResolver.Platform;
using NanoResolver.Tests;
using static NanoResolver.Integration.FakeAdapters;

namespace NanoResolver.Integration;

[TestClass]
public sealed class SocketNetworkTests : IDisposable
{
    private readonly FakeAdapters _adapters = new();
    private readonly FakeClock _clock = new();
    private readonly SocketNetwork _network;

    public SocketNetworkTests()
    {
        _adapters.Describe = Lease("192.168.1.20", "192.168.1.1", "192.168.1.1");
        _network = new SocketNetwork(_adapters, _clock);
    }

    public void Dispose() => _network.Dispose();

    [TestMethod]
    public void Facts_stay_the_same_object_until_something_changes()
    {
        NetworkFacts before = _network.Facts;
        _adapters.Change(Lease("192.168.1.20", "192.168.1.1", "192.168.1.1"));

        Assert.AreSame(before, _network.Facts);
        Assert.AreEqual(NetworkState.Up | NetworkState.HasIPv4, before.State);
    }

    [TestMethod]
    public void Link_that_was_back_before_anybody_looked_still_gives_new_facts_once()
    {
        NetworkFacts before = _network.Facts;
        _adapters.Flap();
        NetworkFacts after = _network.Facts;
        _network.Refresh();

        Assert.AreNotSame(before, after);
        Assert.AreEqual((before.State, before.Identity, before.Attachment), (after.State, after.Identity, after.Attachment));
        Assert.AreSame(after, _network.Facts);
    }

    [TestMethod]
    public void Another_own_address_or_network_name_is_another_attachment_of_the_same_identity()
    {
        List<NetworkFacts> facts = [_network.Facts];
        _adapters.Change(Lease("192.168.1.77", "192.168.1.1"));
        facts.Add(_network.Facts);
        _adapters.Change(Lease("192.168.1.77", "192.168.1.1") + (survey => survey.AddNetworkName("Caf\u00e9")));
        facts.Add(_network.Facts);

        Assert.HasCount(1, facts.DistinctBy(each => each.Identity));
        Assert.HasCount(3, facts.Where(each => each.Attachment != 0).DistinctBy(each => each.Attachment));
    }

    [TestMethod]
    public void Attachment_is_the_same_in_every_run_and_whatever_ipv6_adds()
    {
        _adapters.Change(_adapters.Describe + Address("2001:db8::1") + (survey => survey.AddNetworkName("a")));

        Assert.AreEqual(unchecked(((((32 * 257) + 192) * 257 + 168) * 257 + 1) * 257 + 20) + (8 * 257 + 'a'), _network.Facts.Attachment);
    }

    [TestMethod]
    public void Loopback_alone_is_a_place_too()
    {
        _adapters.Change(Address("127.0.0.1"));

        Assert.AreNotEqual(0, _network.Facts.Attachment);
    }

    [TestMethod]
    public void Without_ipv4_the_prefix_is_the_attachment()
    {
        _adapters.Change(Address("2001:db8:1::1"));
        int first = _network.Facts.Attachment;
        _adapters.Change(Address("fe80::1") + Address("2001:db8:1::2") + Address("2001:db8:1::3"));
        Assert.AreEqual(first, _network.Facts.Attachment);

        _adapters.Change(Address("2001:db8:2::1"));
        Assert.AreNotEqual(first, _network.Facts.Attachment);
    }

    [TestMethod]
    [DataRow("255.255.255.255")]
    [DataRow("224.0.0.251")]
    [DataRow("0.1.2.3")]
    [DataRow("::")]
    [DataRow("ff02::fb")]
    [DataRow("::ffff:255.255.255.255")]
    public void Address_that_no_server_can_have_is_left_out(string server)
    {
        _adapters.Change(Lease("192.168.1.20", "192.168.1.1", server));

        Assert.IsEmpty(_network.Facts.Servers);
    }

    [TestMethod]
    [DataRow("search a.test b.test. # c.test", "a.test b.test.")]
    [DataRow("search old.test|\tdomain\tnew.test other.test|; search not.test|search", "new.test")]
    [DataRow("domain old.test|nameserver 192.0.2.1|search a.test a.test bad..test . caf\u00e9.test b.test", "a.test b.test")]
    [DataRow("search a b c d e f g", "a b c d e f")]
    [DataRow("search .", "")]
    public void Search_domains_are_the_valid_ones_of_the_last_line_that_names_any(string resolvConf, string expected)
    {
        Action<Survey> describe = _adapters.Describe + (survey => Array.ForEach(SystemSearchDomains.Parse(resolvConf.Split('|')), survey.AddSearchDomain));
        _adapters.Change(describe);
        NetworkFacts facts = _network.Facts;
        _adapters.Change(describe);

        Assert.AreEqual(expected, string.Join(' ', facts.SearchDomains ?? []));
        Assert.AreSame(facts, _network.Facts);
    }

    [TestMethod]
    public void Reading_the_facts_allocates_nothing()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        NetworkFacts facts = _network.Facts;

        Assert.AreEqual(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.IsNotNull(facts);
    }

    [TestMethod]
    public void Servers_follow_the_lease_without_blanks_or_repeats()
    {
        int identity = _network.Facts.Identity;
        _adapters.Change(Lease("192.168.1.20", "192.168.1.1", "0.0.0.0", "192.168.1.3", "192.168.1.2", "192.168.1.3"));

        Assert.AreEqual("192.168.1.3:53 192.168.1.2:53", string.Join<Peer>(' ', _network.Facts.Servers));
        Assert.AreEqual(identity, _network.Facts.Identity);
    }

    [TestMethod]
    [DataRow("192.168.2.20", "192.168.1.1")]
    [DataRow("192.168.1.20", "192.168.1.254")]
    public void Another_subnet_or_gateway_is_another_network(string address, string gateway)
    {
        int identity = _network.Facts.Identity;
        _adapters.Change(Lease(address, gateway, "192.168.1.1"));

        Assert.AreNotEqual(identity, _network.Facts.Identity);
    }

    [TestMethod]
    public void Losing_the_address_is_down_but_not_another_network()
    {
        NetworkFacts before = _network.Facts;
        _adapters.Change(Lease("0.0.0.0", "0.0.0.0"));

        Assert.AreEqual(NetworkState.Down, _network.Facts.State);
        Assert.AreEqual(before.Identity, _network.Facts.Identity);
        Assert.AreSame(before.Servers, _network.Facts.Servers);
    }

    [TestMethod]
    public void Access_point_alone_is_not_up_yet_has_neighbours()
    {
        _adapters.Change(survey => survey.AddNeighbours(new Subnet([192, 168, 4, 1], 24, true)));

        Assert.AreEqual(NetworkState.Neighbours, _network.Facts.State);
        Assert.IsTrue(_network.IsOnLink(Peer.Parse("192.168.4.2")!));
    }

    [TestMethod]
    [DataRow("127.0.0.1", NetworkState.Up)]
    [DataRow("::1", NetworkState.Up)]
    [DataRow("fe80::1", NetworkState.HasIPv6)]
    [DataRow("fd00::1", NetworkState.Up | NetworkState.HasIPv6)]
    [DataRow("2001:db8::1", NetworkState.Up | NetworkState.HasIPv6 | NetworkState.RoutableIPv6)]
    public void State_follows_the_kind_of_address(string address, NetworkState state)
    {
        _adapters.HasIPv6Stack = true;
        _adapters.Change(survey => survey.AddAddress(new Subnet(Netdb.InetPton(address)!, 8, false)));

        Assert.AreEqual(state | NetworkState.IPv6Stack, _network.Facts.State);
    }

    [TestMethod]
    [DataRow("192.168.0.1", true)]
    [DataRow("192.168.1.255", true)]
    [DataRow("192.168.2.1", false)]
    [DataRow("169.254.9.9", true)]
    [DataRow("fe80::9", true)]
    [DataRow("c0a8:114::", false)]
    public void On_link_means_an_own_subnet_or_link_local(string address, bool onLink) =>
        Assert.AreEqual(onLink, _network.IsOnLink(Peer.Parse(address)!));

    [TestMethod]
    public void Refresh_finds_a_silent_change_at_most_once_a_second()
    {
        _network.Refresh();
        _adapters.Describe = Lease("192.168.1.20", "192.168.1.1", "192.168.1.9");
        _clock.Milliseconds += 999;
        _network.Refresh();
        Assert.AreEqual("192.168.1.1:53", _network.Facts.Servers.Single().ToString());

        _clock.Milliseconds++;
        _network.Refresh();
        Assert.AreEqual("192.168.1.9:53", _network.Facts.Servers.Single().ToString());
    }

    [TestMethod]
    public void Failed_reading_keeps_the_old_facts_and_is_repeated_without_an_event()
    {
        NetworkFacts before = _network.Facts;
        _adapters.Change(_ => throw new InvalidOperationException());
        Assert.AreSame(before, _network.Facts);

        _adapters.Describe = Lease("10.0.0.2", "10.0.0.1", "10.0.0.53");
        _clock.Milliseconds += 1000;
        Assert.AreEqual("10.0.0.53:53", _network.Facts.Servers.Single().ToString());
    }

    [TestMethod]
    public void Disposed_network_no_longer_follows_events()
    {
        NetworkFacts before = _network.Facts;
        _network.Dispose();
        _adapters.Change(Lease("10.0.0.2", "10.0.0.1"));

        Assert.AreSame(before, _network.Facts);
    }

    [TestMethod]
    public void Stack_without_ipv6_sends_nothing_to_an_ipv6_peer()
    {
        Peer peer = Peer.Parse($"[::1]:{Loopback.FreePort()}")!;
        IDatagramLink link = _network.OpenDatagram(Loopback.FreePort())!;

        Assert.IsFalse(link.Send([1], 1, peer));
        Assert.IsNull(_network.OpenStream(peer));
        link.Close();
    }

    [TestMethod]
    public void Computer_is_up_and_finds_its_interfaces_by_name_and_index()
    {
        Needs.Linux();
        using SocketNetwork network = new();

        Assert.IsTrue(network.Facts.State.HasFlag(NetworkState.Up));
        Assert.IsTrue(network.IsOnLink(Peer.Parse("127.0.0.2")!));
        Assert.AreEqual(1, network.FindInterface("lo"));
        Assert.AreEqual(1, network.FindInterface("1"));
        foreach (string unknown in new[] { "", "0", "-1", "65000", "99999999999", "no-such" })
        {
            Assert.AreEqual(0, network.FindInterface(unknown), unknown);
        }
    }
}
