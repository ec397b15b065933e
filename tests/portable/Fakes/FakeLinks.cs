using System;
using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>Messages on their way to one socket, in order of arrival.</summary>
internal abstract class FakeLink : IMailbox
{
    private readonly ArrayList _onTheWay = new();

    protected FakeLink(FakeNetwork network) => Network = network;

    protected FakeNetwork Network { get; }

    public bool HearsGroup { get; protected set; }

    public void Post(byte[] message, Peer from, long due)
    {
        int index = _onTheWay.Count;
        while (index > 0 && ((Arrival)_onTheWay[index - 1]).Due > due)
        {
            index--;
        }

        _onTheWay.Insert(index, new Arrival { Message = message, From = from, Due = due });
    }

    public void Close() => Network.NoteClosed();

    /// <summary>Moves the clock to the next arrival, or by the whole wait if there is none in time.</summary>
    protected bool Await(int milliseconds)
    {
        lock (Network)
        {
            long now = Network.Clock.Milliseconds;
            long due = _onTheWay.Count == 0 ? long.MaxValue : ((Arrival)_onTheWay[0]).Due;
            bool arrives = due <= now + milliseconds;
            Network.Clock.Milliseconds = !arrives ? now + milliseconds : due > now ? due : now;
            return arrives;
        }
    }

    /// <summary>Drops what has arrived since the queue was full.</summary>
    protected void DropOverflow()
    {
        while (_onTheWay.Count > Network.QueueDepth && ((Arrival)_onTheWay[Network.QueueDepth]).Due <= Network.Clock.Milliseconds)
        {
            _onTheWay.RemoveAt(Network.QueueDepth);
        }
    }

    protected Arrival Take()
    {
        Arrival first = (Arrival)_onTheWay[0];
        _onTheWay.RemoveAt(0);
        return first;
    }

    protected sealed class Arrival
    {
        public byte[] Message { get; set; }

        public Peer From { get; set; }

        public long Due { get; set; }
    }
}

internal sealed class FakeDatagramLink : FakeLink, IDatagramLink
{
    public FakeDatagramLink(FakeNetwork network)
        : base(network)
    {
    }

    public void JoinGroup() => HearsGroup = true;

    public bool Send(byte[] buffer, int length, Peer to)
    {
        FakeServer server = Network.At(to);
        server?.Take(new Query(buffer, 0, length, this, server, Network.Clock.Milliseconds));
        return server != null;
    }

    public bool Wait(int milliseconds)
    {
        Network.OnWait?.Invoke();
        return Await(milliseconds);
    }

    public int Receive(byte[] buffer, out Peer from)
    {
        DropOverflow();
        Arrival arrival = Take();
        from = arrival.From;
        if (arrival.Message == null)
        {
            return -1;
        }

        int length = arrival.Message.Length < buffer.Length ? arrival.Message.Length : buffer.Length;
        Array.Copy(arrival.Message, buffer, length);
        return length;
    }
}

internal sealed class FakeStreamLink : FakeLink, IStreamLink
{
    private readonly FakeServer _server;
    private readonly long _openedAt;
    private byte[] _unread = new byte[0];
    private int _position;

    public FakeStreamLink(FakeNetwork network, FakeServer server)
        : base(network)
    {
        _server = server;
        _openedAt = network.Clock.Milliseconds;
        if (server != null)
        {
            server.Connections++;
        }
    }

    public int Send(byte[] buffer, int length)
    {
        if (_server == null || _server.Tcp == TcpMode.Refuse || (buffer[0] << 8 | buffer[1]) != length - 2)
        {
            return -1;
        }

        if (_server.Tcp == TcpMode.NeverConnect || Network.Clock.Milliseconds < _openedAt + _server.ConnectTime)
        {
            return 0;
        }

        _server.Take(new Query(buffer, 2, length, this, _server, Network.Clock.Milliseconds));
        return length;
    }

    public int Receive(byte[] buffer, int offset, int count, int milliseconds)
    {
        if (_position == _unread.Length)
        {
            if (!Await(milliseconds))
            {
                return 0;
            }

            byte[] message = Take().Message;
            if (message == null)
            {
                return -1;
            }

            _unread = new byte[message.Length + 2];
            _unread[0] = (byte)(message.Length >> 8);
            _unread[1] = (byte)message.Length;
            Array.Copy(message, 0, _unread, 2, message.Length);
            _position = 0;
        }

        count = count < _server.PieceSize ? count : _server.PieceSize;
        count = count < _unread.Length - _position ? count : _unread.Length - _position;
        Array.Copy(_unread, _position, buffer, offset, count);
        _position += count;
        return count;
    }
}
