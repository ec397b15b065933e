namespace NanoResolver;

/// <summary>What a name's last label says about how it is looked up (RFC 6761, 6762 and 7686).</summary>
internal enum NameKind
{
    Ordinary,

    /// <summary><c>.local</c>: the link is asked as well as the servers.</summary>
    Multicast,

    /// <summary><c>localhost</c>: never sent.</summary>
    Loopback,

    /// <summary><c>.invalid</c> and <c>.onion</c>: never sent.</summary>
    Reserved,
}
