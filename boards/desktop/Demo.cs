using System.Net;
using DNS.Protocol;
using DNS.Protocol.ResourceRecords;
using DNS.Server;
using NanoResolver.Firmware;
using NanoResolver.Hal;

namespace NanoResolver.Desktop;

/// <summary><c>appliance demo</c>: the five calls against a real server on loopback, then the hosts table alone.</summary>
internal sealed class Demo
{
    private const string Broker = "broker.example.com";
    private const string Sensor = "sensor.example.com";
    private const string Printer = "printer.example.com";

    private readonly Resolver _resolver;
    private readonly Reply _reply;
    private readonly List<string> _passed = [];

    private Demo(Resolver resolver, Reply reply)
    {
        _resolver = resolver;
        _reply = reply;
    }

    public static void Run(Arguments arguments, Reply reply)
    {
        arguments.Expect(0, 0);
        using TemporaryFolder flash = new();
        using DemoServer server = DemoServer.Start(MakeZone());
        using SocketNetwork network = new();
        ResolverOptions options = new() { Servers = [server.Peer], TimeoutMilliseconds = 1000, Multicast = false };
        using Resolver resolver = new(options, network, new FileFlash(flash.Path), new SystemClock(), new SystemRandom());
        Demo demo = new(resolver, reply);

        reply.Say($"A DNS server is listening on {server.Peer}. Each look-up asks it over UDP.");
        demo.AskServer();

        server.Dispose();
        reply.Say("");
        reply.Say($"Now the server is stopped, the cache flushed, and {Broker} put in the hosts table.");
        demo.AskTable();

        reply.Say("");
        reply.Say("Next: 'appliance --help', or 'appliance gethostbyname NAME'.");
        if (reply.Json)
        {
            reply.AddList("steps", demo._passed);
        }
    }

    private static MasterFile MakeZone()
    {
        MasterFile zone = new();
        zone.AddIPAddressResourceRecord(Broker, "192.0.2.10");
        zone.AddIPAddressResourceRecord(Broker, "192.0.2.11");
        zone.AddIPAddressResourceRecord(Sensor, "192.0.2.20");
        zone.AddIPAddressResourceRecord(Printer, "192.0.2.30");
        zone.Add(new PointerResourceRecord(IPAddress.Parse("192.0.2.10"), new Domain(Broker), TimeSpan.FromMinutes(5)));
        zone.Add(new PointerResourceRecord(IPAddress.Parse("192.0.2.20"), new Domain(Sensor), TimeSpan.FromMinutes(5)));
        return zone;
    }

    private static string Describe(HostEntry host) =>
        $"{host.Name} {string.Join(' ', Enumerable.Range(0, host.AddressCount).Select(i => Netdb.InetNtop(host.GetAddress(i))))} ({Names.Of(host.Source)})";

    private static string Describe(Reason reason) => $"{Names.Of(reason.ToReturnCode())}: {reason.ToMessage()}";

    private void AskServer()
    {
        Step($"gethostbyname {Broker}", Outcome(_resolver.GetHostByName(Broker)), "192.0.2.10 192.0.2.11 (dns)");
        Step("gethostbyaddr 192.0.2.10", Outcome(_resolver.GetHostByAddr(Netdb.InetPton("192.0.2.10"))), $"{Broker} 192.0.2.10 (dns)");

        HostEntry host = new();
        using HostEntryData data = new();
        Reason reason = _resolver.GetHostByName(Sensor, Family.Inet, host, data);
        Step($"gethostbyname_r {Sensor}", reason == Reason.None ? Describe(host) : Describe(reason), "192.0.2.20 (dns)");
        reason = _resolver.GetHostByAddr(Netdb.InetPton("192.0.2.20"), host, data);
        Step("gethostbyaddr_r 192.0.2.20", reason == Reason.None ? Describe(host) : Describe(reason), $"{Sensor} 192.0.2.20 (dns)");

        using AddressList list = new();
        reason = _resolver.GetAddrInfo(Printer, "https", new AddressHints { Family = Family.Inet, SocketKind = SocketKind.Stream }, list);
        Step($"getaddrinfo {Printer} https", list.First is { } first ? $"{Netdb.InetNtop(first.GetAddress())} port {first.Port}" : Describe(reason), "192.0.2.30 port 443");
        Step("gethostbyname missing.example.com", Outcome(_resolver.GetHostByName("missing.example.com")), "HOST_NOT_FOUND");

        string domain = "";
        reason = _resolver.Domain.Set("plant.example.com");
        reason = reason == Reason.None ? _resolver.Domain.Get(out domain) : reason;
        Step("setdomainname, then getdomainname", reason == Reason.None ? $"{domain} (flash)" : Describe(reason), "plant.example.com");
    }

    private void AskTable()
    {
        Reason reason = _resolver.Hosts.Add("192.0.2.99", Broker);
        _resolver.FlushCache();
        Step($"gethostbyname {Broker}", reason == Reason.None ? Outcome(_resolver.GetHostByName(Broker)) : Describe(reason), "192.0.2.99 (hosts)");
        Step($"gethostbyname {Sensor}", Outcome(_resolver.GetHostByName(Sensor)), "TRY_AGAIN");
    }

    private string Outcome(HostEntry? host) => host != null ? Describe(host) : Describe(_resolver.LastError.Reason);

    /// <summary>Shows what a call gave. The demo doubles as a check of an installation, so a surprise fails it.</summary>
    private void Step(string call, string outcome, string expected)
    {
        _reply.Say($"  {call,-38}  {outcome}");
        if (!outcome.Contains(expected, StringComparison.Ordinal))
        {
            throw new CommandFailure("EIO", "DemoFailed", $"{call} gave '{outcome}', not '{expected}'.", "Check that no firewall blocks UDP on 127.0.0.1.");
        }

        _passed.Add($"{call}: {outcome}");
    }
}
