using NanoResolver.Platform;

namespace NanoResolver.Desktop;

/// <summary>The computer's network, described as that of a board whose stack has routable IPv6, or none.</summary>
internal sealed class PretendIPv6(INetwork network, bool present) : INetwork, IMulticastNetwork
{
    private const NetworkState IPv6 = NetworkState.IPv6Stack | NetworkState.HasIPv6 | NetworkState.RoutableIPv6;

    private Tuple<NetworkFacts, NetworkFacts>? _last;

    public NetworkFacts Facts
    {
        get
        {
            NetworkFacts real = network.Facts;
            Tuple<NetworkFacts, NetworkFacts>? last = _last;
            if (last?.Item1 != real)
            {
                NetworkState state = present ? real.State | IPv6 : real.State & ~IPv6;
                last = Tuple.Create(real, new NetworkFacts(state, real.Identity, [.. real.Servers.Where(CanReach)], real.Attachment, real.SearchDomains));
                _last = last;
            }

            return last.Item2;
        }
    }

    public void Refresh() => network.Refresh();

    public int FindInterface(string name) => network.FindInterface(name);

    public bool IsOnLink(Peer peer) => network.IsOnLink(peer);

    public IDatagramLink? OpenDatagram(int port) => network.OpenDatagram(port);

    public IDatagramLink? OpenMulticast(int port) => network is IMulticastNetwork multicast ? multicast.OpenMulticast(port) : network.OpenDatagram(port);

    public IStreamLink? OpenStream(Peer peer) => CanReach(peer) ? network.OpenStream(peer) : null;

    private bool CanReach(Peer peer) => present || peer.GetAddressBytes().Length == 4;
}
