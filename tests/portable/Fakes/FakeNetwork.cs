using System;
using System.Collections;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>A network in memory. Waiting on one of its links moves the fake clock and takes no real time.</summary>
internal sealed class FakeNetwork : INetwork, IMulticastNetwork
{
    public const NetworkState IPv4Only = NetworkState.Up | NetworkState.HasIPv4;
    public const NetworkState LinkLocalIPv6 = IPv4Only | NetworkState.IPv6Stack | NetworkState.HasIPv6;
    public const NetworkState DualStack = LinkLocalIPv6 | NetworkState.RoutableIPv6;

    private readonly ArrayList _servers = new();
    private int _openLinks;

    public FakeNetwork(FakeClock clock)
    {
        Clock = clock;
        Offer(IPv4Only);
    }

    public FakeClock Clock { get; }

    public NetworkFacts Facts { get; set; }

    /// <summary>Goes into the next <see cref="Offer"/>.</summary>
    public int Attachment { get; set; }

    /// <summary>Goes into the next <see cref="Offer"/>.</summary>
    public string[] SearchDomains { get; set; }

    public int OpenLinks => _openLinks;

    public int LastPort { get; private set; }

    /// <summary>How many of the next attempts to open a UDP socket fail.</summary>
    public int BusyPorts { get; set; }

    /// <summary>How many sockets can be open at once.</summary>
    public int MostLinks { get; set; } = int.MaxValue;

    /// <summary>How many unread datagrams a socket keeps. It drops the others.</summary>
    public int QueueDepth { get; set; } = int.MaxValue;

    /// <summary>Runs on the waiting thread before each wait for a datagram, outside the resolver's lock.</summary>
    public Action OnWait { get; set; }

    public Action OnRefresh { get; set; }

    /// <summary>Adds a server. Sending to an address that has none fails.</summary>
    public FakeServer Add(string address)
    {
        FakeServer server = new(address);
        _servers.Add(server);
        return server;
    }

    /// <summary>Adds what listens to the multicast DNS group. Its replies need a <c>from</c> on the link, 192.168.x.x.</summary>
    public FakeServer AddGroup() => Add("224.0.0.251:5353");

    /// <summary>Changes the network's state and the servers that DHCP offers.</summary>
    public void Offer(NetworkState state, params Peer[] servers) => Facts = new NetworkFacts(state, 1, servers, Attachment, SearchDomains);

    public void Refresh() => OnRefresh?.Invoke();

    public int FindInterface(string name) => name == "wlan0" || name == "2" ? 2 : name == "lo0" || name == "1" ? 1 : 0;

    public bool IsOnLink(Peer peer) => peer.GetAddressBytes()[0] == 192 && peer.GetAddressBytes()[1] == 168;

    public IDatagramLink OpenDatagram(int port)
    {
        LastPort = port;
        if (BusyPorts > 0)
        {
            BusyPorts--;
            return null;
        }

        return TakeSocket() ? new FakeDatagramLink(this) : null;
    }

    public IDatagramLink OpenMulticast(int port)
    {
        FakeDatagramLink link = (FakeDatagramLink)OpenDatagram(port);
        link?.JoinGroup();
        return link;
    }

    public IStreamLink OpenStream(Peer peer) => TakeSocket() ? new FakeStreamLink(this, At(peer)) : null;

    public void NoteClosed() => Interlocked.Decrement(ref _openLinks);

    public FakeServer At(Peer peer)
    {
        foreach (FakeServer server in _servers)
        {
            if (server.Peer == peer || server.Peer.ToString() == peer.ToString())
            {
                return server;
            }
        }

        return null;
    }

    private bool TakeSocket() => _openLinks < MostLinks && Interlocked.Increment(ref _openLinks) > 0;
}
