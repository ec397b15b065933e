using System.Net;
using System.Net.Sockets;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Integration;

[TestClass]
public sealed class DatagramLinkTests : IDisposable
{
    private const int Patience = 10_000;

    private readonly SocketNetwork _network = new();
    private readonly int _port = Loopback.FreePort();
    private readonly byte[] _buffer = new byte[16];
    private readonly IDatagramLink _link;

    public DatagramLinkTests() => _link = _network.OpenDatagram(_port)!;

    public void Dispose()
    {
        _link.Close();
        _network.Dispose();
    }

    [TestMethod]
    public void Reply_comes_from_the_very_peer_that_was_sent_to()
    {
        using UdpClient server = Listen(IPAddress.Loopback);
        foreach (Peer peer in new[] { PeerOf(server), PeerOf(server) })
        {
            Assert.IsTrue(_link.Send([1, 2, 3, 4], 3, peer));
            Assert.AreEqual(_port, Echo(server).Port);

            Assert.AreEqual(3, Take(out Peer? from));
            Assert.AreSame(peer, from);
            CollectionAssert.AreEqual(new byte[] { 1, 2, 3 }, _buffer[..3]);
        }
    }

    [TestMethod]
    public void Stranger_is_reported_with_its_own_address()
    {
        using UdpClient server = Listen(IPAddress.Loopback);
        using UdpClient stranger = Listen(IPAddress.Loopback);
        _link.Send([1], 1, PeerOf(server));
        stranger.Send([9], new IPEndPoint(IPAddress.Loopback, _port));

        Take(out Peer? from);
        Assert.AreEqual(PeerOf(stranger).ToString(), from!.ToString());
    }

    [TestMethod]
    public void More_peers_than_are_cached_are_still_told_apart()
    {
        UdpClient[] servers = [.. Enumerable.Range(0, 9).Select(_ => Listen(IPAddress.Loopback))];
        Array.ForEach(servers, server => _link.Send([1], 1, PeerOf(server)));
        foreach (UdpClient server in servers)
        {
            Echo(server);
            Take(out Peer? from);
            Assert.AreEqual(PeerOf(server).ToString(), from!.ToString());
            server.Dispose();
        }
    }

    [TestMethod]
    public void One_link_serves_both_families()
    {
        Needs.IPv6Loopback();
        using UdpClient four = Listen(IPAddress.Loopback);
        using UdpClient six = Listen(IPAddress.IPv6Loopback);
        Peer[] peers = [PeerOf(four), PeerOf(six)];
        Assert.IsTrue(peers.All(peer => _link.Send([1], 1, peer)));
        Assert.IsFalse(_link.Wait(20));

        Echo(six);
        Take(out Peer? first);
        Echo(four);
        Take(out Peer? second);

        Assert.AreSame(peers[1], first);
        Assert.AreSame(peers[0], second);
    }

    [TestMethod]
    public void Mapped_address_is_reached_over_ipv4()
    {
        using UdpClient server = Listen(IPAddress.Loopback);
        Peer peer = Peer.Parse($"[::ffff:127.0.0.1]:{PeerOf(server).Port}")!;
        _link.Send([1], 1, peer);
        Echo(server);

        Take(out Peer? from);
        Assert.AreSame(peer, from);
    }

    [TestMethod]
    public void Closed_port_does_not_fail_the_link()
    {
        using UdpClient server = Listen(IPAddress.Loopback);
        Assert.IsTrue(_link.Send([1], 1, Peer.Parse($"127.0.0.1:{Loopback.FreePort()}")!));
        Assert.AreEqual(0, _link.Receive(_buffer, out _));
        Assert.IsTrue(_link.Send([1], 1, PeerOf(server)));
        Echo(server);

        Assert.AreEqual(1, Take(out _));
    }

    [TestMethod]
    [DataRow("127.0.0.1")]
    [DataRow("[::1]")]
    public void Closed_port_is_reported_once_for_each_datagram_and_costs_the_next_server_nothing(string address)
    {
        Needs.Linux();
        Needs.IPv6Loopback();
        using UdpClient server = Listen(IPAddress.Parse(address));
        Peer closed = Peer.Parse($"{address}:{Loopback.FreePort()}")!;
        Assert.IsTrue(_link.Send([1], 1, closed) && _link.Send([2], 1, PeerOf(server)) && _link.Send([3], 1, closed));

        for (int i = 0; i < 2; i++)
        {
            Take(out Peer? from);
            Assert.IsNull(from);
            Assert.AreSame(closed, ((IClosedPortReports)_link).TakeClosedPort());
        }

        Assert.IsNull(((IClosedPortReports)_link).TakeClosedPort());
        Assert.IsFalse(_link.Wait(0));
        Echo(server);
        Assert.AreEqual(1, Take(out _));
    }

    [TestMethod]
    public void Report_that_nobody_takes_ends_one_wait_only()
    {
        Needs.Linux();
        _link.Send([1], 1, Peer.Parse($"127.0.0.1:{Loopback.FreePort()}")!);

        Assert.AreEqual(0, Take(out _));
        Assert.IsFalse(_link.Wait(0));
    }

    [TestMethod]
    [Timeout(Patience, CooperativeCancellation = false)]
    public void Receive_does_not_wait_when_there_is_nothing()
    {
        Assert.IsFalse(_link.Wait(-1));
        Assert.AreEqual(0, _link.Receive(_buffer, out Peer? from));
        Assert.IsNull(from);
    }

    [TestMethod]
    [DataRow(0, 0)]
    [DataRow(4000, 16)]
    public void Datagram_of_any_size_is_taken_once(int sent, int stored)
    {
        using UdpClient server = Listen(IPAddress.Loopback);
        server.Send(new byte[sent], new IPEndPoint(IPAddress.Loopback, _port));

        Assert.IsTrue(_link.Wait(int.MaxValue));
        Assert.AreEqual(stored, _link.Receive(_buffer, out Peer? from));
        Assert.IsNotNull(from);
        Assert.IsFalse(_link.Wait(0));
    }

    [TestMethod]
    public void Port_is_taken_until_the_link_is_closed()
    {
        Assert.IsNull(_network.OpenDatagram(_port));
        _link.Close();

        IDatagramLink? again = _network.OpenDatagram(_port);
        Assert.IsNotNull(again);
        again.Close();
    }

    [TestMethod]
    public void Closed_link_reports_failure_and_opens_nothing()
    {
        _link.Close();

        Assert.IsFalse(_link.Send([1], 1, Peer.Parse($"127.0.0.1:{_port}")!));
        Assert.IsTrue(_link.Wait(Patience));
        Assert.AreEqual(-1, _link.Receive(_buffer, out _));
    }

    private static UdpClient Listen(IPAddress address) => new(new IPEndPoint(address, 0)) { Client = { ReceiveTimeout = Patience } };

    private static Peer PeerOf(UdpClient server) => ((IPEndPoint)server.Client.LocalEndPoint!).ToPeer();

    private static IPEndPoint Echo(UdpClient server)
    {
        IPEndPoint? client = null;
        server.Send(server.Receive(ref client), client);
        return client;
    }

    private int Take(out Peer? from)
    {
        Assert.IsTrue(_link.Wait(Patience));
        return _link.Receive(_buffer, out from);
    }
}
