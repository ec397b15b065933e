using System;
using System.Buffers;
using System.Net;
using System.Net.Sockets;
using System.Threading;

namespace NanoResolver.Hal;

internal static partial class Sockets
{
    internal static bool BindsToGroups => !OperatingSystem.IsWindows();

    /// <summary>Keeps a datagram socket from waiting in a send or receive, and lets it hear of closed ports.</summary>
    internal static void PrepareDatagram(Socket socket)
    {
        socket.Blocking = false;
        IcmpErrors.Enable(socket);
    }

    /// <summary>Takes one datagram, and drops what does not fit.</summary>
    internal static int ReceiveFrom(Socket socket, byte[] buffer, ref EndPoint sender)
    {
        // Given too small a buffer, Windows throws and does not name the sender.
        byte[] whole = ArrayPool<byte>.Shared.Rent(ushort.MaxValue);
        try
        {
            int length = Math.Min(socket.ReceiveFrom(whole, ref sender), buffer.Length);
            Array.Copy(whole, buffer, length);
            return length;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(whole);
        }
    }

    /// <summary>Tells whether a failed send means that trying again is pointless.</summary>
    internal static bool IsUnreachable(SocketException error) => error.SocketErrorCode
        is SocketError.NetworkDown or SocketError.NetworkUnreachable or SocketError.HostUnreachable
        or SocketError.AddressNotAvailable or SocketError.AddressFamilyNotSupported or SocketError.InvalidArgument;

    internal static bool IsHeapShort() => false;

    internal static void StartThread(ThreadStart work) => new Thread(work) { IsBackground = true, Name = "NanoResolver connect" }.Start();
}
