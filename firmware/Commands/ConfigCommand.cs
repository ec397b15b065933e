namespace NanoResolver.Firmware;

/// <summary><c>config</c>: the settings in force, under the file's own keys.</summary>
internal static class ConfigCommand
{
    internal static void Show(Resolver resolver, Configuration configuration, Reply reply)
    {
        // This also takes in any change of the network, so it comes before the search domains.
        NameServer[] servers = resolver.GetStatistics().Servers;
        reply.ValueColumn = 26;
        reply.Add("file", StateOfFile(configuration));
        if (reply.Json || configuration.Problem != null)
        {
            reply.Add("problem", configuration.Problem);
        }

        reply.OpenList("servers");
        foreach (NameServer server in servers)
        {
            reply.Add(null, server.Peer.ToString());
        }

        reply.Close();
        reply.Add("serversFromNetwork", configuration.Options.Servers == null);
        reply.Add("prefer", Names.Of(configuration.Options.Prefer));
        ShowSearch(configuration, reply);
        ShowBehaviour(configuration.Options, reply);
        ShowSizes(configuration.Options, reply);
        ShowConsole(configuration, reply);
    }

    private static string StateOfFile(Configuration configuration)
    {
        if (configuration.Problem != null)
        {
            return "broken";
        }

        return configuration.Stored ? "ok" : "missing";
    }

    private static void ShowSearch(Configuration configuration, Reply reply)
    {
        reply.OpenList("search");
        foreach (string domain in configuration.GetSearchDomains())
        {
            reply.Add(null, domain);
        }

        reply.Close();
        reply.Add("searchFromNetwork", configuration.SearchFollowsNetwork);
    }

    private static void ShowBehaviour(ResolverOptions options, Reply reply)
    {
        reply.Add("dots", options.Dots);
        reply.Add("timeoutMilliseconds", options.TimeoutMilliseconds);
        reply.Add("hostsFirst", options.HostsFirst);
        reply.Add("multicast", options.Multicast);
    }

    private static void ShowSizes(ResolverOptions options, Reply reply)
    {
        reply.OpenGroup("sizes");
        reply.Add("taskBuffers", options.TaskBuffers);
        reply.Add("maxAddresses", options.MaxAddresses);
        reply.Add("nameBytes", options.NameBytes);
        reply.Add("replyBytes", options.ReplyBytes);
        reply.Add("cacheEntries", options.CacheEntries);
        reply.Add("cacheBytes", options.CacheBytes);
        reply.Add("addressInfoEntries", options.AddressInfoEntries);
        reply.Add("addressInfoCalls", options.AddressInfoCalls);
        reply.Add("concurrentQueries", options.ConcurrentQueries);
        reply.Close();
    }

    private static void ShowConsole(Configuration configuration, Reply reply)
    {
        reply.OpenGroup("console");
        reply.Add("port", configuration.ConsolePort);
        reply.Add("baud", configuration.ConsoleBaud);
        reply.Add("txPin", configuration.ConsoleTxPin);
        reply.Add("rxPin", configuration.ConsoleRxPin);
        reply.Close();
    }
}
