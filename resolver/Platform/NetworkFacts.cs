using System;

namespace NanoResolver.Platform;

/// <summary>What the device's network can do.</summary>
[Flags]
public enum NetworkState
{
    /// <summary>Nothing can be sent.</summary>
    Down = 0,

    /// <summary>Packets can be sent.</summary>
    Up = 1,

    /// <summary>The device has an IPv4 address other than loopback.</summary>
    HasIPv4 = 2,

    /// <summary>The stack supports IPv6.</summary>
    IPv6Stack = 4,

    /// <summary>The device has an IPv6 address other than loopback.</summary>
    HasIPv6 = 8,

    /// <summary>The device has an IPv6 address that reaches beyond the link.</summary>
    RoutableIPv6 = 16,

    /// <summary>Multicast can be sent even if the network is not <see cref="Up"/>, as on the device's own access point.</summary>
    Neighbours = 32,
}

/// <summary>An unchanging snapshot of the network.</summary>
public sealed class NetworkFacts
{
    /// <summary>Creates a snapshot.</summary>
    /// <param name="state">What the network can do.</param>
    /// <param name="identity">A number that differs from one network to the next, such as a hash of subnet and gateway.</param>
    /// <param name="servers">The name servers that the network offers. Addresses that no server can have are ignored.</param>
    public NetworkFacts(NetworkState state, int identity, Peer[] servers)
        : this(state, identity, servers, 0, null)
    {
    }

    /// <summary>Creates a snapshot that also has an <see cref="Attachment"/> and <see cref="SearchDomains"/>.</summary>
    public NetworkFacts(NetworkState state, int identity, Peer[] servers, int attachment, string[]? searchDomains)
    {
        Attachment = attachment;
        SearchDomains = searchDomains;
        State = state;
        Identity = identity;
        Servers = servers;
    }

    /// <summary>What the network can do.</summary>
    public readonly NetworkState State;

    /// <summary>A number that differs from one network to the next. When it changes, the cache is dropped.</summary>
    public readonly int Identity;

    /// <summary>The name servers that the network offers.</summary>
    public readonly Peer[] Servers;

    /// <summary>
    /// Further evidence of which network this is, such as a hash of the device's own address, or 0 for none. Many networks share
    /// a subnet and gateway, so after the link was down the cache stays fresh only if this is the same as before, and not 0.
    /// It must not depend on anything that a reboot changes.
    /// </summary>
    public readonly int Attachment;

    /// <summary>The search domains that the network offers, or null. They apply when neither servers nor domains are configured.</summary>
    public readonly string[]? SearchDomains;
}
