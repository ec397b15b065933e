using System.Text;
using NanoResolver.Discovery;

namespace NanoResolver.Integration;

[TestClass]
public sealed class DnsmasqDiscoveryTests : UnicastTests
{
    private protected override ServerProcess Start(params string[] lines) => Dnsmasq.Start(lines);

    private protected override string Address(string name, string address) => $"host-record={name},{address}";

    private protected override string Alias(string name, string target) => $"cname={name},{target}";

    private protected override string Pointer(string name, string target) => $"ptr-record={name},\"{target}\"";

    private protected override string Srv(string name, int priority, int weight, int port, string target) =>
        target == "" ? $"srv-host={name}" : $"srv-host=\"{name}\",{target},{port},{priority},{weight}";

    private protected override string Txt(string name, params string[] strings) =>
        $"txt-record=\"{name}\",{string.Join(',', strings.Select(text => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")}\""))}";
}

[TestClass]
public sealed class UnboundDiscoveryTests : UnicastTests
{
    // dnsmasq's configuration cannot put a dot or UTF-8 in a label.
    [TestMethod]
    public void Instance_name_may_hold_dots_and_utf8()
    {
        const string Name = @"B\195\188ro\0322\.1._ipp._tcp.test";
        using ServerProcess server = Start(Pointer("_ipp._tcp.test", Name), Srv(Name, 0, 0, 631, "printer.test"), Address("printer.test", "192.0.2.9"));
        using LiveResolver live = new(server.Peer);

        Assert.AreEqual("Büro 2.1 | printer.test:631 | 192.0.2.9 |", Discovered.Services(live.Resolver, "_ipp._tcp.test"));
        Assert.AreEqual(Name + ".", Discovered.Records(live.Resolver, "_ipp._tcp.test", RecordType.Ptr));
        Assert.AreEqual("0 0 631 printer.test.", Discovered.Records(live.Resolver, @"Büro 2\.1._ipp._tcp.test", RecordType.Srv));
    }

    private protected override ServerProcess Start(params string[] lines) => Unbound.Start(lines);

    private protected override string Address(string name, string address) => Record(name, address.Contains(':') ? "AAAA" : "A", address);

    private protected override string Alias(string name, string target) => Record(name, "CNAME", target + ".");

    private protected override string Pointer(string name, string target) => Record(name, "PTR", target.Replace(" ", @"\032") + ".");

    private protected override string Srv(string name, int priority, int weight, int port, string target) =>
        Record(name, "SRV", $"{priority} {weight} {port} {target}.");

    private protected override string Txt(string name, params string[] strings) => Record(name, "TXT", string.Join(' ', strings.Select(Quote)));

    private static string Quote(string text) =>
        $"\"{string.Concat(Encoding.UTF8.GetBytes(text).Select(b => char.IsAsciiLetter((char)b) ? $"{(char)b}" : $"\\{b:000}"))}\"";

    private static string Record(string name, string type, string data) => Unbound.Record($"{name.Replace(" ", @"\032")}. 60 {type} {data}");
}

/// <summary>The same queries and browses through each real server.</summary>
public abstract class UnicastTests
{
    private const string Mqtt = "_mqtt._tcp.test";

    [TestMethod]
    public void Srv_records_come_by_priority_with_every_field()
    {
        using ServerProcess server = Start(Srv(Mqtt, 20, 0, 1885, "b.test"), Srv(Mqtt, 300, 1, 65535, "c.test"), Srv(Mqtt, 10, 5, 1883, "a.test"));
        using LiveResolver live = new(server.Peer);
        RecordSet set = new();

        Assert.AreEqual("10 5 1883 a.test.\n20 0 1885 b.test.\n300 1 65535 c.test.", Discovered.Records(live.Resolver, Mqtt, RecordType.Srv, set));
        Assert.AreEqual((10, 5, 1883, "a.test", 60), (set.GetPriority(0), set.GetWeight(0), set.GetPort(0), set.GetHost(0), set.GetTtl(0)));
    }

    [TestMethod]
    public void Srv_target_of_a_dot_names_no_host()
    {
        using ServerProcess server = Start(Srv(Mqtt, 0, 0, 1, ""));
        using LiveResolver live = new(server.Peer);
        RecordSet set = new();

        Assert.AreEqual("0 0 1 .", Discovered.Records(live.Resolver, Mqtt, RecordType.Srv, set));
        Assert.IsNull(set.GetHost(0));
    }

