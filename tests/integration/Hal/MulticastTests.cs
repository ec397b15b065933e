using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Integration;

/// <summary>Each test runs on a thread with a network namespace of its own, which has no route and ends with the thread.</summary>
[TestClass]
public sealed class MulticastTests
{
    private const int NewNetworkNamespace = 0x40000000;

    private static readonly Peer Group = Peer.Parse("224.0.0.251:5353")!;

    [TestMethod]
    public Task Query_leaves_once_on_each_multicast_interface_with_ttl_255() => InOwnNamespace(() =>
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
    });

    [TestMethod]
    public Task With_loopback_alone_the_network_is_up_and_only_loopback_is_reachable() => InOwnNamespace(() =>
    {
        using SocketNetwork network = new();
        IDatagramLink link = network.OpenDatagram(50_000)!;

        Assert.AreEqual(NetworkState.Up, network.Facts.State & ~NetworkState.IPv6Stack);
        Assert.IsFalse(link.Send([1], 1, Group));
        Assert.IsFalse(link.Send([1], 1, Peer.Parse("10.9.1.53")!));
        Assert.IsTrue(link.Send([1], 1, Peer.Parse("127.0.0.1")!));
        link.Close();
    });

    private static bool SendToGroup()
    {
        using SocketNetwork network = new();
        IDatagramLink link = network.OpenDatagram(50_000)!;
        bool sent = link.Send([1], 1, Group);
        link.Close();
        return sent;
    }

    private static Task InOwnNamespace(Action test) => Task.Factory.StartNew(
        () =>
        {
            Needs.Linux();
            if (Unshare(NewNetworkNamespace) != 0)
            {
                Assert.Inconclusive("Needs root, to make a network namespace.");
            }

            Assert.IsFalse(NetworkInterface.GetAllNetworkInterfaces().Any(found => found.GetIPProperties().UnicastAddresses.Count > 0));
            Ip("link set lo up");
            test();
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private static void AddInterface(string name, params string[] addresses)
    {
        Ip($"link add {name} type veth peer name {name}-far");
        Array.ForEach(addresses, address => Ip($"address add {address} dev {name}"));
        Ip($"link set {name}-far up");
        Ip($"link set {name} up");
        Assert.IsTrue(SpinWait.SpinUntil(
            () => NetworkInterface.GetAllNetworkInterfaces().Any(found => found.Name == name && found.OperationalStatus == OperationalStatus.Up),
            5000));
    }

    // A child process inherits the namespace of the thread that starts it.
    private static void Ip(string arguments)
    {
        using Process ip = Process.Start(Needs.Program("ip", "iproute2"), arguments);
        ip.WaitForExit();
        Assert.AreEqual(0, ip.ExitCode, $"ip {arguments}");
    }

    [DllImport("libc", EntryPoint = "unshare")]
    private static extern int Unshare(int flags);
}
