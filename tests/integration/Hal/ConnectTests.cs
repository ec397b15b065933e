using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Hal;

namespace NanoResolver.Integration;

/// <summary>Every address here is in 127.0.0.0/8, on one port. One with no listener refuses; a black hole stays silent.</summary>
[TestClass]
public sealed class ConnectTests : IDisposable
{
    private readonly Stack<IDisposable> _owned = new();
    private readonly int _port = Loopback.FreePort();

    private string Service => _port.ToString(CultureInfo.InvariantCulture);

    [TestInitialize]
    public void Watch_for_leaks() => Own(new Leaks());

    public void Dispose()
    {
        while (_owned.TryPop(out IDisposable? owned))
        {
            owned.Dispose();
        }
    }

    [TestMethod]
    public void First_address_is_used_and_the_second_never_tried()
    {
        TcpListener first = Listen("127.0.0.2");
        TcpListener second = Listen("127.0.0.3");

        using Socket socket = Serve("127.0.0.2", "127.0.0.3").Connect("host.test", Service)!;
        using Socket accepted = first.AcceptSocket();
        accepted.Send([42]);

        Assert.AreEqual(1, socket.Receive(new byte[4]));
        Assert.AreEqual((true, 0), (socket.Blocking, socket.ReceiveTimeout));
        Assert.IsFalse(second.Pending());
    }

    [TestMethod]
    public void Refusing_and_silent_addresses_are_passed_over()
    {
        Hole("127.0.0.3");
        Listen("127.0.0.4");

        Assert.AreEqual("127.0.0.4", Connect(Serve("127.0.0.2", "127.0.0.3", "127.0.0.4")));
    }

    [TestMethod]
    [DataRow(4000)]
    [DataRow(1600)]
    public void Last_of_eight_addresses_has_its_turn_within_the_deadline(int milliseconds)
    {
        string[] addresses = [.. Enumerable.Range(2, 8).Select(i => $"127.0.0.{i}")];
        Array.ForEach(addresses[..^1], address => Hole(address));
        Listen(addresses[^1]);

        Assert.AreEqual(addresses[^1], Connect(Serve(addresses), milliseconds));
    }

    [TestMethod]
    public async Task Slow_first_address_still_wins_when_the_rest_are_dead()
    {
        string[] addresses = [.. Enumerable.Range(2, 8).Select(i => $"127.0.0.{i}")];
        BlackHole[] holes = [.. addresses.Select(Hole)];
        Resolver resolver = Serve(addresses);

        Task<string> connecting = Task.Run(() => Connect(resolver, 10_000));
        Assert.IsTrue(SpinWait.SpinUntil(() => Leaks.CountConnectingThreads() >= 4, 5000));
        await Task.Delay(400);
        holes[0].Open();

        Assert.AreEqual(addresses[0], await connecting);
    }

    [TestMethod]
    public void Refusal_by_every_address_is_not_a_time_out() => Assert.AreEqual("ConnectFailed", Connect(Serve("127.0.0.2", "127.0.0.3")));

    [TestMethod]
    public void Silence_ends_at_the_deadline_which_the_look_up_shares()
    {
        Hole("127.0.0.2");
        ScriptedServer silent = Own(new ScriptedServer(_ => null));
        Resolver resolver = Own(new LiveResolver(new ResolverOptions { TimeoutMilliseconds = 30_000 }, silent.Peer)).Resolver;
        resolver.Hosts.Add("127.0.0.2", "host.test");
        Stopwatch watch = Stopwatch.StartNew();

        Assert.AreEqual("ConnectTimedOut", Connect(resolver, 600));
        Assert.IsInRange(550, 10_000, watch.ElapsedMilliseconds);
    }

    [TestMethod]
    public void Hosts_table_answers_in_time_to_connect_when_the_server_is_silent()
    {
        Listen("127.0.0.2");
        ScriptedServer silent = Own(new ScriptedServer(_ => null));
        Resolver resolver = Own(new LiveResolver(new ResolverOptions { TimeoutMilliseconds = 2000 }, silent.Peer)).Resolver;
        resolver.Hosts.Add("127.0.0.2", "host.test");

        using Socket? socket = resolver.Connect("host.test", Service, out Reason reason);
        Assert.AreEqual(Reason.None, reason);
    }

    [TestMethod]
    public void Blocked_name_does_not_connect_to_this_device()
    {
        Listen("127.0.0.1");
        Resolver resolver = Serve("0.0.0.0");

        Assert.AreEqual("ConnectFailed", Connect(resolver));
        Assert.IsNull(resolver.Connect("::ffff:0.0.0.0", Service));
    }

