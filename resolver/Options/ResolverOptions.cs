using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>How a resolver behaves and how much memory it takes. The resolver reads these once, when it is made.</summary>
public sealed class ResolverOptions
{
    internal const int DefaultAddresses = 8;
    internal const int DefaultNameBytes = 292;
    internal const int MaxServers = 4;
    internal const int MaxSearchDomains = 6;

    /// <summary>Each task buffer is made when a thread first needs it. This is for a program that expects to need none.</summary>
    internal bool DefersTaskBuffers;

    /// <summary>What every server may send over UDP.</summary>
    private const int LeastReplyBytes = 512;

    /// <summary>What fits one frame on any path. ESP32 images do not reassemble fragments.</summary>
    private const int MostReplyBytes = 1232;

    /// <summary>Up to 4 name servers, in order of preference. Null, the default, follows the network's; empty means a flat network.</summary>
    public Peer[]? Servers;

    /// <summary>Which server is asked first. Default <see cref="ServerPreference.First"/>.</summary>
    public ServerPreference Prefer;

    /// <summary>Up to 6 domains that complete short names. With null here and in <see cref="Servers"/>, those that the network offers.</summary>
    public string[]? Search;

    /// <summary>ndots, 0 to 15: a name with this many dots is tried as it is before the search list. Default 1.</summary>
    public int Dots = 1;

    /// <summary>The deadline of a whole call, 1 to 600,000. Default 4,000.</summary>
    public int TimeoutMilliseconds = 4000;

    /// <summary>Whether the hosts table comes before DNS. Default false.</summary>
    public bool HostsFirst;

    /// <summary>Whether <c>.local</c> names are asked by multicast DNS too. Default true.</summary>
    public bool Multicast = true;

    /// <summary>How many threads can hold a hostent, 1 to 64. Default 4.</summary>
    public int TaskBuffers = 4;

    /// <summary>The addresses of each family in one answer, 1 to 128. Default 8.</summary>
    public int MaxAddresses = DefaultAddresses;

    /// <summary>Room for the names of one answer, 256 to 4,096. Each takes its length plus two. Default 292.</summary>
    public int NameBytes = DefaultNameBytes;

    /// <summary>The one buffer for UDP replies, 512 to 1,232. Default 1,232.</summary>
    public int ReplyBytes = MostReplyBytes;

    /// <summary>The answers that the cache holds, 0 to 1,024. Default 16.</summary>
    public int CacheEntries = 16;

    /// <summary>Room for their names and addresses, 0 to 65,535. Default 1,024.</summary>
    public int CacheBytes = 1024;

    /// <summary>The entries of all getaddrinfo lists together, 0 to 255. Default 16.</summary>
    public int AddressInfoEntries = 16;

    /// <summary>
    /// How many getaddrinfo and getnameinfo calls can run at once without allocating, 0 to 64. Default 1.
    /// A further call allocates a work buffer for its duration.
    /// </summary>
    public int AddressInfoCalls = 1;

    /// <summary>
    /// For how many look-ups at once the working state, about 900 bytes each, is reserved: 0 to 64. Default 1.
    /// A further one allocates its own, which later ones reuse until the next collection.
    /// </summary>
    public int ConcurrentQueries = 1;

    /// <summary>Returns the smallest useful settings: one thread, four addresses, two cached answers.</summary>
    public static ResolverOptions Minimal() => new()
    {
        TaskBuffers = 1,
        MaxAddresses = 4,
        NameBytes = 256,
        ReplyBytes = LeastReplyBytes,
        CacheEntries = 2,
        CacheBytes = 160,
        AddressInfoEntries = 4,
        AddressInfoCalls = 0,
        ConcurrentQueries = 0,
    };

    /// <summary>Returns the name of the first option that is out of range, or null if all are good.</summary>
    public string? Validate()
    {
        for (int i = 0; Servers != null && i < Servers.Length; i++)
        {
            if (i == MaxServers || Servers[i] == null || IsOutside(Servers[i].Port, 1, 65_535))
            {
                return nameof(Servers);
            }
        }

        for (int i = 0; Search != null && i < Search.Length; i++)
        {
            if (i == MaxSearchDomains || DnsName.Encode(Search[i], new byte[DnsName.MaxBytes], out _) != NameFault.None)
            {
                return nameof(Search);
            }
        }

        return Check(nameof(Prefer), (int)Prefer, (int)ServerPreference.First, (int)ServerPreference.Fastest)
            ?? Check(nameof(Dots), Dots, 0, 15)
            ?? Check(nameof(TimeoutMilliseconds), TimeoutMilliseconds, 1, 600_000)
            ?? Check(nameof(TaskBuffers), TaskBuffers, 1, 64)
            ?? Check(nameof(MaxAddresses), MaxAddresses, 1, 128)
            ?? Check(nameof(NameBytes), NameBytes, 256, 4096)
            ?? Check(nameof(ReplyBytes), ReplyBytes, LeastReplyBytes, MostReplyBytes)
            ?? Check(nameof(CacheEntries), CacheEntries, 0, 1024)
            ?? Check(nameof(CacheBytes), CacheBytes, 0, 65_535)
            ?? Check(nameof(AddressInfoEntries), AddressInfoEntries, 0, 255)
            ?? Check(nameof(AddressInfoCalls), AddressInfoCalls, 0, 64)
            ?? Check(nameof(ConcurrentQueries), ConcurrentQueries, 0, 64);
    }

    internal void Require()
    {
        if (Validate() is string name)
        {
            throw new ArgumentOutOfRangeException(name);
        }
    }

    private static string? Check(string name, int value, int least, int most) => IsOutside(value, least, most) ? name : null;

    private static bool IsOutside(int value, int least, int most) => value < least || value > most;
}
