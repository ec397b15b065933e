using System.Net;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>Pairs the peers in use with their end points, which cost nanoCLR 132 bytes each to make.</summary>
internal sealed class EndPointCache
{
    // Four servers and the multicast group.
    private const int Size = 5;

    private readonly Peer?[] _peers = new Peer[Size];
    private readonly IPEndPoint?[] _endPoints = new IPEndPoint[Size];
    private int _oldest;

    internal IPEndPoint EndPointOf(Peer peer)
    {
        lock (_peers)
        {
            for (int i = 0; i < Size; i++)
            {
                if (_peers[i] == peer)
                {
                    return _endPoints[i]!;
                }
            }

            for (int i = 0; i < Size; i++)
            {
                // An equal peer takes over the slot, so that replies come from the object last sent to.
                if (_peers[i] is Peer known && known.Matches(peer) && known.Zone == peer.Zone)
                {
                    _peers[i] = peer;
                    return _endPoints[i]!;
                }
            }

            IPEndPoint endPoint = Sockets.Unmapped(peer.ToIPEndPoint());
            _peers[_oldest] = peer;
            _endPoints[_oldest] = endPoint;
            _oldest = (_oldest + 1) % Size;
            return endPoint;
        }
    }

    /// <summary>Returns some end point of the family. ReceiveFrom insists on one, and then replaces it.</summary>
    internal IPEndPoint Placeholder(bool ipv6)
    {
        foreach (IPEndPoint? known in _endPoints)
        {
            if (known != null && Sockets.IsIPv6(known) == ipv6)
            {
                return known;
            }
        }

        return new IPEndPoint(ipv6 ? IPAddress.IPv6Any : IPAddress.Any, 0);
    }

    /// <summary>Returns the peer that was sent to at this end point, or else a new one. A stranger takes no slot.</summary>
    internal Peer PeerOf(IPEndPoint sender)
    {
        lock (_peers)
        {
            for (int i = 0; i < Size; i++)
            {
                if (sender.Equals(_endPoints[i]))
                {
                    return _peers[i]!;
                }
            }
        }

        return sender.ToPeer();
    }
}
