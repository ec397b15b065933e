using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Xml.Linq;
using NanoResolver.Discovery;
using NanoResolver.Hal;

namespace NanoResolver.Integration;

/// <summary>Multicast against real avahi-daemons. Each takes seconds to claim its names, so one test asks several things.</summary>
[TestClass]
public sealed class AvahiTests
{
    private const string Office = "Büro 2.1 東 😀";

    [TestMethod]
    public void Local_names_resolve_in_every_forward_call() => Avahi.Run(Resolve);

    [TestMethod]
    public void Link_and_unicast_server_share_local() => Avahi.Run(ResolveBesideDnsmasq);

    [TestMethod]
    public void Browse_finds_the_instances_on_two_links_and_query_takes_their_names() => Avahi.Run(BrowseTwoLinks);

    [TestMethod]
    public void Browse_asks_for_what_did_not_fit_in_the_reply() => Avahi.Run(BrowseMany);

    [TestMethod]
    public void Twenty_instances_on_one_host_are_all_found_or_the_list_says_that_it_is_short() => Avahi.Run(BrowseTwenty);

    [TestMethod]
    public void App_goes_from_a_service_type_to_a_connection() => Avahi.Run(BrowseAndConnect);

    [TestMethod]
    public void Appliance_browses_queries_and_connects() => Avahi.Run(DriveAppliance);

    private static void Resolve()
    {
        using Avahi avahi = Avahi.Start("gateway", 1, ["10.9.1.7 plc.local", "2001:db8::7 plc.local"]);
        using LiveResolver live = new();

        Assert.AreEqual("gateway.local () 10.9.1.2", Found.ByName(live.Resolver, "gateway.local").ToString());
        Assert.AreEqual("plc.local () 2001:db8::7", Found.ByName(live.Resolver, "plc.local.", Family.Inet6).ToString());
        live.Resolver.FlushCache();
        Assert.AreEqual("plc.local () 10.9.1.7 2001:db8::7", Found.ByNode(live.Resolver, "plc.local").ToString());
        Assert.AreEqual("gateway.local () 10.9.1.2", Found.ByNode(live.Resolver, "gateway.local").ToString());
        Assert.AreEqual("10.9.1.2", Found.ByName(live.Resolver, "GATEWAY.Local").Addresses.Single());
        Assert.AreEqual(Reason.NameNotFound, Found.ByName(live.Resolver, "absent.local").Reason);
        Assert.AreEqual(0, live.Network.OpenLinks);

        using LiveResolver off = new(new ResolverOptions { Multicast = false });
        Assert.AreEqual(Reason.NoServer, Found.ByName(off.Resolver, "gateway.local").Reason);
        Assert.AreEqual(0, off.Network.Datagrams);
    }

    private static void ResolveBesideDnsmasq()
    {
        using ServerProcess server = Dnsmasq.Start("local=/local/", "host-record=files.local,192.0.2.1");
        using (LiveResolver unplugged = new(server.Peer))
        {
            Assert.AreEqual("files.local () 192.0.2.1", Found.ByName(unplugged.Resolver, "files.local").ToString(), "With no multicast interface");
        }

        using Avahi avahi = Avahi.Start("gateway", 1, []);
        using LiveResolver live = new(server.Peer);

        Assert.AreEqual("gateway.local () 10.9.1.2", Found.ByName(live.Resolver, "gateway.local").ToString());
        Assert.AreEqual("files.local () 192.0.2.1", Found.ByName(live.Resolver, "files.local").ToString());
        Assert.AreEqual("192.0.2.1", Discovered.Records(live.Resolver, "files.local", RecordType.A));
        Assert.AreEqual(Reason.NameNotFound, Found.ByNode(live.Resolver, "absent.local").Reason);
    }

