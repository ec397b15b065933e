using System.Net;
using System.Net.Sockets;
using NanoResolver.Tests;

namespace NanoResolver.Integration;

/// <summary>A resolver on fakes, whose names lead to real sockets. Every address is in 127.0.0.0/8, on one port.</summary>
internal sealed class Site : IDisposable
{
    private readonly Leaks _leaks = new();
    private readonly List<IDisposable> _owned = [];

    internal Rig Rig { get; } = new();

    internal int Port { get; } = Loopback.FreePort();

    /// <summary>From now on, the name server gives these addresses for every name.</summary>
    internal void Serve(params string[] addresses)
    {
        Rig.Server.Script = query => new FakeServer("192.0.2.1").Holds(query.Name, addresses).Answer(query);
    }

    internal TcpListener Listen(string address)
    {
        TcpListener listener = new(IPAddress.Parse(address), Port);
        _owned.Add(listener);
        listener.Start();
        return listener;
    }

    internal void Silence(string address) => _owned.Add(new BlackHole(address, Port));

    public void Dispose()
    {
        _owned.ForEach(owned => owned.Dispose());
        _leaks.Dispose();
    }
}
