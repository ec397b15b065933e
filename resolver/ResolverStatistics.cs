namespace NanoResolver;

/// <summary>A snapshot of the resolver's counters, which start with it.</summary>
public sealed class ResolverStatistics
{
    internal ResolverStatistics(DnsSource dns, int freeTaskBuffers, int freeAddressInfos)
    {
        lock (dns)
        {
            dns.CatchUp();
            Hits = dns.Hits;
            Misses = dns.Misses;
            StaleAnswers = dns.StaleAnswers;
            Queries = dns.Driver.Queries;
            IgnoredReplies = dns.Driver.IgnoredReplies;
            CacheEntries = dns.Rules.Cache.Count;
            Servers = new NameServer[dns.View.Servers.All.Length];
            dns.View.Servers.All.CopyTo(Servers, 0);
        }

        FreeTaskBuffers = freeTaskBuffers;
        FreeAddressInfos = freeAddressInfos;
    }

    /// <summary>Names that the cache answered or denied.</summary>
    public readonly int Hits;

    /// <summary>Names for which the cache had nothing fresh.</summary>
    public readonly int Misses;

    /// <summary>Misses that ended with an expired answer.</summary>
    public readonly int StaleAnswers;

    /// <summary>Queries sent, retries included.</summary>
    public readonly int Queries;

    /// <summary>Messages that matched no server, id or question.</summary>
    public readonly int IgnoredReplies;

    /// <summary>Entries in the cache, expired ones included.</summary>
    public readonly int CacheEntries;

    /// <summary>Task buffers that no living thread holds.</summary>
    public readonly int FreeTaskBuffers;

    /// <summary>Entries left in the getaddrinfo pool.</summary>
    public readonly int FreeAddressInfos;

    /// <summary>The name servers in use.</summary>
    public readonly NameServer[] Servers;
}