    private static void BrowseTwoLinks()
    {
        using Avahi first = Avahi.Start(
            "gateway",
            1,
            ["10.9.1.7 plc.local", "2001:db8::7 plc.local"],
            Avahi.Service(Office, "_mqtt._tcp", 1883, ("txt-record", "path=/mqtt"), ("txt-record", "room=Büro"), ("subtype", "_v5._sub._mqtt._tcp")),
            Avahi.Service(@"Line\7", "_mqtt._tcp", 1884, ("host-name", "plc.local")),
            Avahi.Service("Web", "_http._tcp", 80));
        using Avahi second = Avahi.Start("spare", 2, [], Avahi.Service("Spare broker", "_mqtt._tcp", 8883, ("txt-record", "tls")));
        using LiveResolver live = new();
        ServiceList list = new();

        Assert.AreEqual(
            $"""
            {Office} | gateway.local:1883 | 10.9.1.2 | path=/mqtt room=B\195\188ro
            Line\7 | plc.local:1884 | 10.9.1.7 2001:db8::7 |
            Spare broker | spare.local:8883 | 10.9.2.2 | tls
            """,
            Discovered.Services(live.Resolver, "_mqtt._tcp"));
        Assert.StartsWith(Office, Discovered.Services(live.Resolver, "_v5._sub._mqtt._tcp.local", list));
        Assert.AreEqual((1, AnswerSource.Multicast), (list.Count, list[0].Source));
        CollectionAssert.AreEqual("Büro"u8.ToArray(), list[0].GetTxtValue("ROOM"));

        Assert.AreEqual("0 0 1883 gateway.local.", Discovered.Records(live.Resolver, list[0].Name, RecordType.Srv));
        Assert.AreEqual("\"path=/mqtt\" \"room=B\\195\\188ro\"", Discovered.Records(live.Resolver, @"Büro 2\.1 東 😀._mqtt._tcp.local", RecordType.Txt));
        Assert.AreEqual("_http._tcp.local.\n_mqtt._tcp.local.", Discovered.Records(live.Resolver, "_services._dns-sd._udp.local", RecordType.Ptr));
        Assert.AreEqual(0, live.Network.OpenLinks);
    }

    // Avahi cuts its reply to a one-shot question at 512 bytes, and does not say so.
    private static void BrowseMany()
    {
        (string Type, int Count, string[] Txt)[] kinds =
        [
            ("_mqtt._tcp", 12, ["v=1"]),
            ("_http._tcp", 8, [new('x', 200)]),
            ("_ipp._tcp", 3, [new('y', 200), new('z', 200)]),
        ];
        IEnumerable<XElement> services =
            from kind in kinds
            from i in Enumerable.Range(10, kind.Count)
            select Avahi.Service($"Press {i}", kind.Type, i, [.. kind.Txt.Select(text => ("txt-record", text))]);
        using Avahi avahi = Avahi.Start("gateway", 1, [], [.. services]);
        using LiveResolver live = new();

        foreach ((string type, int count, string[] txt) in kinds)
        {
            Assert.AreEqual(
                string.Join('\n', Enumerable.Range(10, count).Select(i => $"Press {i} | gateway.local:{i} | 10.9.1.2 | {string.Join(' ', txt)}")),
                Discovered.Services(live.Resolver, type, new ServiceList(16)));
            Assert.HasCount(count, Discovered.Records(live.Resolver, type + ".local", RecordType.Ptr).Split('\n'));
        }
    }

