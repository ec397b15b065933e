using System.Net;
using System.Net.Sockets;

namespace NanoResolver.Integration;

/// <summary>
/// A loopback TCP port where a connection is neither made nor refused, as with a host that is switched off.
/// Linux drops the SYN when a listener's queue is full, so this fills it.
/// </summary>
internal sealed class BlackHole : IDisposable
{
    private readonly Socket _listener;
    private readonly Socket _filler;

    /// <param name="address">An address of the loopback interface.</param>
    /// <param name="port">The port, or 0 for a free one.</param>
    internal BlackHole(string address, int port = 0)
    {
        IPEndPoint local = new(IPAddress.Parse(address), port);
        _listener = new Socket(local.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        _listener.Bind(local);
        _listener.Listen(0);
        _filler = new Socket(local.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        _filler.Connect(EndPoint);
    }

    internal IPEndPoint EndPoint => (IPEndPoint)_listener.LocalEndPoint!;

    /// <summary>Makes room for one connection, which is made when its SYN is sent again: a second after the first.</summary>
    internal void Open() => _listener.Accept().Dispose();

    public void Dispose()
    {
        _filler.Dispose();
        _listener.Dispose();
    }
}
