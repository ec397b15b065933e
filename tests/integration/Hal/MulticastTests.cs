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

    private static void AddInterface(string name, params string[] addresses)
    {
        Ip($"link add {name} type veth peer name {name}-far");
        Array.ForEach(addresses, address => Ip($"address add {address} dev {name}"));
        Ip($"link set {name}-far up");
        Ip($"link set {name} up");
        AwaitUp(name);
    }
}
