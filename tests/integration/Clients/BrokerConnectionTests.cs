using System.Net.Sockets;
using System.Security.Authentication;
using NanoResolver.Mqtt;
using NanoResolver.Tests;

namespace NanoResolver.Integration;

[TestClass]
public sealed class BrokerConnectionTests : IDisposable
{
    private const int Patience = 10_000;

    private readonly Site _site = new();
    private readonly TcpListener _broker;
    private BrokerConnection? _connection;

    public BrokerConnectionTests()
    {
        _site.Serve("127.0.0.2");
        _broker = _site.Listen("127.0.0.2");
    }

    private Rig Rig => _site.Rig;

    public void Dispose()
    {
        _connection?.Close();
        _site.Dispose();
    }

    [TestMethod]
    public void Nothing_is_sent_before_the_first_connect()
    {
        BrokerConnection connection = Make();

        Assert.AreEqual((0, false), (Rig.Server.QueryCount, _broker.Pending()));
        Assert.AreEqual((0, false), (connection.Receive(new byte[1]), connection.Wait(0)));
        Assert.ThrowsExactly<IOException>(() => connection.Send([1]));
    }

    [TestMethod]
    public async Task Message_that_comes_in_pieces_is_received_whole()
    {
        BrokerConnection connection = Open();
        using Socket peer = _broker.AcceptSocket();
        byte[] message = new byte[3];
        Assert.IsFalse(connection.Wait(0));
        peer.Send([1]);
        Assert.IsTrue(connection.Wait(Patience));
        Task<int> received = Task.Run(() => connection.Receive(message));
        SpinWait.SpinUntil(() => message[0] == 1, Patience);
        peer.Send([2, 3, 4]);

        Assert.AreEqual(3, await received);
        Assert.AreEqual("010203", Convert.ToHexString(message));
        Assert.AreEqual((2, 2), (connection.Send([5, 6]), peer.Receive(message)));
    }

    [TestMethod]
    public void Message_that_is_cut_short_reads_as_the_end()
    {
        BrokerConnection connection = Open();
        using (Socket peer = _broker.AcceptSocket())
        {
            peer.Send([1]);
        }

        Assert.AreEqual(0, connection.Receive(new byte[2]));
    }

    [TestMethod]
    public void Reconnect_closes_the_old_connection_and_finds_a_broker_that_moved()
    {
        BrokerConnection connection = Open();
        using Socket old = _broker.AcceptSocket();
        _site.Serve("127.0.0.3");
        TcpListener moved = _site.Listen("127.0.0.3");
        Rig.Pass(Rig.Server.Ttl + 1);

        connection.Open();

        Assert.IsTrue(moved.Server.Poll(Patience * 1000, SelectMode.SelectRead));
        Assert.AreEqual(0, old.Receive(new byte[1]));
    }

    [TestMethod]
    public void Failure_has_its_reason_and_the_next_connect_may_succeed()
    {
        BrokerConnection connection = Make();
        Rig.Server.GoSilent();
        BrokerException error = Assert.ThrowsExactly<BrokerException>(connection.Open);
        Assert.AreEqual("No connection to broker.test. " + Reason.TimedOut.ToMessage(), error.Message);

        Rig.Pass(600);
        _site.Serve("127.0.0.3");
        Assert.AreEqual(Reason.ConnectFailed, Assert.ThrowsExactly<BrokerException>(connection.Open).Reason);

        _site.Listen("127.0.0.3");
        connection.Open();
        Assert.AreEqual(1, connection.Send([1]));
    }

    [TestMethod]
    public void Handshake_gets_the_apps_name_and_all_data_goes_through_it()
    {
        Rig.Server.Script = query => query.Send(query.Reply().Cname("broker.test", "other.test").Address("other.test", "127.0.0.2"));
        using MemoryStream secured = new();
        string? checkedName = null;
        BrokerConnection connection = Open((_, host) =>
        {
            checkedName = host;
            return secured;
        });

        connection.Send([7]);

        Assert.AreEqual(("broker.test", 1L), (checkedName, secured.Length));
    }

    [TestMethod]
    [DataRow(typeof(AuthenticationException))]
    [DataRow(typeof(OutOfMemoryException))]
    public void Failed_handshake_closes_the_socket_and_nothing_goes_in_the_clear(Type kind)
    {
        Exception failure = (Exception)Activator.CreateInstance(kind)!;
        BrokerConnection connection = Make((_, _) => throw failure);

        Assert.AreSame(failure, Assert.Throws<Exception>(connection.Open));
        Assert.ThrowsExactly<IOException>(() => connection.Send([1]));
        using Socket peer = _broker.AcceptSocket();
        Assert.AreEqual(0, peer.Receive(new byte[1]));
    }

    [TestMethod]
    public void Bad_arguments_are_refused_at_once()
    {
        Assert.ThrowsExactly<ArgumentNullException>(() => new BrokerConnection(Rig.Resolver, null!, 1883, null));
        Assert.ThrowsExactly<ArgumentOutOfRangeException>(() => new BrokerConnection(Rig.Resolver, "broker.test", 0, null));
        Assert.ThrowsExactly<ArgumentOutOfRangeException>(() => new BrokerConnection(Rig.Resolver, "broker.test", 65536, null));
    }

    private BrokerConnection Make(Handshake? handshake = null)
    {
        _connection = new BrokerConnection(Rig.Resolver, "broker.test", _site.Port, handshake);
        return _connection;
    }

    private BrokerConnection Open(Handshake? handshake = null)
    {
        BrokerConnection connection = Make(handshake);
        connection.Open();
        return connection;
    }
}