    // How many PTR records Avahi can fit in a reply depends on the length of their names.
    private static void BrowseTwenty()
    {
        (string Type, string Prefix, int Least)[] kinds = [("_mqtt._tcp", "", 20), ("_http._tcp", "Press ", 14), ("_ipp._tcp", new('n', 60), 3)];
        IEnumerable<XElement> services =
            from kind in kinds
            from i in Enumerable.Range(10, 20)
            select Avahi.Service($"{kind.Prefix}{i}", kind.Type, i, ("txt-record", "v=1"));
        using Avahi avahi = Avahi.Start("gateway", 1, [], [.. services, Avahi.Service("Wordy", "_ftp._tcp", 21, [.. "abc".Select(c => ("txt-record", new string(c, 200)))])]);
        using LiveResolver live = new(new ResolverOptions { Servers = [], ReplyBytes = 512 });
        ServiceList list = new(32);
        RecordSet pointers = new(4096);

        foreach ((string type, string prefix, int least) in kinds)
        {
            string found = Discovered.Services(live.Resolver, type, list);
            Assert.IsTrue(list.Count >= least && (list.Count == 20 || list.Truncated), found);
            foreach (int port in Enumerable.Range(0, list.Count).Select(i => list[i].Port))
            {
                Assert.Contains($"{prefix}{port} | gateway.local:{port} | 10.9.1.2 | v=1", found);
            }

            found = Discovered.Records(live.Resolver, type + ".local", RecordType.Ptr, pointers);
            Assert.IsTrue(pointers.Count >= least && (pointers.Count == 20 || pointers.Truncated), found);
        }

        Assert.AreEqual("Wordy | gateway.local:21 | 10.9.1.2 |\n...", Discovered.Services(live.Resolver, "_ftp._tcp", new ServiceList(1, 1, 1000)));
    }

    private static void BrowseAndConnect()
    {
        using Avahi avahi = Avahi.Start("gateway", 1, ["10.9.1.1 broker.local"], Avahi.Service("Broker", "_mqtt._tcp", 1883, ("host-name", "broker.local")));
        using TcpListener listener = new(IPAddress.Parse("10.9.1.1"), 1883);
        listener.Start();
        string data = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        Environment.SetEnvironmentVariable("XDG_DATA_HOME", data);
        using Resolver resolver = DeviceResolver.Start(new ResolverOptions { Servers = [] });
        ServiceList brokers = new();

        Assert.AreEqual(Reason.None, resolver.Browse("_mqtt._tcp", brokers));
        using Socket? socket = resolver.Connect(brokers[0].Host, $"{brokers[0].Port}");

        Assert.AreEqual(listener.LocalEndpoint, socket?.RemoteEndPoint);
        Assert.StartsWith(data, DeviceResolver.FlashFolder);
        Assert.IsFalse(Directory.Exists(data), "A look-up wrote to flash.");
    }

    private static void DriveAppliance()
    {
        using Avahi avahi = Avahi.Start("gateway", 1, ["10.9.1.1 broker.local"], Avahi.Service(Office, "_mqtt._tcp", 1883, ("txt-record", "v=1")));
        using TcpListener listener = new(IPAddress.Parse("10.9.1.1"), 1883);
        listener.Start();
        using ApplianceProcess appliance = new();
        const string Commands = $"""
            gethostbyname gateway.local
            browse _mqtt._tcp
            query 'Büro 2\.1 東 😀._mqtt._tcp.local' SRV
            connect broker.local mqtt
            """;

        JsonElement[] replies = appliance.Pipe(Commands, "--json").Replies;
        string text = appliance.Pipe(Commands).Output;

        Assert.AreEqual(("10.9.1.2", "mdns"), (replies[0].List("addresses").Single(), replies[0].Text("source")));
        JsonElement found = replies[1].GetProperty("services").EnumerateArray().Single();
        Assert.AreEqual(
            (Office, "gateway.local", "1883", "10.9.1.2", "v=1"),
            (found.Text("instance"), found.Text("host"), found.Text("port"), found.List("addresses").Single(), found.List("txt").Single()));
        Assert.AreEqual("""[{"type":"SRV","ttl":10,"data":"0 0 1883 gateway.local."}]""", replies[2].Text("records"));
        Assert.AreEqual(("10.9.1.1", "1883"), (replies[3].Text("address"), replies[3].Text("port")));
        Assert.Contains($"instance   {Office}\nhost       gateway.local\nport       1883\n", text);
        Assert.EndsWith("address    10.9.1.1\nport       1883\n", text);
        Assert.AreEqual("NoServer", appliance.Json(1, "--multicast", "off", "gethostbyname", "gateway.local").Text("reason"));
    }
}
