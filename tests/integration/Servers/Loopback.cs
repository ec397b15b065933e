using System.Net;
using System.Net.Sockets;

namespace NanoResolver.Integration;

/// <summary>Ports and sockets on the loopback interface, the only one that these tests send to.</summary>
internal static class Loopback
{
    /// <summary>This process is in a network namespace that a test made, so it may send multicast too.</summary>
    internal static bool InOwnNamespace { get; set; }

    /// <summary>Binds a UDP and a TCP socket to one free port, or to the port given.</summary>
    internal static (Socket Udp, Socket Tcp) Bind(IPAddress address, int port = 0)
    {
        for (int tries = 1; ; tries++)
        {
            Socket udp = new(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            Socket tcp = new(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                // Below the system's own range and the dynamic one, so the port is still free when a stopped server returns.
                IPEndPoint local = new(address, port != 0 ? port : Random.Shared.Next(10_000, 32_000));
                udp.Bind(local);
                tcp.Bind(local);
                return (udp, tcp);
            }
            catch (SocketException)
            {
                udp.Dispose();
                tcp.Dispose();
                if (tries == 50)
                {
                    throw;
                }

                Thread.Sleep(port == 0 ? 0 : 100);
            }
        }
    }

    /// <summary>Returns a port on which nothing listens.</summary>
    internal static int FreePort()
    {
        (Socket udp, Socket tcp) = Bind(IPAddress.Loopback);
        using (udp)
        using (tcp)
        {
            return PortOf(udp);
        }
    }

    internal static int PortOf(Socket socket) => ((IPEndPoint)socket.LocalEndPoint!).Port;

    /// <summary>Counts this process's open sockets. Linux only.</summary>
    internal static int CountSockets() => Directory.GetFileSystemEntries("/proc/self/fd").Count(IsSocket);

    private static bool IsSocket(string descriptor)
    {
        try
        {
            return new FileInfo(descriptor).LinkTarget?.StartsWith("socket:", StringComparison.Ordinal) == true;
        }
        catch (IOException)
        {
            // It was closed after the listing.
            return false;
        }
    }
}
