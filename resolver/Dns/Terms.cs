namespace NanoResolver;

/// <summary>The conditions under which the questions about one name are asked.</summary>
internal sealed class Terms
{
    internal readonly ServerList Servers;

    /// <summary>The length of the whole call in milliseconds, which says how patient to be with a server that is not known yet.</summary>
    internal int Timeout;

    /// <summary>The network is up and has a server.</summary>
    internal bool CanAskServers;

    /// <summary>The name is a .local one, which the link may answer.</summary>
    internal bool AsksLink;

    /// <summary>The caller keeps a TCP connection, which takes the place of UDP.</summary>
    internal bool IsOverTcp;

    /// <summary>A reply that waits for a better one waits no longer than this.</summary>
    internal long GraceLimit;

    internal Terms(ServerList servers) => Servers = servers;
}
