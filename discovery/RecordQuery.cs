namespace NanoResolver.Discovery;

/// <summary>One query: it reads the name, and chooses who is asked.</summary>
internal static class RecordQuery
{
    /// <summary>Fills the set with the name's records of its type.</summary>
    internal static Reason Run(Errand errand, string? text, RecordSet set)
    {
        if (set.Type is not (RecordType.A or RecordType.Aaaa or RecordType.Cname or RecordType.Ptr or RecordType.Srv or RecordType.Txt))
        {
            return Reason.InvalidArgument;
        }

        Reason reason = ParseQuestion(text, set.Type, out byte[]? name, out int dots);
        if (reason != Reason.None)
        {
            return reason;
        }

        NameKind kind = SpecialNames.Classify(name!, 0, out _);
        if (kind is NameKind.Loopback or NameKind.Reserved)
        {
            return kind == NameKind.Reserved ? Reason.ReservedName : AnswerLoopback(name!, set);
        }

        // Many responders share a PTR set. Any other belongs to one, whose reply has all of it (RFC 6762 section 2).
        if (kind == NameKind.Multicast && set.Type == RecordType.Ptr && errand.UsesMulticast)
        {
            PointerSurvey survey = new(errand, name!, set);
            errand.Survey = survey;
            return survey.Run(dots);
        }

        reason = errand.FindRecords(name!, kind, dots, set, errand.Deadline);
        set.OrderByWeight(errand.Dns.Driver);
        return reason;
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
        dots = WireName.Complete;
        return Reason.None;
    }

    /// <summary>RFC 6761 section 6.3: a loopback address for each family, and nothing else.</summary>
    private static Reason AnswerLoopback(byte[] name, RecordSet set)
    {
        if (set.Type != RecordType.A && set.Type != RecordType.Aaaa)
        {
            return Reason.NoData;
        }

        set.Add(Netdb.InetPton(set.Type == RecordType.A ? "127.0.0.1" : "::1")!, 0);
        set.Owner = name;
        set.Source = AnswerSource.Literal;
        return Reason.None;
    }
}
