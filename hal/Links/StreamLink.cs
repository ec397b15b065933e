using System;
using System.Net;
using System.Net.Sockets;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>A TCP connection to a name server.</summary>
internal sealed class StreamLink : IStreamLink
{
    // Each send and receive follows a Poll, so it waits only when a device mistakes a hard error for "would block".
    private const int GuardMilliseconds = 20;

    private readonly Dial _dial;
    private readonly AutoResetEvent _ended;

    // The state as the caller has been told it, which may lag behind the dial's.
    private DialState _state;

    private StreamLink(Dial dial, AutoResetEvent ended)
    {
        _dial = dial;
        _ended = ended;
    }

    internal static StreamLink? Open(SocketNetwork network, Peer peer)
    {
        Dial? dial = null;
        try
        {
            IPEndPoint target = network.EndPoints.EndPointOf(peer);
            AutoResetEvent ended = new(false);
            dial = network.Supports(Sockets.IsIPv6(target)) ? Dial.Start(target, ended) : null;
            return dial == null ? null : new StreamLink(dial, ended);
        }
        catch (OutOfMemoryException)
        {
            dial?.Socket.Close();
            throw;
        }
    }

    public int Send(byte[] buffer, int length)
    {
        try
        {
            if (_state == DialState.Connecting)
            {
                CatchUp();
            }

            if (_state != DialState.Connected)
            {
                return _state == DialState.Failed ? -1 : 0;
            }

            // Queries are tiny, so a full send buffer means that the server stopped reading long ago.
            Socket socket = _dial.Socket;
            return socket.Poll(0, SelectMode.SelectWrite) && socket.Send(buffer, 0, length, SocketFlags.None) == length ? length : Fail();
        }
        catch (Exception e)
        {
            Close();
            Sockets.PassOnShortage(e);
            return -1;
        }
    }

    public int Receive(byte[] buffer, int offset, int count, int milliseconds)
    {
        try
        {
            if (_state == DialState.Connecting)
            {
                // Return even if the connection was made before this call: the caller has yet to send its query.
                _ended.WaitOne(milliseconds < 0 ? 0 : milliseconds, false);
                CatchUp();
                return _state == DialState.Failed ? -1 : 0;
            }

            if (_state == DialState.Failed)
            {
                return -1;
            }

            if (count == 0 || !Sockets.Readable(_dial.Socket, milliseconds))
            {
                return 0;
            }

            int received = _dial.Socket.Receive(buffer, offset, count, SocketFlags.None);
            return received > 0 ? received : Fail();
        }
        catch (Exception e)
        {
            Close();
            Sockets.PassOnShortage(e);
            return -1;
        }
    }

    public void Close()
    {
        _state = DialState.Failed;
        _dial.Socket.Close();
    }

    private void CatchUp()
    {
        _state = _dial.State;
        if (_state == DialState.Failed && _dial.Shortage != null)
        {
            throw _dial.Shortage;
        }

        if (_state == DialState.Connected)
        {
            Socket socket = _dial.Socket;
            socket.SendTimeout = GuardMilliseconds;
            socket.ReceiveTimeout = GuardMilliseconds;

            // Or the AAAA query would wait for the A query's acknowledgement.
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.NoDelay, true);
        }
    }

    private int Fail()
    {
        Close();
        return -1;
    }
}