    [TestMethod]
    public void Txt_keeps_its_strings_and_bytes_and_is_escaped_as_text()
    {
        using ServerProcess server = Start(Txt("note.test", "a \"b\" c\\d", "ü\n"), Txt("note.test", "second"));
        using LiveResolver live = new(server.Peer);
        RecordSet set = new();

        Assert.AreEqual(
            """
            "a \"b\" c\\d" "\195\188\010"
            "second"
            """,
            Discovered.Records(live.Resolver, "note.test", RecordType.Txt, set));
        CollectionAssert.AreEqual("ü\n"u8.ToArray(), new[] { set.GetStrings(0), set.GetStrings(1) }.Single(strings => strings.Length == 2)[1]);
    }

    [TestMethod]
    [DataRow(4, 0, DisplayName = "through EDNS")]
    [DataRow(12, 1, DisplayName = "through TCP")]
    public void Large_txt_set_arrives_whole_or_gives_what_fits(int count, int connections)
    {
        string[] texts = [.. Enumerable.Range(0, count).Select(i => new string((char)('a' + i), 200))];
        using ServerProcess server = Start([.. texts.Select(text => Txt("keys.test", text))]);
        using LiveResolver live = new(server.Peer);
        string[] quoted = [.. texts.Select(text => $"\"{text}\"")];

        Assert.AreEqual(string.Join('\n', quoted), Discovered.Records(live.Resolver, "keys.test", RecordType.Txt, new RecordSet(4096)));
        Assert.IsGreaterThanOrEqualTo(connections, live.Network.Streams);

        string[] some = Discovered.Records(live.Resolver, "keys.test", RecordType.Txt, new RecordSet(512)).Split('\n');
        Assert.AreEqual((3, "..."), (some.Length, some[^1]));
        CollectionAssert.IsSubsetOf(some[..^1], quoted);
    }

    [TestMethod]
    public void Addresses_aliases_and_denials_match_the_zone()
    {
        using ServerProcess server = Start(
            Address("plc.test", "192.0.2.1"), Address("plc.test", "2001:db8::1"), Alias("www.test", "plc.test"), Pointer("9.2.0.192.in-addr.arpa", "pump.test"));
        using LiveResolver live = new(new ResolverOptions { Search = ["test"] }, server.Peer);
        RecordSet set = new();

        Assert.AreEqual(("192.0.2.1", "plc.test."), (Discovered.Records(live.Resolver, "www", RecordType.A, set), set.Name));
        Assert.AreEqual("2001:db8::1", Discovered.Records(live.Resolver, "plc.test", RecordType.Aaaa));
        Assert.AreEqual("plc.test.", Discovered.Records(live.Resolver, "www.test", RecordType.Cname));
        Assert.AreEqual("pump.test.", Discovered.Records(live.Resolver, "192.0.2.9", RecordType.Ptr));
        Assert.AreEqual("NoData", Discovered.Records(live.Resolver, "plc.test", RecordType.Srv));
        Assert.AreEqual("NameNotFound", Discovered.Records(live.Resolver, "absent.test", RecordType.Txt));
    }

    [TestMethod]
    [DataRow("_mqtt._tcp.test")]
    [DataRow("_mqtt._tcp")]
    public void Browse_gives_each_instance_in_the_domain(string service)
    {
        Needs.IPv6Loopback();
        using ServerProcess server = Start(
            Pointer(Mqtt, $"hall 2.{Mqtt}"),
            Srv($"hall 2.{Mqtt}", 0, 0, 1883, "a.test"),
            Txt($"hall 2.{Mqtt}", "v=1", "path=/mqtt"),
            Address("a.test", "192.0.2.1"),
            Address("a.test", "2001:db8::1"),
            Pointer(Mqtt, $"yard.{Mqtt}"),
            Srv($"yard.{Mqtt}", 0, 0, 8883, "gone.test"));
        using LiveResolver live = new(new ResolverOptions { Search = ["test"] }, server.Peer);

        Assert.AreEqual("hall 2 | a.test:1883 | 192.0.2.1 2001:db8::1 | v=1 path=/mqtt\nyard | gone.test:8883 |  |", Discovered.Services(live.Resolver, service));
        Assert.AreEqual("", Discovered.Services(live.Resolver, service.Replace("mqtt", "http")));
        Assert.AreEqual(0, live.Network.OpenLinks);
    }

    private protected abstract ServerProcess Start(params string[] lines);

    private protected abstract string Address(string name, string address);

    private protected abstract string Alias(string name, string target);

    private protected abstract string Pointer(string name, string target);

    private protected abstract string Srv(string name, int priority, int weight, int port, string target);

    private protected abstract string Txt(string name, params string[] strings);
}
