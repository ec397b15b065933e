namespace NanoResolver;

/// <summary>The kinds of <see cref="LookupStep"/>.</summary>
public enum LookupEvent
{
    /// <summary>The name is a host alias. The detail is its full name.</summary>
    Alias = 0,

    /// <summary>The search list offers a name to try.</summary>
    Candidate = 1,

    /// <summary>The cache was searched. The detail is <c>miss</c>, <c>fresh</c>, <c>denied</c> or <c>expired</c>.</summary>
    Cache = 2,

    /// <summary>A query went out. The detail is <c>udp</c>, <c>edns</c>, <c>tcp</c> or <c>multicast</c>.</summary>
    Send = 3,

    /// <summary>A reply came. The detail is its response code, such as <c>NOERROR</c>, <c>NXDOMAIN</c> or <c>REFUSED</c>.</summary>
    Reply = 4,

    /// <summary>A message was not used. The detail says why.</summary>
    Ignored = 5,

    /// <summary>The look-up stopped waiting for a server that had not replied.</summary>
    Timeout = 6,

    /// <summary>A server could not be reached. The detail says why.</summary>
    Unreachable = 7,

    /// <summary>An expired answer was used, because the servers gave no other.</summary>
    Stale = 8,

    /// <summary>The hosts table was searched. The detail is <c>found</c>, <c>not found</c> or <c>failed</c>.</summary>
    Hosts = 9,
}
