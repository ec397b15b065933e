using System.Net;
using NanoResolver.Hal;

namespace NanoResolver.Integration;

[TestClass]
public sealed class DnsmasqTests : RealServerTests
{
    private protected override ServerProcess Start(params string[] lines) => Dnsmasq.Start(lines);

    private protected override string[] Host(string name, string address) => [$"host-record={name},{address}"];

    private protected override string Alias(string name, string target) => $"cname={name},{target}";
}

[TestClass]
public sealed class UnboundTests : RealServerTests
{
    [TestMethod]
    public void Denial_with_an_soa_record_is_cached()
    {
        using ServerProcess server = Start();
        using LiveResolver live = new(server.Peer);
        Assert.AreEqual(Reason.NameNotFound, Found.ByName(live.Resolver, "absent.test").Reason);

        Assert.AreEqual(Reason.NameNotFound, Found.ByName(live.Resolver, "absent.test").Reason);
        Assert.AreEqual(1, live.Network.Datagrams);
    }

    private protected override ServerProcess Start(params string[] lines) => Unbound.Start(lines);

    private protected override string[] Host(string name, string address) =>
        [Unbound.Record($"{name}. 60 {(address.Contains(':') ? "AAAA" : "A")} {address}"), $"local-data-ptr: '{address} 60 {name}.'"];

    // Unbound does not follow a CNAME in its local data, so here the resolver has to ask again.
    private protected override string Alias(string name, string target) => Unbound.Record($"{name}. 60 CNAME {target}.");
}

/// <summary>The same look-ups through each real server.</summary>
public abstract class RealServerTests
{
    [TestMethod]
    public void Name_gives_every_address_of_the_family_asked_for()
    {
        using ServerProcess server = StartPlant();
        using LiveResolver live = new(server.Peer);

        Assert.AreEqual("plc.plant.test () 192.0.2.10 192.0.2.11", Found.ByName(live.Resolver, "plc.plant.test").ToString());
        Assert.AreEqual("plc.plant.test () 2001:db8::10", Found.ByName(live.Resolver, "plc.plant.test", Family.Inet6).ToString());
    }

    [TestMethod]
    public void Getaddrinfo_gives_both_families_and_the_canonical_name()
    {
        Needs.IPv6Loopback();
        using ServerProcess server = StartPlant();
        using LiveResolver live = new(server.Peer);

        Assert.AreEqual("plc.plant.test () 192.0.2.10 192.0.2.11 2001:db8::10", Found.ByNode(live.Resolver, "www.plant.test").ToString());
        Assert.AreEqual("printer.plant.test () 192.0.2.20", Found.ByNode(live.Resolver, "printer.plant.test").ToString());
    }

    [TestMethod]
    public void Chain_gives_its_last_name_as_official_and_the_others_as_aliases()
    {
        using ServerProcess server = StartPlant();
        using LiveResolver live = new(server.Peer);

        Assert.AreEqual(
            "plc.plant.test (www.plant.test line.plant.test) 192.0.2.10 192.0.2.11",
            Found.ByName(live.Resolver, "www.plant.test").ToString());
    }

    [TestMethod]
    public void Address_gives_its_name()
    {
        using ServerProcess server = StartPlant();
        using LiveResolver live = new(server.Peer);

        Assert.AreEqual("printer.plant.test () 192.0.2.20", Found.ByAddress(live.Resolver, "192.0.2.20").ToString());
        Assert.AreEqual("plc.plant.test () 2001:db8::10", Found.ByAddress(live.Resolver, "2001:db8::10").ToString());
        Assert.AreEqual(Reason.NameNotFound, Found.ByAddress(live.Resolver, "192.0.2.99").Reason);

        Assert.AreEqual(Reason.None, live.Resolver.GetNameInfo([192, 0, 2, 20], 1883, 0, out string? host, out string? service));
        Assert.AreEqual(("printer.plant.test", "mqtt"), (host, service));
    }

    [TestMethod]
    public void Search_list_completes_a_short_name_unless_it_ends_in_a_dot()
    {
        using ServerProcess server = StartPlant();
        using LiveResolver live = new(new ResolverOptions { Search = ["office.test", "plant.test"] }, server.Peer);

        Found found = Found.ByName(live.Resolver, "printer");
        Assert.AreEqual(("printer.plant.test", "192.0.2.20"), (found.Name, found.Addresses.Single()));
        Assert.AreNotEqual(Reason.None, Found.ByName(live.Resolver, "printer.").Reason);
    }

    [TestMethod]
    public void Missing_name_missing_record_and_refusal_are_told_apart()
    {
        using ServerProcess server = StartPlant();
        using LiveResolver live = new(server.Peer);

        Assert.AreEqual(Reason.NameNotFound, Found.ByName(live.Resolver, "absent.plant.test").Reason);
        Assert.AreEqual(Reason.NoData, Found.ByName(live.Resolver, "printer.plant.test", Family.Inet6).Reason);
        Assert.AreEqual(Reason.Refused, Found.ByName(live.Resolver, "www.example.com").Reason);
    }

