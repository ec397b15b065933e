namespace NanoResolver;

/// <summary>Where an answer came from.</summary>
public enum AnswerSource
{
    /// <summary>The name was an address, or <c>localhost</c>.</summary>
    Literal = 0,

    /// <summary>A name server, just now.</summary>
    Dns = 1,

    /// <summary>The cache.</summary>
    Cache = 2,

    /// <summary>The cache, past its time to live, because the servers fail (RFC 8767).</summary>
    Stale = 3,

    /// <summary>The hosts table.</summary>
    Hosts = 4,

    /// <summary>A multicast DNS responder, just now.</summary>
    Multicast = 5,
}
