namespace NanoResolver;

/// <summary>How a query goes out.</summary>
internal enum Transport
{
    None,

    /// <summary>A plain datagram, whose reply may have 512 bytes.</summary>
    Udp,

    /// <summary>A datagram that offers room for a longer reply (RFC 6891).</summary>
    Edns,

    Tcp,
    Multicast,
}
