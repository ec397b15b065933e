namespace NanoResolver;

/// <summary>The classic outcome of getaddrinfo and getnameinfo, numbered as on z/OS.</summary>
public enum AddrInfoCode
{
    /// <summary>The call succeeded.</summary>
    Success = 0,

    /// <summary>EAI_NONAME.</summary>
    NoName = 1,

    /// <summary>EAI_AGAIN.</summary>
    Again = 2,

    /// <summary>EAI_FAIL.</summary>
    Fail = 3,

    /// <summary>EAI_FAMILY.</summary>
    Family = 5,

    /// <summary>EAI_MEMORY.</summary>
    Memory = 6,

    /// <summary>EAI_BADFLAGS.</summary>
    BadFlags = 7,

    /// <summary>EAI_SERVICE.</summary>
    Service = 8,

    /// <summary>EAI_SOCKTYPE.</summary>
    SocketType = 9,
}
