using System;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>The system's own sockets and interfaces. It follows address and link changes until it is disposed.</summary>
public sealed class SocketNetwork : INetwork, IDisposable
{
    // Reading the interfaces makes garbage, and on a flat network every look-up asks for it.
    private const int RefreshMilliseconds = 1000;

    private readonly object _gate = new();
    private readonly IAdapters _adapters;
    private long _nextRefresh;

    /// <summary>Reads the interfaces and starts to follow them. It does not wait for a connection.</summary>
    public SocketNetwork()
        : this(new SystemAdapters(), new SystemClock())
    {
    }

    internal SocketNetwork(IAdapters adapters, IClock clock)
    {
        _adapters = adapters;
        Clock = clock;
        Facts = new NetworkFacts(NetworkState.Down, 0, new Peer[0]);
        Subnets = new Subnet[0];

        // In this order, no change can fall between the two.
        adapters.Watch(Read);
        Read();
    }

    /// <inheritdoc/>
    public NetworkFacts Facts { get; private set; }

    internal Subnet[] Subnets { get; private set; }

    internal IClock Clock { get; }

    internal SystemRandom Random { get; } = new();

    internal EndPointCache EndPoints { get; } = new();

    /// <summary>The family of the last datagram sent, which the next link will most likely need.</summary>
    internal bool ExpectIPv6 { get; set; }

    /// <inheritdoc/>
    public void Refresh()
    {
        lock (_gate)
        {
            long now = Clock.Milliseconds;
            if (now < _nextRefresh)
            {
                return;
            }

            _nextRefresh = now + RefreshMilliseconds;
        }

        Read();
    }

    /// <inheritdoc/>
    public int FindInterface(string name)
    {
        try
        {
            int index = _adapters.Find(name, AddressText.ParseNumber(name, 0, name.Length));
            return index <= ushort.MaxValue ? index : 0;
        }
        catch (Exception)
        {
            return 0;
        }
    }

    /// <inheritdoc/>
    public bool IsOnLink(Peer peer)
    {
        byte[] address = peer.GetAddressBytes();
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
    public IStreamLink? OpenStream(Peer peer) => StreamLink.Open(this, peer);

    /// <summary>Stops following the interfaces. Links that are open stay so.</summary>
    public void Dispose() => _adapters.Unwatch();

    // A stack without IPv6 opens an IPv6 socket without complaint, and then sends to 0.0.0.0.
    internal bool Supports(bool ipv6) => !ipv6 || _adapters.HasIPv6Stack;

    private void Read()
    {
        lock (_gate)
        {
            try
            {
                Survey survey = new();
                _adapters.Read(survey);
                Subnets = survey.Subnets;
                Facts = survey.ToFacts(Facts, _adapters.HasIPv6Stack);
            }
            catch (Exception)
            {
                // An interface vanished or memory ran short. The old facts serve until the next event or refresh.
            }
        }
    }
}
