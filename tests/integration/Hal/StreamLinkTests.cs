using System.Net;
using System.Net.Sockets;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Integration;

[TestClass]
public sealed class StreamLinkTests : IDisposable
{
    private const int Patience = 10_000;

    private readonly SocketNetwork _network = new();
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly byte[] _buffer = new byte[8];

    public StreamLinkTests() => _listener.Start();

    private Peer Server => ((IPEndPoint)_listener.LocalEndpoint).ToPeer();

    public void Dispose()
    {
        _listener.Dispose();
        _network.Dispose();
    }

    [TestMethod]
    public void Bytes_pass_both_ways_until_the_server_closes()
    {
        IStreamLink link = _network.OpenStream(Server)!;
        using Socket server = _listener.AcceptSocket();
        Assert.AreEqual(0, link.Receive(_buffer, 0, 8, Patience));

        Assert.AreEqual(2, link.Send([1, 2, 3], 2));
        Assert.AreEqual(2, server.Receive(new byte[8]));
        Assert.AreEqual(0, link.Receive(_buffer, 0, 8, 10));
        server.Send([7, 8, 9]);
        server.Close();

        Assert.AreEqual(2, link.Receive(_buffer, 1, 2, Patience));
        Assert.AreEqual(1, link.Receive(_buffer, 3, 5, Patience));
        CollectionAssert.AreEqual(new byte[] { 0, 7, 8, 9, 0 }, _buffer[..5]);
        Assert.AreEqual(-1, link.Receive(_buffer, 0, 8, Patience));
        Assert.AreEqual(-1, link.Send([1], 1));
        link.Close();
    }

    [TestMethod]
    [Timeout(Patience, CooperativeCancellation = false)]
    public void Connection_made_between_calls_does_not_leave_the_query_waiting()
    {
        IStreamLink link = _network.OpenStream(Server)!;
        using Socket server = _listener.AcceptSocket();
        Thread.Sleep(50);

        Assert.AreEqual(0, link.Receive(_buffer, 0, 8, int.MaxValue));
        Assert.AreEqual(1, link.Send([1], 1));
        link.Close();
    }

    [TestMethod]
    public void Refused_connection_fails()
    {
        using Leaks leaks = new();
        IStreamLink link = _network.OpenStream(Peer.Parse($"127.0.0.1:{Loopback.FreePort()}")!)!;

        Assert.AreEqual(-1, link.Receive(_buffer, 0, 8, Patience));
        Assert.AreEqual(-1, link.Send([1], 1));
        link.Close();
    }

    [TestMethod]
    [Timeout(Patience, CooperativeCancellation = false)]
    public void Stalled_connection_blocks_nothing_and_closing_ends_its_thread()
    {
        using Leaks leaks = new();
        using BlackHole hole = new("127.0.0.1");
        IStreamLink link = _network.OpenStream(hole.EndPoint.ToPeer())!;

        Assert.AreEqual(0, link.Receive(_buffer, 0, 8, 100));
        Assert.AreEqual(0, link.Send([1], 1));
        Assert.IsTrue(SpinWait.SpinUntil(() => Leaks.CountConnectingThreads() == 1, Patience));
        link.Close();
        Assert.IsTrue(SpinWait.SpinUntil(() => Leaks.CountConnectingThreads() == 0, Patience));
    }

    [TestMethod]
    public void Closing_as_the_thread_starts_leaks_nothing()
    {
        using Leaks leaks = new();
        using BlackHole hole = new("127.0.0.1");
        for (int i = 0; i < 200; i++)
        {
            IStreamLink link = _network.OpenStream(hole.EndPoint.ToPeer())!;
            Thread.SpinWait(i * 20);
            link.Close();
            Assert.AreEqual(-1, link.Send([1], 1));
        }
    }
}
