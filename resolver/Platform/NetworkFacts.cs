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
}

/// <summary>An unchanging snapshot of the network.</summary>
public sealed class NetworkFacts
{
    /// <summary>Creates a snapshot.</summary>
    /// <param name="state">What the network can do.</param>
    /// <param name="identity">A number that differs from one network to the next, such as a hash of subnet and gateway.</param>
    /// <param name="servers">The name servers that the network offers. <c>0.0.0.0</c> and <c>::</c> are ignored.</param>
    public NetworkFacts(NetworkState state, int identity, Peer[] servers)
    {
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
}
