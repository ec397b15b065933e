using System;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>The look-ups whose garbage and time are measured, on the emulator and on the desktop alike.</summary>
internal sealed class Workload
{
    private readonly string[] _names;
    private readonly byte[] _address = { 10, 0, 0, 100 };
    private readonly AddressList _list = new();
    private readonly AddressHints _hints = new() { SocketKind = SocketKind.Stream };
    private readonly string _service = "mqtt";
    private readonly string _kind;
    private readonly int _addresses;
    private int _turn;

    /// <param name="kind">One of <see cref="Kinds"/>.</param>
    /// <param name="clock">The resolver's clock.</param>
    /// <param name="random">The resolver's randomness.</param>
    public Workload(string kind, IClock clock, IRandomSource random)
    {
        _kind = kind;
        ResolverOptions options = new();
        if (kind == "hit_large_cache")
        {
            options.CacheEntries *= 10;
            options.CacheBytes *= 10;
        }

        // A hit goes round a full cache. A miss goes round more names than fit, so each one also evicts an entry.
        bool misses = kind.EndsWith("miss") || kind == "chain";
        _names = new string[misses ? options.CacheEntries * 2 : options.CacheEntries];
        for (int i = 0; i < _names.Length; i++)
        {
            _names[i] = InstantNetwork.NameOf(i);
        }

        _addresses = kind == "chain" ? 4 : 1;
        bool reverse = kind.StartsWith("gethostbyaddr");
        InstantNetwork network = new() { Reply = reverse ? InstantNetwork.ReverseReply() : kind == "chain" ? InstantNetwork.ChainReply() : InstantNetwork.PlainReply(1) };
        options.Servers = kind == "table" ? new Peer[0] : null;
        Resolver = new Resolver(options, network, new MemoryFlash(), clock, random);
        if (kind == "table")
        {
            string lines = "";
            for (int i = 0; i < 100; i++)
            {
                lines += "10.0." + (i < _names.Length ? "0" : i.ToString()) + ".1 " + InstantNetwork.NameOf(i) + "\n";
            }

            Resolver.Hosts.Merge(new MemoryFile(lines), true, null, out _);
        }

        Run = reverse ? ByAddress : kind.StartsWith("getaddrinfo") ? AddressInfo : ByName;
        Run(_names.Length * 2);
        QueriesEach = misses ? 1 : 0;
    }

    public delegate void Repeat(int times);

    public static string[] Kinds => new[]
    {
        "hit", "miss", "chain", "hit_large_cache", "getaddrinfo_hit", "getaddrinfo_miss", "gethostbyaddr_hit", "gethostbyaddr_miss", "table",
    };

    public Resolver Resolver { get; }

    /// <summary>Does the look-up a number of times, and throws if one fails.</summary>
    public Repeat Run { get; }

    private int QueriesEach { get; }

    /// <summary>Throws unless a whole round of look-ups gives the right results by the intended route.</summary>
    public void Verify()
    {
        int before = Resolver.GetStatistics().Queries;
        for (int i = 0; i < _names.Length; i++)
        {
            Run(1);
            string name = _names[_turn];
            bool reverse = _kind.StartsWith("gethostbyaddr");
            HostEntry entry = reverse ? Resolver.GetHostByAddr(_address) : Resolver.GetHostByName(name);
            string names = reverse ? _names[0] : _kind == "chain" ? "e1234.cdn.example.net " + name + " sensors.edge.example.com" : name;
            string addresses = reverse ? Netdb.InetNtop(_address) : _addresses == 1 ? "10.0.0.1" : "10.0.0.1 10.0.0.2 10.0.0.3 10.0.0.4";
            Require(entry != null && Rig.NamesOf(entry) == names && Rig.AddressesOf(entry) == addresses);
        }

        Require(Resolver.GetStatistics().Queries - before == QueriesEach * _names.Length);
    }

    private void ByName(int times)
    {
        string[] names = _names;
        Resolver resolver = Resolver;
        int turn = _turn;
        for (; times > 0; times--)
        {
            turn = (turn + 1) % names.Length;
            if (resolver.GetHostByName(names[turn]) == null)
            {
                Require(false);
            }
        }

        _turn = turn;
    }

    private void ByAddress(int times)
    {
        for (; times > 0; times--)
        {
            _turn = (_turn + 1) % _names.Length;
            _address[3] = (byte)(100 + _turn);
            Require(Resolver.GetHostByAddr(_address) != null);
        }
    }

    private void AddressInfo(int times)
    {
        for (; times > 0; times--)
        {
            _turn = (_turn + 1) % _names.Length;
            Require(Resolver.GetAddrInfo(_names[_turn], _service, _hints, _list) == Reason.None && _list.First.Port == 1883);
            Resolver.FreeAddrInfo(_list);
        }
    }

    private void Require(bool right)
    {
        if (!right)
        {
            throw new InvalidOperationException("Wrong result in " + _kind);
        }
    }
}
