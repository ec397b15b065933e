using System.Collections;
using System.Text;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>One reading of the interfaces, and what follows from it. Hashes are summed, since the order of interfaces may vary.</summary>
internal sealed class Survey
{
    private const int DnsPort = 53;

    /// <summary>The attachment of a computer that talks only to itself, which is always the same place.</summary>
    private const int OnlyLoopback = 1;

    private readonly ArrayList _subnets = new();
    private readonly ArrayList _servers = new();
    private ArrayList? _domains;
    private NetworkState _state;
    private int _identity;
    private int _ipv4Addresses;
    private int _ipv6Prefix;
    private int _names;

    internal Subnet[] Subnets => (Subnet[])_subnets.ToArray(typeof(Subnet));

    // IPv6 addresses come seconds after DHCP has answered, and some change at each boot. So only the prefix counts, and only without IPv4.
    private int Attachment => ((_state & NetworkState.HasIPv4) != 0 ? _ipv4Addresses : _ipv6Prefix != 0 ? _ipv6Prefix : OnlyLoopback) + _names;

    /// <summary>Adds an address through which name servers may be reached.</summary>
    internal void AddAddress(Subnet subnet)
    {
        if (!AddSubnet(subnet))
        {
            return;
        }

        if (Subnet.IsLoopback(subnet.Address))
        {
            _state |= NetworkState.Up;
        }
        else if (subnet.Address.Length == 4)
        {
            // IPv6 has no part in the identity: its addresses come and go on one network.
            _state |= NetworkState.Up | NetworkState.HasIPv4;
            _identity += subnet.HashPrefix();
            _ipv4Addresses += Subnet.Hash(subnet.Address);
        }
        else if (Subnet.IsLinkLocal(subnet.Address))
        {
            // An interface gives itself this one well before the network has answered.
            _state |= NetworkState.HasIPv6;
        }
        else
        {
            _state |= NetworkState.Up | NetworkState.HasIPv6;
            _state |= subnet.IsGlobalIPv6 ? NetworkState.RoutableIPv6 : 0;

            // Several addresses of one prefix must count as one does.
            int prefix = subnet.HashPrefix();
            _ipv6Prefix = (uint)prefix > (uint)_ipv6Prefix ? prefix : _ipv6Prefix;
        }
    }

    /// <summary>Adds a network that counts for multicast alone, such as the device's own access point.</summary>
    internal void AddNeighbours(Subnet subnet)
    {
        if (AddSubnet(subnet))
        {
            _state |= NetworkState.Neighbours;
        }
    }

    internal void AddGateway(byte[] address) => _identity += 31 * Subnet.Hash(address);

    /// <summary>Adds a name by which the network is known, such as its SSID.</summary>
    internal void AddNetworkName(string name) => _names += Subnet.Hash(Encoding.UTF8.GetBytes(name));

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

        if (server.CanServe)
        {
            _servers.Add(server);
        }
    }

    /// <summary>Adds a domain, unless it is no valid name, is there already, or is one more than a search list holds.</summary>
    internal void AddSearchDomain(string domain)
    {
        _domains ??= new ArrayList();
        bool isValid = DnsName.Encode(domain, new byte[DnsName.MaxBytes], out _) == NameFault.None;
        if (isValid && _domains.Count < ResolverOptions.MaxSearchDomains && !_domains.Contains(domain))
        {
            _domains.Add(domain);
            AddNetworkName(domain);
        }
    }

    /// <summary>Returns the facts: the old object itself if nothing has changed, and the link has not been away meanwhile.</summary>
    internal NetworkFacts ToFacts(NetworkFacts old, bool ipv6Stack, bool linkFlapped)
    {
        NetworkState state = ipv6Stack ? _state | NetworkState.IPv6Stack : _state;

        // Losing the link is not a move to another network: the cache has to survive it, to serve stale answers.
        bool isDown = (state & NetworkState.Up) == 0;
        int identity = (state & NetworkState.HasIPv4) == 0 ? old.Identity : _identity;
        int attachment = isDown ? old.Attachment : Attachment;
        Peer[] servers = isDown || ServersAre(old.Servers) ? old.Servers : (Peer[])_servers.ToArray(typeof(Peer));
        string[]? domains = isDown || DomainsAre(old.SearchDomains) ? old.SearchDomains : (string[]?)_domains?.ToArray(typeof(string));

        bool isSame = state == old.State && identity == old.Identity && attachment == old.Attachment
            && servers == old.Servers && domains == old.SearchDomains;
        return isSame && !linkFlapped ? old : new NetworkFacts(state, identity, servers, attachment, domains);
    }

    /// <returns>False if the address is not set.</returns>
    private bool AddSubnet(Subnet subnet)
    {
        if (Bytes.AreZero(subnet.Address, 0, subnet.Address.Length))
        {
            return false;
        }

        _subnets.Add(subnet);
        return true;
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

    private bool DomainsAre(string[]? domains)
    {
        int count = domains == null ? 0 : domains.Length;
        bool areSame = count == (_domains == null ? 0 : _domains.Count);
        for (int i = 0; areSame && i < count; i++)
        {
            areSame = domains![i] == (string?)_domains![i];
        }

        return areSame;
    }
}
