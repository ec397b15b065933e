namespace NanoResolver;

/// <summary>The words of a <see cref="LookupTrace"/>. All are printable ASCII.</summary>
internal static class TraceText
{
    /// <summary>Returns a name in wire form as a zone file has it: any byte that is no host name's is written \DDD.</summary>
    internal static string Name(byte[] name, int at)
    {
        char[] text = new char[DnsName.Length(name, at) * 4];
        int length = 0;
        for (; name[at] != 0; at += name[at] + 1)
        {
            for (int i = 1; i <= name[at]; i++)
            {
                length = Append(text, length, name[at + i]);
            }

            text[length] = '.';
            length++;
        }

        return new string(text, 0, Numbers.Max(length - 1, 0));
    }

    internal static string Type(int type) => type switch
    {
        Message.TypeA => "A",
        Message.TypeAaaa => "AAAA",
        Message.TypeCname => "CNAME",
        Message.TypePtr => "PTR",
        Message.TypeTxt => "TXT",
        Message.TypeSrv => "SRV",
        _ => "TYPE" + type.ToString(),
    };

    internal static string Code(int code) => code switch
    {
        Message.NoError => "NOERROR",
        Message.FormatError => "FORMERR",
        Message.ServerFailure => "SERVFAIL",
        Message.NameError => "NXDOMAIN",
        Message.NotImplemented => "NOTIMP",
        Message.Refused => "REFUSED",
        _ => "RCODE" + code.ToString(),
    };

    /// <summary>Returns why a reply was of no use although its code does not say so, or null.</summary>
    internal static string? FlawOf(ReplyKind kind, int code) => kind switch
    {
        ReplyKind.TooLarge => "truncated",
        ReplyKind.Referral => "a referral: the server does no recursion",
        ReplyKind.Lame => "empty: the server does no recursion",
        ReplyKind.AliasLoop => "its aliases loop",
        ReplyKind.Unusable when code is Message.NoError or Message.NameError => "malformed",
        _ => null,
    };

    internal static string Of(Transport transport) => transport switch
    {
        Transport.Edns => "edns",
        Transport.Tcp => "tcp",
        Transport.Multicast => "multicast",
        _ => "udp",
    };

    internal static string Of(Uptake ignored) => ignored switch
    {
        Uptake.TooShort => "too short",
        Uptake.UnknownSender => "not from a server that was asked",
        Uptake.WrongId => "wrong id",
        _ => "not about the question",
    };

    internal static string Obstacle(Reason reason) => reason switch
    {
        Reason.ServerUnreachable => "port closed",
        Reason.TcpFailed => "the TCP connection failed",
        Reason.NoSocket => "no socket is free",
        _ => "no route",
    };

    private static int Append(char[] text, int at, int value)
    {
        if (DnsName.IsHostCharacter(value))
        {
            text[at] = (char)value;
            return at + 1;
        }

        text[at] = '\\';
        text[at + 1] = (char)('0' + value / 100);
        text[at + 2] = (char)('0' + value / 10 % 10);
        text[at + 3] = (char)('0' + value % 10);
        return at + 4;
    }
}