    [TestMethod]
    public void Stopped_server_leaves_the_cache_and_the_hosts_table()
    {
        using ServerProcess server = StartPlant();
        using LiveResolver live = new(new ResolverOptions { TimeoutMilliseconds = 700 }, server.Peer);
        live.Resolver.Hosts.Add("192.0.2.77", "plc.plant.test");
        Assert.AreEqual(AnswerSource.Dns, live.Resolver.GetHostByName("printer.plant.test")!.Source);

        server.Stop();

        Assert.AreEqual(AnswerSource.Cache, live.Resolver.GetHostByName("printer.plant.test")!.Source);
        Assert.AreEqual("plc.plant.test () 192.0.2.77", Found.ByName(live.Resolver, "plc.plant.test").ToString());
    }

    [TestMethod]
    [DataRow(60, 0, DisplayName = "about 1,000 bytes, over EDNS")]
    [DataRow(100, 1, DisplayName = "about 1,650 bytes, over TCP")]
    public void Large_answer_arrives(int count, int connections)
    {
        string[] addresses = [.. Enumerable.Range(1, count).Select(i => $"198.51.100.{i}")];
        using ServerProcess server = Start([.. addresses.SelectMany(address => Host("many.test", address))]);
        using LiveResolver live = new(new ResolverOptions { MaxAddresses = 32 }, server.Peer);

        Found found = Found.ByName(live.Resolver, "many.test");

        Assert.HasCount(32, found.Addresses.Intersect(addresses).ToArray(), found.ToString());
        Assert.IsTrue(found.Truncated);
        Assert.AreEqual(connections, live.Network.Streams);
    }

    [TestMethod]
    public void Both_families_arrive_when_each_needs_tcp()
    {
        Needs.IPv6Loopback();
        using ServerProcess server = Start([.. Enumerable.Range(1, 100).SelectMany(i => Host("many.test", $"198.51.100.{i}").Concat(Host("many.test", $"2001:db8::{i}")))]);
        using LiveResolver live = new(server.Peer);

        Found found = Found.ByNode(live.Resolver, "many.test");

        Assert.AreEqual((8, 8), (found.Addresses.Count(address => address.Contains('.')), found.Addresses.Count(address => address.Contains(':'))), found.ToString());
        Assert.AreEqual(1, live.Network.Streams);
    }

    [TestMethod]
    public void Kept_connection_serves_every_look_up_and_is_reopened_after_a_restart()
    {
        using ServerProcess server = StartPlant();
        using LiveResolver live = new(server.Peer);
        using HostEntryData data = new();
        HostEntry host = new();
        string Find(string name) => Found.Of(live.Resolver.GetHostByName(name, Family.Inet, host, data), host).ToString();

        live.Resolver.SetHostEnt(stayOpen: true, data);
        Assert.AreEqual("printer.plant.test () 192.0.2.20", Find("printer.plant.test"));
        Assert.AreEqual("NameNotFound", Find("absent.plant.test"));
        Assert.AreEqual((0, 1), (live.Network.Datagrams, live.Network.Streams));

        server.Stop();
        server.Resume();
        Assert.AreEqual("plc.plant.test () 192.0.2.10 192.0.2.11", Find("plc.plant.test"));
        Assert.AreEqual((0, 2), (live.Network.Datagrams, live.Network.Streams));

        live.Resolver.EndHostEnt(data);
        Assert.AreEqual("NameNotFound", Find("other.plant.test"));
        Assert.AreEqual((1, 2), (live.Network.Datagrams, live.Network.Streams));
    }

    [TestMethod]
    public void Bridges_give_the_same_addresses_as_system_types()
    {
        using ServerProcess server = StartPlant();
        using LiveResolver live = new(server.Peer);
        using AddressList list = new();
        live.Resolver.GetAddrInfo("printer.plant.test", "https", null, list);

        Assert.AreEqual(IPEndPoint.Parse("192.0.2.20:443"), list.First!.ToIPEndPoint());
        CollectionAssert.AreEquivalent(
            new[] { IPAddress.Parse("192.0.2.10"), IPAddress.Parse("192.0.2.11") },
            live.Resolver.GetHostByName("plc.plant.test")!.ToIPAddresses());
    }

    private protected abstract ServerProcess Start(params string[] lines);

    private protected abstract string[] Host(string name, string address);

    private protected abstract string Alias(string name, string target);

    private ServerProcess StartPlant() => Start(
    [
        .. Host("plc.plant.test", "192.0.2.10"),
        .. Host("plc.plant.test", "192.0.2.11"),
        .. Host("plc.plant.test", "2001:db8::10"),
        .. Host("printer.plant.test", "192.0.2.20"),
        Alias("www.plant.test", "line.plant.test"),
        Alias("line.plant.test", "plc.plant.test"),
    ]);
}
