using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace NanoResolver.Integration;

/// <summary>The <c>appliance</c> program's query, browse and connect, over loopback.</summary>
[TestClass]
public sealed class DiscoveryCommandTests : IDisposable
{
    private readonly ApplianceProcess _appliance = new();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    public void Text_for_people_is_aligned_and_escaped()
    {
        using ServerProcess server = Dnsmasq.Start(
            "host-record=broker.test,192.0.2.1",
            "ptr-record=_mqtt._tcp.test,hall._mqtt._tcp.test",
            "srv-host=hall._mqtt._tcp.test,broker.test,1883,10,5",
            "txt-record=hall._mqtt._tcp.test,v=1,\"clear=\\e[2J\"");

        ApplianceProcess.Outcome outcome = _appliance.Pipe(
            "query hall._mqtt._tcp.test srv\nquery hall._mqtt._tcp.test TXT\nbrowse _mqtt._tcp.test\nbrowse _http._tcp.test\n", "--server", server.Address);

        Assert.AreEqual(
            """
            TYPE   TTL     DATA
            SRV    60      10 5 1883 broker.test.
            TYPE   TTL     DATA
            TXT    60      "v=1" "clear=\027[2J"
            instance   hall
            host       broker.test
            port       1883
            addresses  192.0.2.1
            txt        v=1
                       clear=\027[2J
            No instance was found.

            """,
            outcome.Output);
    }

    [TestMethod]
    public void Failures_have_their_status_and_code()
    {
        using ServerProcess server = Dnsmasq.Start("host-record=broker.test,192.0.2.1");
        string Error(int status, string command) => _appliance.Json(status, ["--server", server.Address, .. command.Split(' ')]).Text("error");

        Assert.AreEqual("HOST_NOT_FOUND", Error(1, "query absent.test TXT"));
        Assert.AreEqual("NO_DATA", Error(1, "query broker.test SRV"));
        Assert.AreEqual("EINVAL", Error(2, "query broker.test MX"));
        Assert.AreEqual("EINVAL", Error(1, "browse mqtt"));
        Assert.AreEqual("EAI_NONAME", Error(1, "connect absent.test mqtt"));
    }

    [TestMethod]
    public void Connect_reaches_a_listener_whose_first_address_is_dead()
    {
        Needs.Linux();
        int port = Loopback.FreePort();
        using BlackHole dead = new("127.0.0.2", port);
        using TcpListener listener = new(IPAddress.Parse("127.0.0.3"), port);
        listener.Start();

        // dnsmasq would rotate the addresses.
        using ScriptedServer server = new(query => (query.Type == WireQuery.A ? query.Reply().Address("127.0.0.2").Address("127.0.0.3") : query.Reply()).ToArray());
        string[] first = _appliance.Json(0, "--server", $"{server.Peer}", "gethostbyname", "broker.test").List("addresses");
        JsonElement reply = _appliance.Json(0, "--server", $"{server.Peer}", "connect", "broker.test", $"{port}");

        Assert.AreEqual("127.0.0.2", first[0]);
        Assert.AreEqual(("127.0.0.3", $"{port}"), (reply.Text("address"), reply.Text("port")));
        Assert.IsTrue(listener.Pending());
        Assert.AreEqual($"address    127.0.0.3\nport       {port}\n", _appliance.Run("--server", $"{server.Peer}", "connect", "broker.test", $"{port}").Output);
        Assert.AreEqual("ETIMEDOUT", _appliance.Json(1, "--timeout", "500", "connect", "127.0.0.2", $"{port}").Text("error"));
    }
}
