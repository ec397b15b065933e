using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Follows the network's facts: its state, its servers and search domains, and whether it is still the same one. Used under the resolver's lock.</summary>
internal sealed class NetworkView
{
    internal readonly INetwork Network;
    internal readonly ServerList Servers;

    internal NetworkState State;

    /// <summary>No server is configured and none is expected, or the network is up and offers none.</summary>
    internal bool IsFlat;

    /// <summary>The search domains in force, in wire form. A change makes a new array.</summary>
    internal byte[][] Domains;

    /// <summary>The facts of the last time that the network was up.</summary>
    internal NetworkFacts? LastUp;

    /// <summary>The engine itself, except while a restored cache waits for the network.</summary>
    internal INetworkChangeListener Listener;

    private readonly Peer[]? _configuredServers;
    private readonly bool _followsDomains;
    private NetworkFacts? _facts;

    internal NetworkView(ResolverOptions options, INetwork network, INetworkChangeListener listener)
    {
        Network = network;
        Servers = new ServerList(options.Prefer);
        Domains = Encode(options.Search);
        Listener = listener;
        _followsDomains = options.Servers == null && options.Search == null;
        if (options.Servers != null)
        {
            _configuredServers = new Peer[options.Servers.Length];
            options.Servers.CopyTo(_configuredServers, 0);
            Servers.Replace(_configuredServers, false);
        }
    }

    internal bool IsUp => (State & NetworkState.Up) != 0;

    /// <summary>False if the options say that there is no name server.</summary>
    internal bool ExpectsServers => _configuredServers == null || _configuredServers.Length != 0;

    /// <summary>Many networks share a subnet and a gateway, and a captive portal's answers must not outlive it (RFC 4436).</summary>
    internal static bool AreSamePlace(NetworkFacts a, NetworkFacts b) => a.Attachment != 0 && a.Attachment == b.Attachment;

    /// <summary>The device's own access point carries multicast even when nothing else is up.</summary>
    internal bool CanSend(bool toLink) => (State & (toLink ? NetworkState.Up | NetworkState.Neighbours : NetworkState.Up)) != 0;

    /// <summary>Reads the facts, and acts if they are new. If the heap is full, nothing changes and the next call tries again.</summary>
    internal void CatchUp()
    {
        if ((State & NetworkState.Up) == 0 || IsFlat && _configuredServers == null)
        {
            Network.Refresh();
        }

        NetworkFacts facts = Network.Facts;
        if (facts != _facts)
        {
            TakeFacts(facts);
        }
    }

    /// <summary>While the network is down everything is kept, to be served stale.</summary>
    private void TakeFacts(NetworkFacts facts)
    {
        StackRoom.Require(StackRoom.ForCache);
        bool isUp = (facts.State & NetworkState.Up) != 0;
        if (isUp)
        {
            Attach(facts);
        }

        _facts = facts;
        State = facts.State;
        IsFlat = Servers.All.Length == 0 && (isUp || _configuredServers != null);
    }

    private void Attach(NetworkFacts facts)
    {
        NetworkFacts? before = LastUp;
        byte[][] domains = _followsDomains ? Encode(facts.SearchDomains) : Domains;
        bool isOther = Servers.Replace(_configuredServers ?? facts.Servers, before != null && before.Identity != facts.Identity);
        Domains = domains;
        LastUp = facts;
        if (isOther || before == null)
        {
            Listener.OnNetworkChange(ChangeOfNetwork.Other);
        }
        else if (!IsUp || facts.Attachment != before.Attachment || SayTheSame(facts, before))
        {
            Servers.Pardon();
            Listener.OnNetworkChange(AreSamePlace(facts, before) ? ChangeOfNetwork.SamePlace : ChangeOfNetwork.LookAlike);
        }
    }

    /// <summary>New facts with nothing new in them mean that the link went and came back unseen.</summary>
    private static bool SayTheSame(NetworkFacts a, NetworkFacts b)
    {
        bool areSame = a.State == b.State && a.Servers.Length == b.Servers.Length;
        for (int i = 0; areSame && i < a.Servers.Length; i++)
        {
            areSame = a.Servers[i] == b.Servers[i] || a.Servers[i] != null && b.Servers[i] != null && a.Servers[i].Matches(b.Servers[i]);
        }

        return areSame;
    }

    /// <summary>Leaves out what is no name, or would make a name that is never sent.</summary>
    private static byte[][] Encode(string[]? texts)
    {
        byte[][] domains = new byte[0][];
        for (int i = 0; texts != null && i < texts.Length && domains.Length < ResolverOptions.MaxSearchDomains; i++)
        {
            byte[] name = new byte[DnsName.MaxBytes];
            if (DnsName.Encode(texts[i], name, out int length) == NameFault.None && !SpecialNames.IsNeverSent(name, 0))
            {
                byte[][] longer = new byte[domains.Length + 1][];
                domains.CopyTo(longer, 0);
                longer[domains.Length] = Bytes.Slice(name, 0, length);
                domains = longer;
            }
        }

        return domains;
    }
}
