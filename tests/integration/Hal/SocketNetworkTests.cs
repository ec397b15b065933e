using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Integration;

[TestClass]
public sealed class SocketNetworkTests : IDisposable
{
    private readonly Adapters _adapters = new();
    private readonly Clock _clock = new();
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
        _adapters.Change(Lease("192.168.1.77", "192.168.1.1", "192.168.1.1"));

        Assert.AreSame(before, _network.Facts);
        Assert.AreEqual(NetworkState.Up | NetworkState.HasIPv4, before.State);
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
    public void Access_point_alone_is_down_yet_its_clients_are_on_link()
    {
        _adapters.Change(survey => survey.AddNeighbours(new Subnet([192, 168, 4, 1], 24, true)));

        Assert.AreEqual(NetworkState.Down, _network.Facts.State);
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
    public void Failed_reading_keeps_the_old_facts()
    {
        NetworkFacts before = _network.Facts;
        _adapters.Change(_ => throw new InvalidOperationException());

        Assert.AreSame(before, _network.Facts);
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

    private static Action<Survey> Lease(string address, string gateway, params string[] servers) => survey =>
    {
        survey.AddAddress(new Subnet(Netdb.InetPton(address)!, 23, true));
        survey.AddGateway(Netdb.InetPton(gateway)!);
        Array.ForEach(servers, server => survey.AddServer(Netdb.InetPton(server)!, 0));
    };

    private sealed class Clock : IClock
    {
        public long Milliseconds { get; set; }
    }

    private sealed class Adapters : IAdapters
    {
        private Action? _changed;

        public bool HasIPv6Stack { get; set; }

        internal Action<Survey> Describe { get; set; }

        public void Read(Survey survey) => Describe(survey);

        public int Find(string name, int index) => 0;

        public void Watch(Action changed) => _changed = changed;

        public void Unwatch() => _changed = null;

        internal void Change(Action<Survey> describe)
        {
            Describe = describe;
            _changed?.Invoke();
        }
    }
}
