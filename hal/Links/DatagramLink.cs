using System;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>
/// The UDP socket of one look-up, and a second one if its servers are of both families.
/// One is made for every look-up, and each field costs nanoCLR 12 bytes, so it has few.
/// </summary>
internal sealed class DatagramLink : IDatagramLink
{
    // nanoFramework cannot wait on two sockets, so with two they take turns of this length.
    private const int TurnMilliseconds = 2;

    // RFC 6762 section 11.
    private const int MulticastTtl = 255;
    private const int MulticastPort = 5353;

    // The second socket needs a random port of its own: lwIP lets no two share one, and would choose a predictable one.
    private const int DynamicPorts = 0xC000;
    private const int BindTries = 3;

    private readonly SocketNetwork _network;
    private Socket? _ipv4;
    private Socket? _ipv6;

    private DatagramLink(SocketNetwork network) => _network = network;

    internal static DatagramLink? Open(SocketNetwork network, int port)
    {
        try
        {
            DatagramLink link = new(network);
            return link.Bind(network.ExpectIPv6, port) == null ? null : link;
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    public bool Send(byte[] buffer, int length, Peer to)
    {
        try
        {
            IPEndPoint endPoint = _network.EndPoints.EndPointOf(to);
            bool ipv6 = Sockets.IsIPv6(endPoint);
            if (_ipv4 == null && _ipv6 == null || !_network.Supports(ipv6))
            {
                return false;
            }

            Socket? socket = SocketFor(ipv6);
            if (socket == null)
            {
                // No second socket is free just now, so this packet is lost.
                return true;
            }

            if (!ipv6 && to.Port == MulticastPort && (to.GetAddressBytes()[0] & 0xF0) == 0xE0)
            {
                return SendOnEveryInterface(socket, buffer, length, endPoint);
            }

            socket.SendTo(buffer, 0, length, SocketFlags.None, endPoint);
            _network.ExpectIPv6 = ipv6;
            return true;
        }
        catch (Exception e)
        {
            return IsPassing(e);
        }
    }

    public bool Wait(int milliseconds)
    {
        try
        {
            if (_ipv4 == null || _ipv6 == null)
            {
                Socket? only = _ipv4 ?? _ipv6;
                return only == null || Sockets.Readable(only, milliseconds);
            }

            long end = _network.Clock.Milliseconds + milliseconds;
            while (Ready() == null)
            {
                if (_network.Clock.Milliseconds >= end)
                {
                    return false;
                }

                Sockets.Readable(_ipv4, TurnMilliseconds);
            }

            return true;
        }
        catch (Exception)
        {
            // Receive meets the same error, and reports it.
            return true;
        }
    }

    public int Receive(byte[] buffer, out Peer? from)
    {
        from = null;
        Socket? socket;
        try
        {
            socket = Ready();
        }
        catch (Exception)
        {
            return -1;
        }

        if (socket == null)
        {
            return _ipv4 == null && _ipv6 == null ? -1 : 0;
        }

        try
        {
            EndPoint sender = _network.EndPoints.Placeholder(socket == _ipv6);
            int length = Sockets.ReceiveFrom(socket, buffer, ref sender);
            from = _network.EndPoints.PeerOf((IPEndPoint)sender);
            return length;
        }
        catch (Exception)
        {
            // Windows reports one server's ICMP error here. The other servers may yet answer.
            return 0;
        }
    }

    public void Close()
    {
        Sockets.Close(_ipv4);
        Sockets.Close(_ipv6);
        _ipv4 = null;
        _ipv6 = null;
    }

    private static bool IsPassing(Exception error) => error is not SocketException refusal || !Sockets.IsUnreachable(refusal);

    private Socket? Ready() =>
        _ipv4 != null && Sockets.Readable(_ipv4, 0) ? _ipv4
        : _ipv6 != null && Sockets.Readable(_ipv6, 0) ? _ipv6
        : null;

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
        Socket? socket = null;
        try
        {
            socket = new Socket(ipv6 ? AddressFamily.InterNetworkV6 : AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
            Sockets.NeverWait(socket);
            socket.Bind(new IPEndPoint(ipv6 ? IPAddress.IPv6Any : IPAddress.Any, port));
            return ipv6 ? _ipv6 = socket : _ipv4 = socket;
        }
        catch (Exception)
        {
            Sockets.Close(socket);
            return null;
        }
    }

    // Naming the interface makes a route unnecessary, and reaches the networks that the default route leaves out.
    private bool SendOnEveryInterface(Socket socket, byte[] buffer, int length, IPEndPoint group)
    {
        bool sent = false;
        socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive, MulticastTtl);
        foreach (Subnet subnet in _network.Subnets)
        {
            if (!subnet.SendsMulticast)
            {
                continue;
            }

            try
            {
                socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, subnet.Address);
                socket.SendTo(buffer, 0, length, SocketFlags.None, group);
                sent = true;
            }
            catch (SocketException e)
            {
                sent |= IsPassing(e);
            }
        }

        return sent;
    }
}
