namespace NanoResolver.Discovery;

/// <summary>Record queries and service discovery, as calls on a <see cref="Resolver"/>. Both are thread-safe and take no task buffer.</summary>
public static class DiscoveryCalls
{
    /// <summary>Finds a name's records of one type. CNAMEs are followed, the search list applies, and nothing is cached.</summary>
    /// <param name="resolver">Supplies the servers and options.</param>
    /// <param name="name">A name in zone-file form, so <c>\.</c> and <c>\DDD</c> are escapes. For PTR it may be an address.</param>
    /// <param name="type">What to ask for.</param>
    /// <param name="result">Receives the records. A failure leaves it empty.</param>
    /// <param name="milliseconds">The deadline of the whole call, or 0 for the resolver's.</param>
    public static Reason Query(this Resolver resolver, string? name, RecordType type, RecordSet result, int milliseconds = 0)
    {
        if (result == null)
        {
            return Reason.InvalidArgument;
        }

        result.Clear();
        result.Type = type;
        Reason reason = Begin(resolver, milliseconds, out long deadline);
        if (reason != Reason.None || type is not (RecordType.A or RecordType.Aaaa or RecordType.Cname or RecordType.Ptr or RecordType.Srv or RecordType.Txt))
        {
            return reason != Reason.None ? reason : Reason.InvalidArgument;
        }

        reason = ParseQuestion(name, type, out byte[]? question, out int dots);
        if (reason == Reason.None)
        {
            reason = RecordQuery.Search(resolver.Finder, question!, dots, result, deadline);
        }

        if (type == RecordType.Srv)
        {
            result.OrderByWeight(resolver.Finder.Dns.Driver.Random);
        }

        return reason;
    }

    /// <summary>
    /// Finds the instances of a service (DNS-SD, RFC 6763). With multicast it listens until the deadline, since no reply is known
    /// to be the last. It succeeds with what it has by then, which may be nothing; it fails only if it found nothing and could not ask.
    /// </summary>
    /// <param name="resolver">Supplies the servers and options.</param>
    /// <param name="service">
    /// A type such as <c>_mqtt._tcp</c>, which means .local and each search domain, or one with its domain, such as
    /// <c>_mqtt._tcp.example.com</c>. A subtype may precede it. Any other name gives <see cref="Reason.InvalidArgument"/>.
    /// </param>
    /// <param name="result">Receives the instances.</param>
    /// <param name="milliseconds">The deadline of the whole call, or 0 for the resolver's.</param>
    public static Reason Browse(this Resolver resolver, string? service, ServiceList result, int milliseconds = 0)
    {
        if (result == null)
        {
            return Reason.InvalidArgument;
        }

        result.Clear();
        Reason reason = Begin(resolver, milliseconds, out long deadline);
        if (reason != Reason.None)
        {
            return reason;
        }

        reason = WireName.Parse(service, out byte[]? name, out _);
        return reason != Reason.None ? reason : Browser.Browse(resolver.Finder, name!, result, deadline);
    }

    private static Reason Begin(Resolver resolver, int milliseconds, out long deadline)
    {
        deadline = resolver.Finder.Dns.Clock.Milliseconds + (milliseconds == 0 ? resolver.Finder.Dns.Timeout : milliseconds);
        return milliseconds < 0 ? Reason.InvalidArgument : resolver.Finder.IsStopped ? Reason.NotRunning : Reason.None;
    }

    /// <summary>What looks like an address is never sent as a name. An instance name may hold a colon, but a service label follows it.</summary>
    private static Reason ParseQuestion(string? text, RecordType type, out byte[]? name, out int dots)
    {
        Reason reason = WireName.Parse(text, out name, out dots);
        if (reason != Reason.None || text!.IndexOf('_') >= 0 || !AddressText.LooksNumeric(text))
        {
            return reason;
        }

        byte[]? address = Netdb.InetPton(text);
        if (address == null || type != RecordType.Ptr)
        {
            return address == null ? Reason.BadAddress : Reason.NameIsAddress;
        }

        Answer answer = new(0, DnsName.MaxBytes);
        ReverseName.Ask(address, answer);
        name = Bytes.Slice(answer.Data, 0, answer.NameBytes);
        dots = -1;
        return Reason.None;
    }
}
