namespace NanoResolver.Discovery;

/// <summary>The record types that can be asked for, with their numbers in DNS.</summary>
public enum RecordType
{
    /// <summary>An IPv4 address.</summary>
    A = 1,

    /// <summary>The name that an alias stands for.</summary>
    Cname = 5,

    /// <summary>A pointer to a name: the host of an address, or an instance of a service.</summary>
    Ptr = 12,

    /// <summary>Strings of bytes.</summary>
    Txt = 16,

    /// <summary>An IPv6 address.</summary>
    Aaaa = 28,

    /// <summary>The host and port of a service (RFC 2782).</summary>
    Srv = 33,
}
