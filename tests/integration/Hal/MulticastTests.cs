using System.Net;
using System.Net.Sockets;
using NanoResolver.Hal;
using NanoResolver.Platform;
using static NanoResolver.Integration.OwnNamespace;

namespace NanoResolver.Integration;

/// <summary>Real interfaces, in a network namespace that has no default route.</summary>
[TestClass]
public sealed class MulticastTests
{
    private static readonly Peer Group = Peer.Parse("224.0.0.251:5353")!;

    [TestMethod]
    public void Query_leaves_once_on_each_multicast_interface_with_ttl_255() => Run(SendOnThreeInterfaces);

    [TestMethod]
    public void With_loopback_alone_the_network_is_up_and_only_loopback_is_reachable() => Run(SendWithLoopbackAlone);

    [TestMethod]
    public void New_interface_is_noticed_without_a_refresh() => Run(AddAndRemoveAnAddress);

    [TestMethod]
    public void Multicast_link_hears_the_group_beside_a_responder_and_leaves_it_its_own_datagrams() => Run(ListenBesideAResponder);

    [TestMethod]
    public void Multicast_link_works_without_the_group_when_the_port_is_not_shared() => Run(ListenWithThePortTaken);

    [TestMethod]
    public void Link_that_goes_and_comes_back_gives_new_facts() => Run(FlapALink);

    private static void ListenBesideAResponder()
    {
        AddInterface("one", "10.9.1.1/24");
        AddInterface("two", "10.9.2.1/24");
        using Socket responder = BindResponder(shared: true);
        using SocketNetwork network = new();
        using Leaks leaks = new();
        IDatagramLink link = network.OpenMulticast(50_000)!;
        link.Send([1], 1, Group);
        foreach (string own in new[] { "10.9.1.1", "10.9.2.1" })
        {
            responder.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, IPAddress.Parse(own).GetAddressBytes());
            responder.SendTo([2], Group.ToIPEndPoint());
        }

        responder.SendTo([3], IPEndPoint.Parse("10.9.1.1:50000"));
        for (int i = 0; i < 8; i++)
        {
            using UdpClient querier = new();
            querier.Send([4], IPEndPoint.Parse("10.9.1.1:5353"));
        }

        CollectionAssert.AreEquivalent(new[] { "2 from 10.9.1.1:5353", "2 from 10.9.2.1:5353", "3 from 10.9.1.1:5353" }, ReceiveAll(link));
        link.Close();
    }

    private static void ListenWithThePortTaken()
    {
        AddInterface("one", "10.9.1.1/24");
        using Socket responder = BindResponder(shared: false);
        using SocketNetwork network = new();
        IDatagramLink link = network.OpenMulticast(50_000)!;
        responder.SendTo([3], IPEndPoint.Parse("10.9.1.1:50000"));

        CollectionAssert.AreEqual(new[] { "3 from 10.9.1.1:5353" }, ReceiveAll(link));
        Assert.IsNull(network.OpenMulticast(50_000));
        link.Close();
    }

    private static void FlapALink()
    {
        AddInterface("one", "10.9.1.1/24");
        using SocketNetwork network = new();
        NetworkFacts before = network.Facts;
        Ip("link set one-far down");
        Ip("link set one-far up");

        Assert.IsTrue(SpinWait.SpinUntil(() => network.Facts != before && network.Facts.Attachment == before.Attachment, 5000));
    }

    private static Socket BindResponder(bool shared)
    {
        Socket responder = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        responder.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, shared);
        responder.Bind(new IPEndPoint(IPAddress.Any, Group.Port));
        return responder;
    }

    private static List<string> ReceiveAll(IDatagramLink link)
    {
        List<string> received = [];
        byte[] buffer = new byte[16];
        while (link.Wait(300))
        {
            link.Receive(buffer, out Peer? from);
            received.AddRange(from == null ? [] : [$"{buffer[0]} from {from}"]);
        }

        return received;
    }

    private static void SendOnThreeInterfaces()
    {
        AddInterface("one", "10.9.1.1/24", "10.9.11.1/24");
        AddInterface("two", "10.9.2.1/24");
        AddInterface("deaf", "10.9.3.1/24");
        Ip("link set deaf multicast off");

        // A raw socket sees the IP header of each copy that is looped back.
        using Socket tap = new(AddressFamily.InterNetwork, SocketType.Raw, ProtocolType.Udp);
        foreach (string own in new[] { "10.9.1.1", "10.9.2.1", "10.9.3.1" })
        {
            tap.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, new MulticastOption(Group.ToIPEndPoint().Address, IPAddress.Parse(own)));
        }

        Assert.IsTrue(SendToGroup());

        List<string> seen = [];
        byte[] packet = new byte[100];
        while (tap.Poll(200_000, SelectMode.SelectRead))
        {
            tap.Receive(packet);
            seen.Add($"{new IPAddress(packet[12..16])} ttl {packet[8]}");
        }

        CollectionAssert.AreEquivalent(new[] { "10.9.1.1 ttl 255", "10.9.2.1 ttl 255" }, seen, string.Join(", ", seen));
    }

    private static void SendWithLoopbackAlone()
    {
        using SocketNetwork network = new();
        IDatagramLink link = network.OpenDatagram(50_000)!;

        Assert.AreEqual(NetworkState.Up, network.Facts.State & ~NetworkState.IPv6Stack);
        Assert.IsFalse(link.Send([1], 1, Group));
        Assert.IsFalse(link.Send([1], 1, Peer.Parse("10.9.1.53")!));
        Assert.IsTrue(link.Send([1], 1, Peer.Parse("127.0.0.1")!));
        link.Close();
    }

    private static void AddAndRemoveAnAddress()
    {
        using SocketNetwork network = new();
        AddInterface("one", "10.9.1.1/24");
        Assert.IsTrue(SpinWait.SpinUntil(() => network.IsOnLink(Peer.Parse("10.9.1.7")!), 5000));

        Ip("address flush dev one");
        Assert.IsTrue(SpinWait.SpinUntil(() => !network.IsOnLink(Peer.Parse("10.9.1.7")!), 5000));
    }

    private static bool SendToGroup()
    {
        using SocketNetwork network = new();
        IDatagramLink link = network.OpenDatagram(50_000)!;
        bool sent = link.Send([1], 1, Group);
        link.Close();
        return sent;
    }

    internal static void AddInterface(string name, params string[] addresses)
    {
        Ip($"link add {name} type veth peer name {name}-far");
        Array.ForEach(addresses, address => Ip($"address add {address} dev {name}"));
        Ip($"link set {name}-far up");
        Ip($"link set {name} up");
        AwaitUp(name);
    }
}
