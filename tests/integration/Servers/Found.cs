namespace NanoResolver.Integration;

/// <summary>The outcome of a look-up as text, to compare whole.</summary>
internal sealed record Found(Reason Reason, string? Name, string[] Aliases, string[] Addresses, bool Truncated = false)
{
    internal static Found ByName(Resolver resolver, string name, Family family = Family.Inet) => Of(resolver, resolver.GetHostByName(name, family));

    internal static Found ByAddress(Resolver resolver, string address) => Of(resolver, resolver.GetHostByAddr(Netdb.InetPton(address)));

    /// <summary>getaddrinfo for both families.</summary>
    internal static Found ByNode(Resolver resolver, string name)
    {
        using AddressList list = new();
        AddressHints hints = new() { SocketKind = SocketKind.Stream, Flags = AddrInfoFlags.CanonName };
        Reason reason = resolver.GetAddrInfo(name, null, hints, list);
        List<string> addresses = [];
        for (AddressInfo? entry = list.First; entry != null; entry = entry.Next)
        {
            addresses.Add(Netdb.InetNtop(entry.GetAddress())!);
        }

        return new Found(reason, list.First?.CanonicalName, [], [.. addresses], list.Truncated);
    }

    internal static Found Of(Reason reason, HostEntry? host) => reason != Reason.None
        ? new Found(reason, null, [], [])
        : new Found(
            reason,
            host!.Name,
            [.. Enumerable.Range(0, host.AliasCount).Select(host.GetAlias)],
            [.. Enumerable.Range(0, host.AddressCount).Select(i => Netdb.InetNtop(host.GetAddress(i))!)],
            host.Truncated);

    /// <summary>The reason, or <c>name (aliases) addresses</c> with the addresses sorted, since servers rotate them.</summary>
    public override string ToString() => Reason != Reason.None
        ? Reason.ToString()
        : $"{Name} ({string.Join(' ', Aliases)}) {string.Join(' ', Addresses.Order(StringComparer.Ordinal))}{(Truncated ? " ..." : "")}";

    private static Found Of(Resolver resolver, HostEntry? host) => Of(host == null ? resolver.LastError.Reason : Reason.None, host);
}
