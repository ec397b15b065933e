using NanoResolver.Discovery;

namespace NanoResolver.Integration;

/// <summary>The outcome of a query or a browse as text, to compare whole: the reason, or one line for each result.</summary>
internal static class Discovered
{
    /// <summary>SRV records keep their order. Others are sorted, since servers rotate them.</summary>
    internal static string Records(Resolver resolver, string name, RecordType type, RecordSet? set = null)
    {
        set ??= new RecordSet();
        Reason reason = resolver.Query(name, type, set);
        IEnumerable<string> texts = Enumerable.Range(0, set.Count).Select(set.GetText);
        return Lines(reason, type == RecordType.Srv ? texts : texts.Order(StringComparer.Ordinal), set.Truncated);
    }

    /// <summary>Each instance as <c>instance | host:port | addresses | txt</c>, sorted.</summary>
    internal static string Services(Resolver resolver, string service, ServiceList? list = null)
    {
        list ??= new ServiceList();
        Reason reason = resolver.Browse(service, list);
        return Lines(reason, Enumerable.Range(0, list.Count).Select(i => Describe(list[i])).Order(StringComparer.Ordinal), list.Truncated);
    }

    private static string Describe(ServiceInstance found)
    {
        IEnumerable<string?> addresses = Enumerable.Range(0, found.AddressCount).Select(i => Netdb.InetNtop(found.GetAddress(i)));
        return $"{found.Instance} | {found.Host}:{found.Port} | {string.Join(' ', addresses)} | {string.Join(' ', found.GetTxt())}".TrimEnd();
    }

    private static string Lines(Reason reason, IEnumerable<string> lines, bool truncated) =>
        reason != Reason.None ? reason.ToString() : string.Join('\n', truncated ? lines.Append("...") : lines);
}
