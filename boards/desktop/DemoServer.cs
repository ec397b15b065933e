using System.Net;
using System.Net.Sockets;
using DNS.Server;
using NanoResolver.Platform;

namespace NanoResolver.Desktop;

/// <summary>The DNS library's server on a free loopback port, with a small zone.</summary>
internal sealed class DemoServer : IDisposable
{
    private readonly DnsServer _server;

    private DemoServer(DnsServer server, IPEndPoint endPoint)
    {
        _server = server;
        Peer = new Peer(endPoint.Address.GetAddressBytes(), endPoint.Port, 0);
    }

    public Peer Peer { get; }

    public static DemoServer Start(MasterFile zone)
    {
        // The library cannot tell which port it was given, so one is chosen here, and another process may take it first.
        for (int attempt = 0; attempt < 5; attempt++)
        {
            IPEndPoint endPoint = FindFreePort();
            DnsServer server = new(zone);
            TaskCompletionSource listening = new();
            server.Listening += (_, _) => listening.TrySetResult();
            Task.WaitAny(listening.Task, server.Listen(endPoint));
            if (listening.Task.IsCompleted)
            {
                return new DemoServer(server, endPoint);
            }

            server.Dispose();
        }

        throw new CommandFailure("EIO", "DemoFailed", "The demo's DNS server cannot listen on 127.0.0.1.", "Check that the loopback interface is up.");
    }

    public void Dispose() => _server.Dispose();

    private static IPEndPoint FindFreePort()
    {
        using UdpClient probe = new(new IPEndPoint(IPAddress.Loopback, 0));
        return (IPEndPoint)probe.Client.LocalEndPoint!;
    }
}
