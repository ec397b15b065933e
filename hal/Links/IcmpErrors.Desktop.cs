using System;
using System.Buffers.Binary;
using System.Collections.Generic;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace NanoResolver.Hal;

/// <summary>
/// Linux's error queue (ip(7), IP_RECVERR), which .NET does not expose. It is the only way for a socket
/// that talks to several peers to learn which of them rejected a datagram.
/// </summary>
internal static class IcmpErrors
{
    private const int LevelIPv4 = 0;
    private const int LevelIPv6 = 41;
    private const int ReceiveErrorsIPv4 = 11;
    private const int ReceiveErrorsIPv6 = 25;
    private const int FromErrorQueue = 0x2000;
    private const int ConnectionRefused = 111;

    // One buffer takes the peer's sockaddr, and after it the control message.
    private const int AddressBytes = 32;
    private const int ControlBytes = 128;

    // A control message starts with a size_t and two ints, and this kind goes on with its errno.
    private static readonly int ErrnoAt = AddressBytes + IntPtr.Size + 8;

    internal static void Enable(Socket socket)
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        try
        {
            bool ipv6 = socket.AddressFamily == AddressFamily.InterNetworkV6;
            socket.SetRawSocketOption(ipv6 ? LevelIPv6 : LevelIPv4, ipv6 ? ReceiveErrorsIPv6 : ReceiveErrorsIPv4, BitConverter.GetBytes(1));
        }
        catch (SocketException)
        {
            // Some sandboxes lack the option. A closed port then looks like a silent one.
        }
    }

    /// <summary>Empties the socket's queue, and returns the peers that answered "port unreachable".</summary>
    internal static List<IPEndPoint> TakeClosedPorts(Socket socket)
    {
        List<IPEndPoint> closed = new();
        while (OperatingSystem.IsLinux() && socket.Poll(0, SelectMode.SelectError))
        {
            byte[] report = GC.AllocateArray<byte>(AddressBytes + ControlBytes, pinned: true);
            MessageHeader header = new()
            {
                Address = Marshal.UnsafeAddrOfPinnedArrayElement(report, 0),
                AddressLength = AddressBytes,
                Control = Marshal.UnsafeAddrOfPinnedArrayElement(report, AddressBytes),
                ControlLength = ControlBytes,
            };
            nint result = ReceiveMessage((int)socket.Handle, ref header, FromErrorQueue);
            if (result < 0)
            {
                // An error that has no report is cleared by reading it.
                socket.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Error);
                break;
            }

            if (BitConverter.ToInt32(report, ErrnoAt) == ConnectionRefused)
            {
                closed.Add(ReadPeer(report, socket.AddressFamily));
            }
        }

        return closed;
    }

    private static IPEndPoint ReadPeer(ReadOnlySpan<byte> sockaddr, AddressFamily family)
    {
        IPAddress address = family == AddressFamily.InterNetworkV6
            ? new IPAddress(sockaddr.Slice(8, 16), BitConverter.ToUInt32(sockaddr.Slice(24)))
            : new IPAddress(sockaddr.Slice(4, 4));
        return new IPEndPoint(address, BinaryPrimitives.ReadUInt16BigEndian(sockaddr.Slice(2)));
    }

    [DllImport("libc", EntryPoint = "recvmsg")]
    private static extern nint ReceiveMessage(int socket, ref MessageHeader header, int flags);

    /// <summary>struct msghdr.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct MessageHeader
    {
        internal nint Address;
        internal uint AddressLength;
        internal nint Buffers;
        internal nuint BufferCount;
        internal nint Control;
        internal nuint ControlLength;
        internal int Flags;
    }
}
