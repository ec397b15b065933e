namespace NanoResolver;

/// <summary>An address family. The numbers are those of <c>System.Net.Sockets.AddressFamily</c>.</summary>
public enum Family
{
    /// <summary>AF_UNSPEC: any family.</summary>
    Unspecified = 0,

    /// <summary>AF_INET: IPv4.</summary>
    Inet = 2,

    /// <summary>AF_INET6: IPv6.</summary>
    Inet6 = 23,
}
