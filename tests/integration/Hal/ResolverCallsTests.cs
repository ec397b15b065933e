using System.Net;
using NanoResolver.Hal;
using NanoResolver.Platform;
using NanoResolver.Tests;

namespace NanoResolver.Integration;

[TestClass]
public sealed class ResolverCallsTests
{
    private const NetworkState IPv6Alone = FakeNetwork.DualStack & ~NetworkState.HasIPv4;

    private readonly Rig _rig = new();

    public ResolverCallsTests() => _rig.Server.Holds("host.example", "192.0.2.1", "192.0.2.2", "2001:db8::1");

    [TestMethod]
    [DataRow(FakeNetwork.IPv4Only, "host.example", "192.0.2.1 192.0.2.2")]
    [DataRow(FakeNetwork.DualStack, "host.example", "2001:db8::1 192.0.2.1 192.0.2.2")]
    [DataRow(FakeNetwork.LinkLocalIPv6, "host.example", "192.0.2.1 192.0.2.2 2001:db8::1")]
    [DataRow(FakeNetwork.DualStack, "fe80::1%wlan0", "fe80::1%2")]
    [DataRow(NetworkState.Down, "10.0.0.1", "10.0.0.1")]
    public void Addresses_come_once_each_in_the_order_to_try(NetworkState state, string name, string expected)
    {
        _rig.Network.Offer(state);

        Assert.AreEqual(expected, Text(_rig.Resolver.GetHostAddresses(name, out Reason reason)));
        Assert.AreEqual(Reason.None, reason);
    }

    [TestMethod]
    [DataRow(null, Reason.EmptyName)]
    [DataRow("", Reason.EmptyName)]
    [DataRow("127.1", Reason.BadAddress)]
    [DataRow("absent.example", Reason.NameNotFound)]
    public void Failure_is_an_empty_array_with_its_reason(string? name, Reason expected)
    {
        Assert.IsEmpty(_rig.Resolver.GetHostAddresses(name, out Reason reason));
        Assert.AreEqual(expected, reason);
        Assert.IsEmpty(_rig.Resolver.GetHostAddresses(name));
        Assert.AreEqual(expected, _rig.Resolver.LastError.Reason);
    }

    [TestMethod]
    public void Result_and_hostent_survive_each_others_calls()
    {
        HostEntry entry = _rig.Entry("10.0.0.1");
        IPAddress[] first = _rig.Resolver.GetHostAddresses("host.example");
        _rig.Resolver.GetHostAddresses("10.0.0.2");

        Assert.AreEqual("192.0.2.1 192.0.2.2", Text(first));
        Assert.AreEqual("10.0.0.1", Rig.AddressesOf(entry));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void Pools_size_and_state_do_not_matter(int entries)
    {
        _rig.Options.AddressInfoEntries = entries;
        _rig.Options.AddressInfoCalls = entries;
        using AddressList held = new();
        _rig.Resolver.GetAddrInfo("10.0.0.1", "http", null, held);

        Assert.AreEqual(0, _rig.Resolver.GetStatistics().FreeAddressInfos);
        Assert.AreEqual("192.0.2.1 192.0.2.2", Text(_rig.Resolver.GetHostAddresses("host.example")));
    }

    [TestMethod]
    public async Task Many_threads_without_task_buffers_each_keep_their_own_result_and_error()
    {
        (string Name, Reason Reason)[] calls = [("a..b", Reason.EmptyLabel), ("a b", Reason.BadCharacter), ("", Reason.EmptyName), ("localhost", Reason.None)];
        _rig.Options.TaskBuffers = 1;
        _rig.Entry("localhost");
        using Barrier together = new(24);

        await Task.WhenAll(Enumerable.Range(0, together.ParticipantCount).Select(number => Task.Factory.StartNew(
            () =>
            {
                for (int turn = 0; turn < 8; turn++)
                {
                    (string name, Reason reason) = calls[(number + turn) % calls.Length];
                    Assert.AreEqual($"10.0.{turn}.{number}", Text(_rig.Resolver.GetHostAddresses($"10.0.{turn}.{number}")));
                    _rig.Resolver.GetHostAddresses(name);
                    Assert.IsTrue(together.SignalAndWait(20_000));
                    Assert.AreEqual(reason, _rig.Resolver.LastError.Reason);
                }
            },
            TaskCreationOptions.LongRunning)));
    }

    [TestMethod]
    [DataRow(NetworkState.Down, "192.168.1.1", Reason.NetworkDown)]
    [DataRow(NetworkState.Neighbours, "192.168.1.1", Reason.NetworkDown)]
    [DataRow(FakeNetwork.IPv4Only, "192.168.1.1", Reason.None)]
    [DataRow(FakeNetwork.IPv4Only, "0.0.0.0", Reason.NoServer)]
    [DataRow(FakeNetwork.IPv4Only, "2001:db8::53", Reason.NetworkDown)]
    [DataRow(FakeNetwork.IPv4Only, "::1", Reason.None)]
    [DataRow(IPv6Alone, "192.168.1.1", Reason.NetworkDown)]
    [DataRow(IPv6Alone, "2001:db8::53", Reason.None)]
    public void Network_is_ready_when_a_server_can_be_asked(NetworkState state, string offered, Reason expected)
    {
        _rig.Options.Servers = null;
        _rig.Network.Offer(state, Peer.Parse(offered));

        Assert.AreEqual(expected == Reason.None, _rig.Resolver.WaitForNetwork(0));
        Assert.AreEqual(expected, _rig.Resolver.LastError.Reason);
    }

    [TestMethod]
    [DataRow(NetworkState.Down, false)]
    [DataRow(NetworkState.Neighbours, true)]
    [DataRow(FakeNetwork.IPv4Only, true)]
    public void Network_that_is_meant_to_have_no_server_needs_only_a_link(NetworkState state, bool ready)
    {
        Rig flat = new(0);
        flat.Network.Offer(state);

        Assert.AreEqual(ready, flat.Resolver.WaitForNetwork(20));
    }

    [TestMethod]
    [DataRow(60_000)]
    [DataRow(Timeout.Infinite)]
    public void Wait_lasts_through_the_link_coming_up_until_the_server_is_offered(int milliseconds)
    {
        int refreshes = 0;
        _rig.Options.Servers = null;
        _rig.Network.Offer(NetworkState.Down);
        _rig.Network.OnRefresh = () =>
        {
            refreshes++;
            _rig.Network.Offer(refreshes < 2 ? NetworkState.Down : FakeNetwork.IPv4Only, refreshes < 6 ? [] : [_rig.Server.Peer]);
        };

        Assert.IsTrue(_rig.Resolver.WaitForNetwork(milliseconds));
        Assert.HasCount(2, _rig.Resolver.GetHostAddresses("host.example"));
    }

    [TestMethod]
    public void Wait_ends_at_once_for_a_bad_time_or_a_stopped_resolver()
    {
        Assert.IsFalse(_rig.Resolver.WaitForNetwork(-2));
        Assert.AreEqual(Reason.InvalidArgument, _rig.Resolver.LastError.Reason);
        _rig.Resolver.Dispose();
        Assert.IsFalse(_rig.Resolver.WaitForNetwork(Timeout.Infinite));
        Assert.AreEqual(Reason.NotRunning, _rig.Resolver.LastError.Reason);
    }

    private static string Text(IPAddress[] addresses) => string.Join<IPAddress>(' ', addresses);
}
