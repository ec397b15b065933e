using System;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>The system's own sockets and interfaces. It follows address and link changes until it is disposed.</summary>
public sealed class SocketNetwork : INetwork, IMulticastNetwork, IDisposable
{
    private readonly IAdapters _adapters;
    private readonly NetworkWatch _watch;

    /// <summary>Reads the interfaces and starts to follow them. It does not wait for a connection.</summary>
    public SocketNetwork()
        : this(new SystemAdapters(), new SystemClock())
    {
    }

    internal SocketNetwork(IAdapters adapters, IClock clock)
    {
        _adapters = adapters;
        Clock = clock;
        _watch = new NetworkWatch(adapters, clock);
    }

    /// <inheritdoc/>
    public NetworkFacts Facts => _watch.Facts;

    internal Subnet[] Subnets => _watch.Subnets;

    internal IClock Clock { get; }

    internal SystemRandom Random { get; } = new();

    internal EndPointCache EndPoints { get; } = new();

    /// <summary>The family of the last datagram sent, which the next link will most likely need.</summary>
    internal bool ExpectIPv6 { get; set; }

    /// <inheritdoc/>
    public void Refresh() => _watch.Refresh();

    /// <inheritdoc/>
    public int FindInterface(string name)
    {
        try
        {
            int index = _adapters.Find(name, AddressText.ParseNumber(name, 0, name.Length));
            return index <= ushort.MaxValue ? index : 0;
        }
        catch (Exception e)
        {
            Sockets.PassOnShortage(e);
            return 0;
        }
    }

    /// <inheritdoc/>
    public bool IsOnLink(Peer peer)
    {
        byte[] address = peer.Address;
        foreach (Subnet subnet in Subnets)
        {
            if (subnet.Contains(address))
            {
                return true;
            }
        }

        return Subnet.IsLinkLocal(address);
    }

    /// <inheritdoc/>
    public IDatagramLink? OpenDatagram(int port) => DatagramLink.Open(this, port);

    /// <inheritdoc/>
    public IDatagramLink? OpenMulticast(int port) => DatagramLink.OpenMulticast(this, port);

    /// <inheritdoc/>
    public IStreamLink? OpenStream(Peer peer) => StreamLink.Open(this, peer);

    /// <summary>Stops following the interfaces. Links that are open stay so.</summary>
    public void Dispose() => _adapters.Unwatch();

    // A stack without IPv6 opens an IPv6 socket without complaint, and then sends to 0.0.0.0.
    internal bool Supports(bool ipv6) => !ipv6 || _adapters.HasIPv6Stack;
}
