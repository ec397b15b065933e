using System.Net;
using System.Net.Sockets;
using System.Threading;

namespace NanoResolver.Hal;

internal static partial class Sockets
{
    internal const bool BindsToGroups = true;

    private const int AmpleBytes = 8192;

    /// <summary>Keeps a datagram socket from waiting in a send or receive.</summary>
    internal static void PrepareDatagram(Socket socket)
    {
        // 0 means for ever, and a hard error can be mistaken for "would block".
        socket.SendTimeout = 1;
        socket.ReceiveTimeout = 1;
    }

    /// <summary>Takes one datagram, and drops what does not fit.</summary>
    internal static int ReceiveFrom(Socket socket, byte[] buffer, ref EndPoint sender) =>
        socket.ReceiveFrom(buffer, 0, buffer.Length, SocketFlags.None, ref sender);

    /// <summary>Tells whether a failed send means that trying again is pointless. Other codes may be left over from earlier calls.</summary>
    internal static bool IsUnreachable(SocketException error) => error.ErrorCode == (int)SocketError.NetworkDown;

    /// <summary>Tells whether one more attempt to connect, about 1.5 KB, would leave the app too little. It costs a collection.</summary>
    internal static bool IsHeapShort() => nanoFramework.Runtime.Native.GC.Run(false) < AmpleBytes;

    internal static void StartThread(ThreadStart work) => new Thread(work).Start();
}
