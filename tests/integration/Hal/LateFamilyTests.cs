using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Hal;

namespace NanoResolver.Integration;

/// <summary>Connect, when the server answers for one family long after the other.</summary>
[TestClass]
public sealed class LateFamilyTests
{
    private const int Deadline = 20_000;

    [TestMethod]
    public void Late_family_is_tried_when_the_first_refuses_or_is_silent() => OwnNamespace.Run(ConnectToTheLateFamily);

    [TestMethod]
    public void Connection_to_the_first_family_does_not_wait_for_the_other() => OwnNamespace.Run(ConnectToTheFirstFamily);

    private static void ConnectToTheLateFamily()
    {
        GiveBothFamilies();
        foreach ((string first, string late) in new[] { ("10.9.0.1", "2001:db8::1"), ("2001:db8::1", "10.9.0.1") })
        {
            using TcpListener listener = Listen(late);
            int port = ((IPEndPoint)listener.LocalEndpoint).Port;
            Assert.AreEqual(late, Connect(first, late, port));

            using BlackHole silent = new(first, port);
            Assert.AreEqual(late, Connect(first, late, port));
        }
    }

    private static void ConnectToTheFirstFamily()
    {
        GiveBothFamilies();
        foreach (string first in new[] { "10.9.0.1", "2001:db8::1" })
        {
            using TcpListener listener = Listen(first);
            Stopwatch watch = Stopwatch.StartNew();

            Assert.AreEqual(first, Connect(first, null, ((IPEndPoint)listener.LocalEndpoint).Port));
            Assert.IsLessThan(Deadline / 4, watch.ElapsedMilliseconds);
        }
    }

    private static void GiveBothFamilies()
    {
        Needs.IPv6Loopback();
        OwnNamespace.Ip("address add 10.9.0.1/24 dev lo");
        OwnNamespace.Ip("address add 2001:db8::1/64 dev lo nodad");
    }

    private static TcpListener Listen(string address)
    {
        TcpListener listener = new(IPAddress.Parse(address), 0);
        listener.Start();
        return listener;
    }

    /// <summary>The server answers at once for the first address's family. For the other it is silent for a second, or for good.</summary>
    private static string Connect(string first, string? late, int port)
    {
        Stopwatch? sinceAsked = null;
        using ScriptedServer server = new(query =>
        {
            sinceAsked ??= Stopwatch.StartNew();
            if ((query.Type == WireQuery.A) == first.Contains('.'))
            {
                return query.Reply().Address(first).ToArray();
            }

            return late == null || sinceAsked.ElapsedMilliseconds < 1000 ? null : query.Reply().Address(late).ToArray();
        });
        using LiveResolver live = new(new ResolverOptions { TimeoutMilliseconds = Deadline }, server.Peer);
        using Socket? socket = live.Resolver.Connect("host.test", $"{port}", out Reason reason);

        Assert.AreEqual(0, live.Network.OpenLinks);
        return socket == null ? reason.ToString() : ((IPEndPoint)socket.RemoteEndPoint!).Address.ToString();
    }
}
