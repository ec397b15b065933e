using System;
using System.Net;
using System.Net.Sockets;

namespace NanoResolver.Hal;

/// <summary>Socket helpers. What differs between the runtimes is in the two other parts.</summary>
internal static partial class Sockets
{
    // Poll counts microseconds in an int.
    private const int LongestPoll = int.MaxValue / 1000;

    internal static bool IsIPv6(IPEndPoint endPoint) => endPoint.AddressFamily == AddressFamily.InterNetworkV6;

    /// <summary>Turns <c>::ffff:a.b.c.d</c> into IPv4, which an IPv6 socket cannot be relied on to reach.</summary>
    internal static IPEndPoint Unmapped(IPEndPoint endPoint) =>
        endPoint.Address.IsIPv4MappedToIPv6 ? new IPEndPoint(endPoint.Address.MapToIPv4(), endPoint.Port) : endPoint;

    /// <summary>Waits for something to read. On a device it throws if the socket is in error or no interface is up.</summary>
    internal static bool Readable(Socket socket, int milliseconds) =>
        socket.Poll(milliseconds <= 0 ? 0 : (milliseconds < LongestPoll ? milliseconds : LongestPoll) * 1000, SelectMode.SelectRead);

    internal static void Close(Socket? socket)
    {
        try
        {
            socket?.Close();
        }
        catch (Exception)
        {
            // Nothing more can be done for it, and the caller has others to close.
        }
    }
}
