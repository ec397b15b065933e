using System;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>Socket helpers. What differs between the runtimes is in the two other parts.</summary>
internal static partial class Sockets
{
    /// <summary>Socket.Close nests four calls. The rest is room for the socket itself, and for an exception.</summary>
    private const int FramesToBind = 8;

    // Poll counts microseconds in an int.
    private const int LongestPoll = int.MaxValue / 1000;

    internal static bool IsIPv6(IPEndPoint endPoint) => endPoint.AddressFamily == AddressFamily.InterNetworkV6;

    /// <summary>Turns <c>::ffff:a.b.c.d</c> into IPv4, which an IPv6 socket cannot be relied on to reach.</summary>
    internal static IPEndPoint Unmapped(IPEndPoint endPoint) =>
        endPoint.Address.IsIPv4MappedToIPv6 ? new IPEndPoint(endPoint.Address.MapToIPv4(), endPoint.Port) : endPoint;

    /// <summary>For a handler that takes any exception for the network's doing: a full heap is not, and the caller must hear of it.</summary>
    internal static void PassOnShortage(Exception error)
    {
        if (error is OutOfMemoryException)
        {
            throw error;
        }
    }

    /// <summary>
    /// nanoCLR collects no garbage to make room for a finalizer's record, so a socket can fail in a heap that is merely due for
    /// a collection. The second try brings that collection about.
    /// </summary>
    internal static Socket Create(AddressFamily family, SocketType type, ProtocolType protocol)
    {
        try
        {
            return new Socket(family, type, protocol);
        }
        catch (OutOfMemoryException)
        {
            StackRoom.Require(FramesToBind);
        }

        return new Socket(family, type, protocol);
    }

    /// <summary>Returns a UDP socket that never waits, or null if the port is taken or no socket is left.</summary>
    internal static Socket? BindDatagram(IPEndPoint local, bool shared)
    {
        StackRoom.Require(FramesToBind);
        Socket? socket = null;
        try
        {
            socket = Create(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            PrepareDatagram(socket);
            if (shared)
            {
                socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            }

            socket.Bind(local);
            return socket;
        }
        catch (Exception e)
        {
            socket?.Close();
            PassOnShortage(e);
            return null;
        }
    }

    /// <summary>Waits for something to read. On a device it throws if the socket is in error or no interface is up.</summary>
    internal static bool Readable(Socket socket, int milliseconds) => socket.Poll(Microseconds(milliseconds), SelectMode.SelectRead);

    internal static int Microseconds(int milliseconds) => milliseconds switch
    {
        <= 0 => 0,
        < LongestPoll => milliseconds * 1000,
        _ => LongestPoll * 1000,
    };
}
