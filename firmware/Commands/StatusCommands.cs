namespace NanoResolver.Firmware;

/// <summary><c>stats</c>.</summary>
internal static class StatusCommands
{
    internal static void Stats(Resolver resolver, Reply reply)
    {
        ResolverStatistics statistics = resolver.GetStatistics();
        reply.ValueColumn = 18;
        reply.Add("hits", statistics.Hits);
        reply.Add("misses", statistics.Misses);
        reply.Add("staleAnswers", statistics.StaleAnswers);
        reply.Add("queries", statistics.Queries);
        reply.Add("ignoredReplies", statistics.IgnoredReplies);
        reply.Add("cacheEntries", statistics.CacheEntries);
        reply.Add("freeTaskBuffers", statistics.FreeTaskBuffers);
        reply.Add("freeAddressInfos", statistics.FreeAddressInfos);
        reply.Say(string.Empty);

        int width = 0;
        foreach (NameServer server in statistics.Servers)
        {
            int length = server.Peer.ToString().Length;
            width = length > width ? length : width;
        }

        reply.OpenTable("servers", "SERVER".PadRight(width) + "  HEALTH   FAILURES  ROUND-TRIP-MS");
        foreach (NameServer server in statistics.Servers)
        {
            int roundTrip = server.RoundTrip;
            reply.OpenRow();
            reply.Add("address", server.Peer.ToString());
            reply.Add("health", HealthOf(server));
            reply.Add("failures", server.Failures);
            if (roundTrip < 0)
            {
                reply.Add("roundTrip", null);
            }
            else
            {
                reply.Add("roundTrip", roundTrip);
            }

            reply.Close();
        }

        reply.CloseTable("There is no name server.");
    }

    private static string HealthOf(NameServer server)
    {
        if (server.Failures > 0)
        {
            return "failing";
        }

        return server.RoundTrip < 0 ? "unknown" : "good";
    }
}
