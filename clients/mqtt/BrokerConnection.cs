using System;
using System.IO;
using System.Net.Sockets;
using NanoResolver.Hal;

namespace NanoResolver.Mqtt;

/// <summary>Starts TLS on a connected socket, and checks the certificate against the host's name.</summary>
internal delegate Stream Handshake(Socket socket, string host);

/// <summary>The connection to a broker that is known by name. One thread may receive while others send or close.</summary>
internal sealed class BrokerConnection
{
    private readonly Resolver _resolver;
    private readonly string _host;
    private readonly string _port;
    private readonly Handshake? _handshake;
    private Socket? _socket;

    /// <summary>Sends nothing. Without a handshake, the connection is plain TCP.</summary>
    internal BrokerConnection(Resolver resolver, string host, int port, Handshake? handshake)
    {
        _resolver = resolver ?? throw new ArgumentNullException(nameof(resolver));
        _host = host ?? throw new ArgumentNullException(nameof(host));
        _port = port is > 0 and <= ushort.MaxValue ? port.ToString() : throw new ArgumentOutOfRangeException(nameof(port));
        _handshake = handshake;
    }

    /// <summary>Null while closed, and until the handshake has succeeded, so that nothing is ever sent in the clear in its place.</summary>
    internal Stream? Stream { get; private set; }

    /// <summary>Closes any earlier connection, looks the broker up again and connects.</summary>
    /// <exception cref="BrokerException">The look-up or the connection failed. A handshake's failure is thrown as it is.</exception>
    internal void Open()
    {
        Close();
        Socket socket = _resolver.Connect(_host, _port, out Reason reason) ?? throw new BrokerException(_host, reason);
        Exception failure;
        try
        {
            // The name as the app gave it: an address or a canonical name could be chosen by whoever forges a DNS reply.
            Stream stream = _handshake == null ? new NetworkStream(socket) : _handshake(socket, _host);
            _socket = socket;
            Stream = stream;
            return;
        }
        catch (Exception error)
        {
            // nanoCLR loses an exception that is under way when other code catches one, as closing does.
            failure = error;
        }

        // At once: a failed handshake has freed the native socket, and a finalizer would later close whichever has taken its number.
        Release(socket);
        throw failure;
    }

    /// <exception cref="IOException">The connection is closed.</exception>
    internal int Send(byte[] buffer)
    {
        Stream stream = Stream ?? throw new IOException("There is no connection to the broker.");
        stream.Write(buffer, 0, buffer.Length);
        return buffer.Length;
    }

    /// <summary>Fills the buffer and returns its length, or returns 0 if the connection ends first.</summary>
    internal int Receive(byte[] buffer)
    {
        // Read once, so that the start of an old connection's message is not completed from a new one.
        Stream? stream = Stream;
        int filled = 0;
        while (stream != null && filled < buffer.Length)
        {
            int count = stream.Read(buffer, filled, buffer.Length - filled);
            if (count <= 0)
            {
                return 0;
            }

            filled += count;
        }

        return filled;
    }

    /// <summary>Waits until the socket has something to read, or has ended.</summary>
    internal bool Wait(int milliseconds)
    {
        Socket? socket = _socket;
        return socket != null && Sockets.Readable(socket, milliseconds);
    }

    internal void Close()
    {
        Stream? stream = Stream;
        Socket? socket = _socket;
        Stream = null;
        _socket = null;
        Release(stream);
        Release(socket);
    }

    private static void Release(IDisposable? held)
    {
        try
        {
            held?.Dispose();
        }
        catch (Exception)
        {
            // A connection that is already broken must not stand in the way of the next.
        }
    }
}
