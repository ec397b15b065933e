using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Platform;

namespace NanoResolver.Integration;

/// <summary>A name server on a loopback port, UDP and TCP, that says whatever its script returns. Null is silence.</summary>
internal sealed class ScriptedServer : IDisposable
{
    private readonly Func<WireQuery, byte[]?> _script;
    private readonly Socket _udp;
    private readonly Socket _tcp;
    private readonly ConcurrentBag<Socket> _connections = [];
    private readonly Thread[] _threads;

    internal ScriptedServer(Func<WireQuery, byte[]?> script, string address = "127.0.0.1", int port = 0)
    {
        _script = script;
        (_udp, _tcp) = Loopback.Bind(IPAddress.Parse(address), port);
        EndPoint = (IPEndPoint)_udp.LocalEndPoint!;
        _tcp.Listen();
        _threads = [Run(ServeDatagrams), Run(AcceptConnections)];
    }

    internal IPEndPoint EndPoint { get; }

    internal Peer Peer => Peer.Parse(EndPoint.ToString())!;

    /// <summary>The TCP connections accepted so far.</summary>
    internal int Connections => _connections.Count;

    /// <summary>TCP replies go out in pieces of this size, with a pause after each.</summary>
    internal int PieceBytes { get; set; } = int.MaxValue;

    /// <summary>Sends a datagram of the script's own, from the server's port.</summary>
    internal void Send(byte[] datagram, EndPoint to) => _udp.SendTo(datagram, to);

    internal void CloseConnections()
    {
        foreach (Socket connection in _connections)
        {
            connection.Dispose();
        }
    }

    /// <summary>From now on, TCP connections are refused.</summary>
    internal void StopTcp()
    {
        _tcp.Dispose();
        _threads[1].Join();
        CloseConnections();
    }

    public void Dispose()
    {
        _udp.Dispose();
        _threads[0].Join();
        StopTcp();
    }

    private static Thread Run(Action serve)
    {
        Thread thread = new(() =>
        {
            try
            {
                serve();
            }
            catch (Exception e) when (e is SocketException or ObjectDisposedException or IOException)
            {
                // One end has closed the socket.
            }
        });
        thread.IsBackground = true;
        thread.Start();
        return thread;
    }

    private void ServeDatagrams()
    {
        byte[] buffer = new byte[512];
        while (true)
        {
            EndPoint client = EndPoint;
            int length;
            try
            {
                length = _udp.ReceiveFrom(buffer, ref client);
            }
            catch (SocketException e) when (e.SocketErrorCode == SocketError.ConnectionReset)
            {
                // Windows: an earlier reply found its port closed.
                continue;
            }

            if (length > 12 && _script(new WireQuery(buffer[..length], false, (IPEndPoint)client)) is byte[] reply)
            {
                Send(reply, client);
            }
        }
    }

    private void AcceptConnections()
    {
        while (true)
        {
            Socket connection = _tcp.Accept();
            connection.NoDelay = true;
            _connections.Add(connection);
            Run(() => ServeConnection(connection));
        }
    }

    private void ServeConnection(Socket connection)
    {
        using NetworkStream stream = new(connection, ownsSocket: true);
        byte[] prefix = new byte[2];
        while (true)
        {
            stream.ReadExactly(prefix);
            byte[] query = new byte[prefix[0] << 8 | prefix[1]];
            stream.ReadExactly(query);
            if (_script(new WireQuery(query, true, (IPEndPoint)connection.RemoteEndPoint!)) is not byte[] reply)
            {
                continue;
            }

            byte[] framed = [(byte)(reply.Length >> 8), (byte)reply.Length, .. reply];
            foreach (byte[] piece in framed.Chunk(PieceBytes))
            {
                stream.Write(piece);
                Thread.Sleep(piece.Length == framed.Length ? 0 : 1);
            }
        }
    }
}
