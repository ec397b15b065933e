using System.Net;
using System.Net.Sockets;
using NanoResolver.Hal;
using NanoResolver.Platform;
using NanoResolver.Tests;
using static NanoResolver.Integration.FailingHeap;

namespace NanoResolver.Integration;

/// <summary>Each call, over real sockets, with each of its steps in turn running out of memory.</summary>
[TestClass]
public sealed class FullHeapTests
{
    private const string Failed = nameof(Reason.OutOfMemory);

    [TestMethod]
    public void GetHostAddresses_survives() => Run(GetHostAddresses);

    [TestMethod]
    public void Answer_that_needs_tcp_survives() => Run(GetHostAddressesOverTcp);

    [TestMethod]
    public void GetAddrInfo_with_a_scope_and_a_canonical_name_survives() => Run(GetAddrInfo);

    [TestMethod]
    public void GetNameInfo_survives() => Run(GetNameInfo);

    [TestMethod]
    public void Connect_survives() => Run(Connect);

    [TestMethod]
    public void WaitForNetwork_survives() => Run(WaitForNetwork);

    [TestMethod]
    public void Multicast_link_leaves_no_socket() => OwnNamespace.Run(UseAMulticastLinkInANamespace);

    [TestMethod]
    public void Event_that_could_not_be_followed_is_made_up_for() => Run(ChangeTheNetwork);

    [TestMethod]
    public void Start_that_fails_can_be_repeated() => Run(Start);

    private static void GetHostAddresses() => Survives("127.0.0.2 127.0.0.3", resolver => AddressesOf(resolver, "host.test"));

    private static void GetHostAddressesOverTcp() => Survives("127.0.0.2 127.0.0.3", resolver => AddressesOf(resolver, "long.test"));

    private static void GetAddrInfo() => Survives("host.test", resolver =>
    {
        AddressList list = new();
        Reason reason = resolver.GetAddrInfo("host.test%lo", "http", new AddressHints { Flags = AddrInfoFlags.CanonName }, list);
        string? name = list.First?.CanonicalName;
        Assert.AreEqual(reason == Reason.None, name != null);
        list.Dispose();
        return name ?? reason.ToString();
    });

    private static void GetNameInfo() => Survives("localhost http", resolver =>
    {
        Reason reason = resolver.GetNameInfo([127, 0, 0, 1], 80, NameInfoFlags.NameRequired, out string? host, out string? service);
        return reason == Reason.None ? $"{host} {service}" : $"{reason}{host}{service}";
    });

    private static void Connect()
    {
        using TcpListener listener = new(IPAddress.Parse("127.0.0.3"), Loopback.FreePort());
        listener.Start();
        string service = $"{((IPEndPoint)listener.LocalEndpoint).Port}";
        Survives("connected", resolver =>
        {
            using Socket? socket = resolver.Connect("host.test", service, out Reason reason);
            return socket == null ? reason.ToString() : "connected";
        });
    }

    private static void WaitForNetwork() => Survives("ready", resolver => resolver.WaitForNetwork(1000) ? "ready" : resolver.LastError.Reason.ToString());

    private static void UseAMulticastLinkInANamespace()
    {
        MulticastTests.AddInterface("one", "10.9.1.1/24");
        Run(UseAMulticastLink);
    }

    private static void UseAMulticastLink()
    {
        using SocketNetwork network = new();
        Peer group = Peer.Parse("224.0.0.251:5353")!;
        Sweep(failing =>
        {
            using Leaks leaks = new();
            IDatagramLink? link = null;
            failing(() => Shortage(() =>
            {
                link = network.OpenMulticast(50_000);
                Assert.IsTrue(link!.Send([1], 1, group));
                Assert.AreEqual(0, link.Receive(new byte[4], out _));
            }));
            link?.Close();
        });
    }

    private static void ChangeTheNetwork() => Sweep(failing =>
    {
        FakeAdapters adapters = new() { Describe = FakeAdapters.Lease("10.0.0.2", "10.0.0.1") };
        using SocketNetwork network = new(adapters, new FakeClock());
        adapters.Describe = FakeAdapters.Lease("10.1.0.2", "10.1.0.1", "10.1.0.53");
        failing(() =>
        {
            adapters.Flap();
            Shortage(() => Assert.HasCount(1, network.Facts.Servers));
        });

        Assert.AreEqual("10.1.0.53:53", network.Facts.Servers.Single().ToString());
        Assert.IsTrue(network.IsOnLink(Peer.Parse("10.1.0.9")!));
    });

    private static void Start()
    {
        ResolverOptions options = new() { Servers = [], Multicast = false };
        Sweep(failing =>
        {
            failing(() => Shortage(() => DeviceResolver.Start(options).Dispose()));

            using Resolver resolver = DeviceResolver.Start(options);
            Assert.IsTrue(resolver.WaitForNetwork(0));
        });
    }

    /// <summary>The call gives its result or says that memory ran out, holds nothing afterwards, and then works.</summary>
    private static void Survives(string expected, Func<Resolver, string> call)
    {
        using ScriptedServer server = new(Answer);
        using Leaks leaks = new();
        Sweep(failing =>
        {
            using LiveResolver live = new(server.Peer);
            string outcome = "";
            failing(() => outcome = call(live.Resolver));

            Assert.IsTrue(outcome == expected || outcome == Failed, outcome);
            Assert.AreEqual(0, live.Network.OpenLinks);
            ResolverStatistics state = live.Resolver.GetStatistics();
            Assert.AreEqual((4, 16), (state.FreeTaskBuffers, state.FreeAddressInfos));
            Assert.AreSame(BorrowAndReturn(live.Resolver), BorrowAndReturn(live.Resolver));
            Assert.AreEqual(expected, call(live.Resolver));
        });
    }

    private static AddressRequest BorrowAndReturn(Resolver resolver)
    {
        AddressRequest request = resolver.Addresses.Borrow();
        request.Return();
        return request;
    }

    private static byte[] Answer(WireQuery query)
    {
        if (query.Name == "long.test" && !query.OverTcp)
        {
            return query.Reply().Truncated().ToArray();
        }

        return (query.Type == WireQuery.A ? query.Reply().Address("127.0.0.2").Address("127.0.0.3") : query.Reply()).ToArray();
    }

    private static string AddressesOf(Resolver resolver, string name)
    {
        IPAddress[] addresses = resolver.GetHostAddresses(name);
        return addresses.Length == 0 ? resolver.LastError.Reason.ToString() : string.Join<IPAddress>(' ', addresses);
    }

    private static void Shortage(Action work)
    {
        try
        {
            work();
        }
        catch (OutOfMemoryException)
        {
            // The contract of the platform's interfaces allows this one.
        }
    }
}
