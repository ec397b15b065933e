using System.Net;
using System.Net.Sockets;

namespace NanoResolver.Integration;

[TestClass]
public sealed class ServerProcessTests
{
    private const int NxDomain = 3;
    private const int Refused = 5;

    [TestMethod]
    [DataRow("dnsmasq")]
    [DataRow("unbound")]
    public void Test_server_has_no_upstream_and_can_be_restarted(string program)
    {
        using ServerProcess server = program == "dnsmasq" ? Dnsmasq.Start() : Unbound.Start();
        Assert.AreEqual(Refused, CodeFor(server, "nothing.example.com"));

        server.Stop();
        server.Resume();
        Assert.AreEqual(NxDomain, CodeFor(server, "nothing.test"));
    }

    private static int CodeFor(ServerProcess server, string name)
    {
        using UdpClient client = new() { Client = { ReceiveTimeout = 10_000 } };
        IPEndPoint? from = new(IPAddress.Loopback, server.Port);
        client.Send(WireQuery.For(name, WireQuery.A).Bytes, from);
        return client.Receive(ref from)[3] & 0x0F;
    }
}
