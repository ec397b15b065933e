using System;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>
/// The UDP socket of one look-up. It has a second one if its servers are of both families, and one more to hear the multicast group.
/// One is made for every look-up, and each field costs nanoCLR 12 bytes, so it has few.
/// </summary>
internal sealed partial class DatagramLink : IDatagramLink
{
    // The second socket needs a random port of its own: lwIP lets no two share one, and would choose a predictable one.
    private const int DynamicPorts = 0xC000;
    private const int BindTries = 3;

    private readonly SocketNetwork _network;
    private Socket? _ipv4;
    private Socket? _ipv6;
    private Socket? _group;

    private DatagramLink(SocketNetwork network) => _network = network;

    private bool IsClosed => _ipv4 == null && _ipv6 == null;

    internal static DatagramLink? Open(SocketNetwork network, int port)
    {
        DatagramLink link = new(network);
        return link.Bind(network.ExpectIPv6, port) == null ? null : link;
    }

    internal static DatagramLink? OpenMulticast(SocketNetwork network, int port)
    {
        DatagramLink link = new(network);
        if (link.Bind(false, port) == null)
        {
            return null;
        }

        try
        {
            link._group = MulticastGroup.Join(network.Subnets);
            return link;
        }
        catch (OutOfMemoryException)
        {
            link.Close();
            throw;
        }
    }

    public bool Send(byte[] buffer, int length, Peer to)
    {
        try
        {
            IPEndPoint endPoint = _network.EndPoints.EndPointOf(to);
            bool ipv6 = Sockets.IsIPv6(endPoint);
            if (IsClosed || !_network.Supports(ipv6))
            {
                return false;
            }

            Socket? socket = SocketFor(ipv6);
            if (socket == null)
            {
                // No second socket is free just now, so this packet is lost.
                return true;
            }

            CollectReports();
            if (MulticastGroup.Is(to))
            {
                return MulticastGroup.Send(socket, buffer, length, endPoint, _network.Subnets);
            }

            socket.SendTo(buffer, 0, length, SocketFlags.None, endPoint);
            _network.ExpectIPv6 = ipv6;
            return true;
        }
        catch (Exception e)
        {
            Sockets.PassOnShortage(e);
            return e is not SocketException refusal || !Sockets.IsUnreachable(refusal);
        }
    }

    public bool Wait(int milliseconds)
    {
        try
        {
            return IsClosed || AwaitNews(milliseconds);
        }
        catch (Exception e)
        {
            // Receive meets the same error, and reports it.
            Sockets.PassOnShortage(e);
            return true;
        }
    }

    public int Receive(byte[] buffer, out Peer? from)
    {
        from = null;
        Socket? socket;
        try
        {
            CollectReports();
            socket = Ready();
        }
        catch (Exception e)
        {
            Sockets.PassOnShortage(e);
            return -1;
        }

        if (socket == null)
        {
            NoteNoDatagram();
            return IsClosed ? -1 : 0;
        }

        try
        {
            return ReceiveFrom(socket, buffer, out from);
        }
        catch (Exception e)
        {
            // One server's ICMP error can surface here. The other servers may yet answer.
            Sockets.PassOnShortage(e);
            return 0;
        }
    }

    public void Close()
    {
        _ipv4?.Close();
        _ipv6?.Close();
        _group?.Close();
        _ipv4 = null;
        _ipv6 = null;
        _group = null;
    }

    private static bool HasDatagram(Socket? socket) => socket != null && Sockets.Readable(socket, 0);

    // Only a computer hears of closed ports, so on a device these two calls are compiled out.
    partial void CollectReports();

    partial void NoteNoDatagram();

    // The group comes last, so that a busy link cannot hold up a reply that is meant for us.
    private Socket? Ready()
    {
        if (HasDatagram(_ipv4))
        {
            return _ipv4;
        }

        if (HasDatagram(_ipv6))
        {
            return _ipv6;
        }

        return HasDatagram(_group) ? _group : null;
    }

    private int ReceiveFrom(Socket socket, byte[] buffer, out Peer? from)
    {
        from = null;
        EndPoint sender = _network.EndPoints.Placeholder(socket == _ipv6);
        int length = Sockets.ReceiveFrom(socket, buffer, ref sender);

        // The group also hears our own queries. A responder always sends from its port (RFC 6762 section 6).
        if (socket == _group && ((IPEndPoint)sender).Port != MulticastGroup.Port)
        {
            return 0;
        }

        from = _network.EndPoints.PeerOf((IPEndPoint)sender);
        return length;
    }

    private Socket? SocketFor(bool ipv6)
    {
        Socket? socket = ipv6 ? _ipv6 : _ipv4;
        for (int i = 0; socket == null && i < BindTries; i++)
        {
            socket = Bind(ipv6, DynamicPorts | _network.Random.Next());
        }

        return socket;
    }

    private Socket? Bind(bool ipv6, int port)
    {
        if (ipv6)
        {
            _ipv6 = Sockets.BindDatagram(new IPEndPoint(IPAddress.IPv6Any, port), shared: false);
            return _ipv6;
        }

        _ipv4 = Sockets.BindDatagram(new IPEndPoint(IPAddress.Any, port), shared: false);
        return _ipv4;
    }
}