    [TestMethod]
    [DataRow("127.0.0.1", "127.0.0.1")]
    [DataRow("::ffff:127.0.0.1", "127.0.0.1")]
    [DataRow("localhost", "127.0.0.1")]
    [DataRow("::1", "::1")]
    public void Literal_needs_no_server(string node, string address)
    {
        Needs.IPv6Loopback();
        TcpListener listener = Listen(address);

        using Socket? socket = Own(new LiveResolver()).Resolver.Connect(node, Service);
        Assert.AreEqual(listener.LocalEndpoint, socket?.RemoteEndPoint);
    }

    [TestMethod]
    [DataRow("absent.test", "80", 1000, Reason.NoServer)]
    [DataRow("bad name", "80", 1000, Reason.BadCharacter)]
    [DataRow("127.0.0.1", "no-such-service", 1000, Reason.UnknownService)]
    [DataRow("127.0.0.1", null, 1000, Reason.InvalidArgument)]
    [DataRow("127.0.0.1", "80", 0, Reason.InvalidArgument)]
    public void Bad_input_gives_its_reason(string node, string? service, int milliseconds, Reason expected)
    {
        Assert.IsNull(Own(new LiveResolver()).Resolver.Connect(node, service, milliseconds, out Reason reason));
        Assert.AreEqual(expected, reason);
    }

    [TestMethod]
    public void Many_calls_do_not_exhaust_the_getaddrinfo_pool()
    {
        Resolver resolver = Serve("127.0.0.2", "127.0.0.3");
        for (int i = 0; i < 50; i++)
        {
            Assert.AreEqual("ConnectFailed", Connect(resolver));
        }
    }

    [TestMethod]
    public void No_getaddrinfo_pool_is_needed()
    {
        Listen("127.0.0.2");
        Resolver resolver = Own(new LiveResolver(new ResolverOptions { AddressInfoEntries = 0, AddressInfoCalls = 0 })).Resolver;
        resolver.Hosts.Add("127.0.0.2", "host.test");

        Assert.AreEqual("127.0.0.2", Connect(resolver));
    }

    [TestMethod]
    public void Overload_without_a_reason_sets_the_last_error_and_takes_no_task_buffer()
    {
        Listen("127.0.0.2");
        Resolver resolver = Own(new LiveResolver()).Resolver;

        Assert.IsNull(resolver.Connect("127.0.0.3", Service));
        Assert.AreEqual(Reason.ConnectFailed, resolver.LastError.Reason);
        Assert.AreEqual(4, resolver.GetStatistics().FreeTaskBuffers);
        resolver.Connect("127.0.0.2", Service)!.Dispose();
        Assert.AreEqual(Reason.None, resolver.LastError.Reason);
    }

    [TestMethod]
    public void Families_take_turns()
    {
        Needs.IPv6Loopback();
        Resolver resolver = Own(new LiveResolver()).Resolver;
        Array.ForEach(["127.0.0.2", "127.0.0.3", "::1"], address => resolver.Hosts.Add(address, "host.test"));
        Listen("127.0.0.3");
        Listen("::1");

        Assert.AreEqual("::1", Connect(resolver));
    }

    [TestMethod]
    public void End_point_keeps_the_scope_of_a_link_local_address()
    {
        Needs.IPv6Loopback();
        using AddressList list = new();
        Own(new LiveResolver()).Resolver.GetAddrInfo("fe80::1%lo", "443", null, list);

        Assert.AreEqual("[fe80::1%1]:443", list.First!.ToIPEndPoint().ToString());
        Assert.AreEqual("[fe80::1%1]:443", list.First.ToIPEndPoint().ToPeer().ToString());
    }

    private string Connect(Resolver resolver, int milliseconds = 4000)
    {
        using Socket? socket = resolver.Connect("host.test", Service, milliseconds, out Reason reason);
        Assert.AreEqual(socket == null, reason != Reason.None);
        return socket == null ? reason.ToString() : ((IPEndPoint)socket.RemoteEndPoint!).Address.ToString();
    }

    private Resolver Serve(params string[] addresses)
    {
        ScriptedServer server = Own(new ScriptedServer(query =>
            addresses.Where(_ => query.Type == WireQuery.A).Aggregate(query.Reply(), (reply, address) => reply.Address(address)).ToArray()));
        return Own(new LiveResolver(server.Peer)).Resolver;
    }

    private TcpListener Listen(string address)
    {
        TcpListener listener = Own(new TcpListener(IPAddress.Parse(address), _port));
        listener.Start();
        return listener;
    }

    private BlackHole Hole(string address) => Own(new BlackHole(address, _port));

    private T Own<T>(T owned)
        where T : IDisposable
    {
        _owned.Push(owned);
        return owned;
    }
}
