using System;
using System.Net;
using System.Net.Sockets;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

internal enum DialState
{
    Connecting,
    Connected,
    Failed,
}

/// <summary>
/// One attempt at a TCP connection. nanoFramework's Connect blocks and has no time-out,
/// so it runs on a thread of its own, which ends when the socket connects, fails or is closed.
/// </summary>
internal sealed class Dial
{
    /// <summary>What the connecting thread takes, and what its owner needs meanwhile to close the socket.</summary>
    private const int FramesToConnect = 12;

    private readonly IPEndPoint _target;
    private readonly AutoResetEvent _ended;

    private Dial(Socket socket, IPEndPoint target, AutoResetEvent ended)
    {
        Socket = socket;
        _target = target;
        _ended = ended;
    }

    /// <summary>The owner must close it or hand it on, whatever the state.</summary>
    internal Socket Socket { get; }

    internal DialState State { get; private set; }

    /// <summary>Set if the attempt failed because the heap was full, and not for anything that the peer did.</summary>
    internal OutOfMemoryException? Shortage { get; private set; }

    /// <summary>Starts to connect, and sets the event once <see cref="State"/> is final. Null if no socket is free.</summary>
    internal static Dial? Start(IPEndPoint target, AutoResetEvent ended)
    {
        StackRoom.Require(FramesToConnect);
        Socket? socket = null;
        try
        {
            socket = Sockets.Create(target.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            Dial dial = new(socket, target, ended);
            Sockets.StartThread(dial.Run);
            return dial;
        }
        catch (Exception e)
        {
            socket?.Close();
            Sockets.PassOnShortage(e);
            return null;
        }
    }

    private void Run()
    {
        try
        {
            Socket.Connect(_target);
            State = DialState.Connected;
        }
        catch (Exception e)
        {
            // Any other means refused, unreachable or closed by the owner. A device's error code does not tell which.
            Shortage = e as OutOfMemoryException;
            State = DialState.Failed;
        }

        _ended.Set();
    }
}
