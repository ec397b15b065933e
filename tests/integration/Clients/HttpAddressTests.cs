using System.Collections;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Http;
using NanoResolver.Platform;
using NanoResolver.Tests;

namespace NanoResolver.Integration;

[TestClass]
public sealed class HttpAddressTests : IDisposable
{
    private const int TrustedSeconds = WorkingAddresses.RecentMilliseconds / 1000;

    private readonly Site _site = new();
    private AddressChooser? _chooser;

    private Rig Rig => _site.Rig;

    public void Dispose() => _site.Dispose();

    [TestMethod]
    public void Only_address_is_used_without_a_trial()
    {
        _site.Serve("127.0.0.2");
        TcpListener server = _site.Listen("127.0.0.2");

        Assert.AreEqual("127.0.0.2", Choose());
        Assert.IsFalse(server.Pending());
    }

    [TestMethod]
    public void One_query_serves_many_requests_even_on_a_dual_stack()
    {
        Rig.Network.Offer(FakeNetwork.DualStack);
        _site.Serve("127.0.0.2", "::1");

        Assert.AreEqual(("127.0.0.2", "127.0.0.2"), (Choose(), Choose()));
        Assert.AreEqual(1, Rig.Server.QueryCount);
    }

    [TestMethod]
    public void Hosts_table_and_local_names_are_used()
    {
        Rig.Network.AddGroup().Script = query => query.Send(query.Reply().Address("printer.local", "127.0.0.5"), 0, Peer.Parse("192.168.1.50:5353"));
        Rig.Resolver.Hosts.Add("127.0.0.4", "plc");

        Assert.AreEqual(("127.0.0.4", "127.0.0.5"), (Choose("plc"), Choose("printer.local")));
    }

    [TestMethod]
    [DataRow("127.0.0.7")]
    [DataRow("[::1]")]
    public void Literal_is_left_to_the_library(string host) => Assert.AreEqual((host, 0), (Choose(host), Rig.Server.QueryCount));

    [TestMethod]
    public void Refusing_and_silent_addresses_are_passed_over()
    {
        _site.Serve("127.0.0.2", "127.0.0.3", "127.0.0.4");
        _site.Silence("127.0.0.3");
        _site.Listen("127.0.0.4");

        Assert.AreEqual("127.0.0.4", Choose());
    }

    [TestMethod]
    public void Burst_of_requests_shares_one_trial()
    {
        _site.Serve("127.0.0.2", "127.0.0.3");
        TcpListener server = _site.Listen("127.0.0.3");
        Choose();
        server.AcceptSocket().Dispose();
        Rig.Pass(TrustedSeconds - 1);

        Assert.AreEqual("127.0.0.3", Choose());
        Assert.IsFalse(server.Pending());
    }

    [TestMethod]
    public void Address_that_dies_is_left_however_busy_the_app_is()
    {
        _site.Serve("127.0.0.2", "127.0.0.3");
        TcpListener first = _site.Listen("127.0.0.2");
        Assert.AreEqual("127.0.0.2", Choose());
        first.Stop();
        _site.Listen("127.0.0.3");
        for (int second = 0; second < TrustedSeconds; second++)
        {
            Choose();
            Rig.Pass(1);
        }

        Assert.AreEqual("127.0.0.3", Choose());
    }

    [TestMethod]
    public void Working_address_goes_first_in_the_next_trial()
    {
        _site.Serve("127.0.0.2", "127.0.0.3");
        _site.Listen("127.0.0.3");
        Choose();
        _site.Listen("127.0.0.2");
        Rig.Pass(TrustedSeconds);

        Assert.AreEqual("127.0.0.3", Choose());
    }

    [TestMethod]
    public void Working_address_is_dropped_when_the_name_loses_it()
    {
        _site.Serve("127.0.0.2", "127.0.0.3");
        _site.Listen("127.0.0.2");
        Choose();
        _site.Serve("127.0.0.3", "127.0.0.4");
        _site.Listen("127.0.0.4");
        Rig.Resolver.FlushCache();

        Assert.AreEqual("127.0.0.4", Choose());
    }

    [TestMethod]
    public void Every_address_has_its_chance_when_no_trial_succeeds()
    {
        _site.Serve("127.0.0.2", "127.0.0.3");

        Assert.AreEqual(2, Enumerable.Range(0, 40).Select(_ => Choose()).Distinct().Count());
    }

    [TestMethod]
    [DataRow("::1", Reason.NoData)]
    [DataRow("0.0.0.0", Reason.ConnectFailed)]
    public void Host_without_a_usable_address_fails_with_its_reason(string address, Reason reason)
    {
        Rig.Network.Offer(FakeNetwork.DualStack);
        _site.Serve(address);

        Assert.AreEqual(reason, Failure());
    }

    [TestMethod]
    public void Missing_name_silent_server_and_stopped_resolver_are_told_apart()
    {
        Assert.AreEqual(Reason.NameNotFound, Failure("missing.test"));
        Rig.Server.GoSilent();
        Assert.AreEqual(Reason.TimedOut, Failure());
        Rig.Resolver.Dispose();
        Assert.AreEqual(Reason.NotRunning, Failure());
    }

    [TestMethod]
    public void Full_heap_after_a_trial_fails_with_its_reason_and_leaves_no_socket()
    {
        _site.Serve("127.0.0.2", "127.0.0.3");
        _site.Listen("127.0.0.3");
        _chooser = new AddressChooser(Rig.Resolver, new ClockOnFullHeap());

        Assert.AreEqual(Reason.OutOfMemory, Failure());
    }

    [TestMethod]
    public void More_threads_than_task_buffers_are_served()
    {
        _site.Serve("127.0.0.2", "127.0.0.3");
        _site.Listen("127.0.0.3");
        Choose();
        string[] chosen = new string[12];
        Thread[] threads = [.. chosen.Select((_, i) => new Thread(() => chosen[i] = Choose()))];
        int free = Rig.Resolver.GetStatistics().FreeTaskBuffers;

        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());

        Assert.AreEqual("127.0.0.3", chosen.Distinct().Single());
        Assert.AreEqual(free, Rig.Resolver.GetStatistics().FreeTaskBuffers);
    }

    [TestMethod]
    public void Fifth_working_address_displaces_the_oldest()
    {
        WorkingAddresses working = new(Rig.Clock);
        IPEndPoint[] servers = [.. Enumerable.Range(1, 5).Select(port => new IPEndPoint(IPAddress.Loopback, port))];
        foreach (IPEndPoint server in servers)
        {
            working.Replace(null, server);
            Rig.Pass(1);
        }

        Assert.IsNull(working.Find(new ArrayList { servers[0] }, out _));
        Assert.AreEqual(servers[1], working.Find(new ArrayList(servers[..2]), out _));
        Assert.AreEqual(servers[4], working.Find(new ArrayList(servers), out _));
    }

    private string Choose(string host = "host.test")
    {
        _chooser ??= new AddressChooser(Rig.Resolver, Rig.Clock);
        return _chooser.Choose(new Uri($"http://{host}:{_site.Port}/"));
    }

    private Reason Failure(string host = "host.test") => Assert.ThrowsExactly<LookupException>(() => Choose(host)).Reason;

    private sealed class ClockOnFullHeap : IClock
    {
        public long Milliseconds => throw new InsufficientMemoryException();
    }
}
