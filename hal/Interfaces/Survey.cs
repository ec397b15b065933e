using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>One reading of the interfaces, and what follows from it.</summary>
internal sealed class Survey
{
    private const int DnsPort = 53;

    private readonly ArrayList _subnets = new();
    private readonly ArrayList _servers = new();
    private NetworkState _state;
    private int _identity;

    internal Subnet[] Subnets => (Subnet[])_subnets.ToArray(typeof(Subnet));

    /// <summary>Adds an address through which name servers may be reached.</summary>
    internal void AddAddress(Subnet subnet)
    {
        if (!AddNeighbours(subnet))
        {
            return;
        }

        // An interface gives itself a link-local IPv6 address well before DHCP has answered.
        if (subnet.Address.Length == 4 || !Subnet.IsLinkLocal(subnet.Address))
        {
            _state |= NetworkState.Up;
        }

        if (Subnet.IsLoopback(subnet.Address))
        {
            return;
        }

        _state |= subnet.Address.Length == 4 ? NetworkState.HasIPv4 : NetworkState.HasIPv6;
        if (subnet.IsGlobalIPv6)
        {
            _state |= NetworkState.RoutableIPv6;
        }

        // A sum, since the order of interfaces may vary. IPv6 is left out: its addresses come and go on one network.
        if (subnet.Address.Length == 4)
        {
            _identity += subnet.HashPrefix();
        }
    }

    /// <summary>Adds a network that counts for multicast alone, such as the device's own access point.</summary>
    /// <returns>False if the address is not set.</returns>
    internal bool AddNeighbours(Subnet subnet)
    {
        if (Bytes.AreZero(subnet.Address, 0, subnet.Address.Length))
        {
            return false;
        }

        _subnets.Add(subnet);
        return true;
    }

    internal void AddGateway(byte[] address) => _identity += 31 * new Subnet(address, 32, false).HashPrefix();

    internal void AddServer(byte[] address, int zone)
    {
        Peer server = new(address, DnsPort, zone);
        foreach (Peer known in _servers)
        {
            if (known.Matches(server))
            {
                return;
            }
        }

        if (!Bytes.AreZero(server.Address, 0, server.Address.Length))
        {
            _servers.Add(server);
        }
    }

    /// <summary>Returns the facts: the old object itself if nothing has changed.</summary>
    internal NetworkFacts ToFacts(NetworkFacts old, bool ipv6Stack)
    {
        NetworkState state = ipv6Stack ? _state | NetworkState.IPv6Stack : _state;

        // Losing the link is not a move to another network: the cache has to survive it, to serve stale answers.
        int identity = (state & NetworkState.HasIPv4) == 0 ? old.Identity : _identity;
        Peer[] servers = (state & NetworkState.Up) == 0 || ServersAre(old.Servers) ? old.Servers : (Peer[])_servers.ToArray(typeof(Peer));

        return state == old.State && identity == old.Identity && servers == old.Servers ? old : new NetworkFacts(state, identity, servers);
    }

    private bool ServersAre(Peer[] servers)
    {
        if (servers.Length != _servers.Count)
        {
            return false;
        }

        for (int i = 0; i < servers.Length; i++)
        {
            Peer found = (Peer)_servers[i]!;
            if (!servers[i].Matches(found) || servers[i].Zone != found.Zone)
            {
                return false;
            }
        }

        return true;
    }
}
