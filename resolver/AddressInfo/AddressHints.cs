using System;

namespace NanoResolver;

/// <summary>The flags of getaddrinfo.</summary>
[Flags]
public enum AddrInfoFlags
{
    /// <summary>No flag.</summary>
    None = 0,

    /// <summary>AI_PASSIVE: with no node, the wildcard address in place of loopback.</summary>
    Passive = 0x01,

    /// <summary>AI_CANONNAMEOK: the first entry carries the canonical name.</summary>
    CanonName = 0x02,

    /// <summary>AI_NUMERICHOST: the node must be an address.</summary>
    NumericHost = 0x04,

    /// <summary>AI_NUMERICSERV: the service must be a port.</summary>
    NumericServ = 0x08,

    /// <summary>AI_V4MAPPED: IPv4 addresses as mapped IPv6 ones, if there is no IPv6 address.</summary>
    V4Mapped = 0x10,

    /// <summary>AI_ALL: IPv4 addresses after the IPv6 ones, even if there are some.</summary>
    All = 0x20,

    /// <summary>AI_ADDRCONFIG: only the families of which the device has an address.</summary>
    AddrConfig = 0x40,
}

/// <summary>The flags of getnameinfo.</summary>
[Flags]
public enum NameInfoFlags
{
    /// <summary>No flag.</summary>
    None = 0,

    /// <summary>NI_NUMERICHOST: the address as text, with no look-up.</summary>
    NumericHost = 0x01,

    /// <summary>NI_NUMERICSERV: the port as text.</summary>
    NumericServ = 0x02,

    /// <summary>NI_NOFQDN: only the first label of the host's name.</summary>
    NoFqdn = 0x04,

    /// <summary>NI_NAMEREQD: fail if the host has no name.</summary>
    NameRequired = 0x08,

    /// <summary>NI_DGRAM: the port is a UDP one.</summary>
    Datagram = 0x10,
}

/// <summary>A socket type. The numbers are those of <c>System.Net.Sockets.SocketType</c>.</summary>
public enum SocketKind
{
    /// <summary>Each of stream and datagram that the service has.</summary>
    Any = 0,

    /// <summary>SOCK_STREAM: TCP.</summary>
    Stream = 1,

    /// <summary>SOCK_DGRAM: UDP.</summary>
    Datagram = 2,

    /// <summary>SOCK_RAW: any protocol, and no port.</summary>
    Raw = 3,
}

/// <summary>The hints of getaddrinfo. One object can serve many calls.</summary>
public sealed class AddressHints
{
    /// <summary>The flags.</summary>
    public AddrInfoFlags Flags;

    /// <summary>The family wanted.</summary>
    public Family Family;

    /// <summary>The socket type wanted.</summary>
    public SocketKind SocketKind;

    /// <summary>The IP protocol number wanted (6 for TCP, 17 for UDP), or 0 for any.</summary>
    public int Protocol;

    /// <summary>The deadline of this call, or 0 for the resolver's.</summary>
    public int TimeoutMilliseconds;
}
