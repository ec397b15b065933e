namespace NanoResolver;

/// <summary>A snapshot of the resolver's counters, which start with it.</summary>
public sealed class ResolverStatistics
{
    internal ResolverStatistics(DnsSource dns, int freeTaskBuffers, int freeAddressInfos)
    {
        lock (dns)
        {
            dns.FollowNetwork();
            Hits = dns.Hits;
            Misses = dns.Misses;
            StaleAnswers = dns.StaleAnswers;
            Queries = dns.Queries;
            IgnoredReplies = dns.IgnoredReplies;
            CacheEntries = dns.Cache.Count;
            Servers = new NameServer[dns.Servers.All.Length];
            dns.Servers.All.CopyTo(Servers, 0);
        }

        FreeTaskBuffers = freeTaskBuffers;
        FreeAddressInfos = freeAddressInfos;
    }

    /// <summary>Names that the cache answered or denied.</summary>
    public int Hits { get; }

    /// <summary>Names for which the cache had nothing fresh.</summary>
    public int Misses { get; }

    /// <summary>Misses that ended with an expired answer.</summary>
    public int StaleAnswers { get; }

    /// <summary>Queries sent, retries included.</summary>
    public int Queries { get; }

    /// <summary>Messages that matched no server, id or question.</summary>
    public int IgnoredReplies { get; }

    /// <summary>Entries in the cache, expired ones included.</summary>
    public int CacheEntries { get; }

    /// <summary>Task buffers that no living thread holds.</summary>
    public int FreeTaskBuffers { get; }

    /// <summary>Entries left in the getaddrinfo pool.</summary>
    public int FreeAddressInfos { get; }

    /// <summary>The name servers in use.</summary>
    public NameServer[] Servers { get; }
}
