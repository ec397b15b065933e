using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>A resolver on fakes. Set the options before the first use of <see cref="Resolver"/>.</summary>
internal sealed class Rig
{
    private Resolver _resolver;

    /// <param name="servers">How many name servers are configured. 0 is a flat network.</param>
    /// <param name="seed">Seeds the resolver's randomness.</param>
    public Rig(int servers = 1, int seed = 1)
    {
        Network = new FakeNetwork(Clock);
        Random = new SeededRandom(seed);
        Servers = new FakeServer[servers];
        Options.Servers = new Peer[servers];
        for (int i = 0; i < servers; i++)
        {
            Servers[i] = Network.Add("192.168.1." + (i + 1).ToString());
            Options.Servers[i] = Servers[i].Peer;
        }
    }

    public FakeClock Clock { get; } = new();

    public MemoryFlash Flash { get; set; } = new();

    public ResolverOptions Options { get; set; } = new();

    public FakeNetwork Network { get; }

    public SeededRandom Random { get; }

    public FakeServer[] Servers { get; }

    public FakeServer Server => Servers[0];

    public Resolver Resolver
    {
        get => _resolver ??= new Resolver(Options, Network, Flash, Clock, Random);
        set => _resolver = value;
    }

    /// <summary>The queries that all the servers together have seen.</summary>
    public int Queries
    {
        get
        {
            int count = 0;
            foreach (FakeServer server in Servers)
            {
                count += server.QueryCount;
            }

            return count;
        }
    }

    /// <summary>The fake time that the last look-up through this rig took.</summary>
    public long Elapsed { get; private set; }

    /// <summary>What <see cref="Find"/> and its kin return for a failure.</summary>
    public static string Failure(Reason reason) => "failed: " + reason.ToMessage();

    public static string AddressesOf(HostEntry entry)
    {
        string text = "";
        for (int i = 0; i < entry.AddressCount; i++)
        {
            text += (i == 0 ? "" : " ") + Netdb.InetNtop(entry.GetAddress(i));
        }

        return text;
    }

    /// <summary>The official name, then the aliases.</summary>
    public static string NamesOf(HostEntry entry)
    {
        string text = entry.Name;
        for (int i = 0; i < entry.AliasCount; i++)
        {
            text += " " + entry.GetAlias(i);
        }

        return text;
    }

    /// <summary>Takes the smallest sizes, and keeps the servers.</summary>
    public void UseMinimalOptions()
    {
        Peer[] servers = Options.Servers;
        Options = ResolverOptions.Minimal();
        Options.Servers = servers;
    }

    /// <summary>gethostbyname_r: the addresses, or the <see cref="Failure"/>.</summary>
    public string Find(string name, HostEntryData data)
    {
        HostEntry entry = new();
        long start = Clock.Milliseconds;
        Reason reason = Resolver.GetHostByName(name, Family.Inet, entry, data);
        Elapsed = Clock.Milliseconds - start;
        return reason == Reason.None ? AddressesOf(entry) : Failure(reason);
    }

    /// <summary>Replaces the resolver with a new one, as a reboot does.</summary>
    public void Restart(IFlash flash) => _resolver = new Resolver(Options, Network, flash, Clock, Random);

    public void Pass(long seconds) => Clock.Milliseconds += seconds * 1000;

    public HostEntry Entry(string name, Family family = Family.Inet)
    {
        long start = Clock.Milliseconds;
        HostEntry entry = Resolver.GetHostByName(name, family);
        Elapsed = Clock.Milliseconds - start;
        return entry;
    }

    /// <summary>gethostbyname: the addresses, or the <see cref="Failure"/>.</summary>
    public string Find(string name, Family family = Family.Inet)
    {
        HostEntry entry = Entry(name, family);
        return entry == null ? Failure(Resolver.LastError.Reason) : AddressesOf(entry);
    }

    /// <summary>gethostbyaddr: the names, or the <see cref="Failure"/>.</summary>
    public string Reverse(string address)
    {
        long start = Clock.Milliseconds;
        HostEntry entry = Resolver.GetHostByAddr(Netdb.InetPton(address));
        Elapsed = Clock.Milliseconds - start;
        return entry == null ? Failure(Resolver.LastError.Reason) : NamesOf(entry);
    }

    /// <summary>getaddrinfo for a stream socket: the addresses with any scope, or the <see cref="Failure"/>.</summary>
    public string Info(string node, Family family = Family.Unspecified, AddrInfoFlags flags = AddrInfoFlags.None)
    {
        using AddressList list = new();
        long start = Clock.Milliseconds;
        Reason reason = Resolver.GetAddrInfo(node, "80", new AddressHints { Family = family, Flags = flags, SocketKind = SocketKind.Stream }, list);
        Elapsed = Clock.Milliseconds - start;
        string text = reason == Reason.None ? "" : Failure(reason);
        for (AddressInfo entry = list.First; entry != null; entry = entry.Next)
        {
            text += (text.Length == 0 ? "" : " ") + Netdb.InetNtop(entry.GetAddress()) + (entry.ScopeId == 0 ? "" : "%" + entry.ScopeId.ToString());
        }

        return text;
    }
}
