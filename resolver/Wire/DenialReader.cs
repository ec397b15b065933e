namespace NanoResolver;

/// <summary>Reads the rest of a reply that has no records, to tell a denial from a referral or an unfinished chain (RFC 2308 section 2).</summary>
internal static class DenialReader
{
    private const int SoaNumberBytes = 20;

    /// <summary>From an OPT record's data back to the top byte of its TTL, which extends the reply code.</summary>
    private const int ExtendedCodeBack = 6;

    /// <param name="reader">Stands after the answer section.</param>
    /// <param name="records">How many records follow.</param>
    /// <param name="name">Where the name is that has no records: the question, or the end of its CNAME chain.</param>
    /// <param name="ttl">How long a denial may be kept, which is 0 unless an SOA record says.</param>
    internal static ReplyKind Read(MessageReader reader, int records, int name, out int ttl)
    {
        bool hasSoa = false;
        bool hasNameServers = false;
        ttl = 0;
        for (int i = 0; i < records; i++)
        {
            int status = reader.Next(name);
            if (status != 0)
            {
                return status == MessageReader.Cut ? ReplyKind.TooLarge : ReplyKind.Unusable;
            }

            if (reader.Type == Message.TypeOpt && reader.Data[reader.DataAt - ExtendedCodeBack] != 0)
            {
                return ReplyKind.Unusable;
            }

            hasNameServers |= reader.Type == Message.TypeNs;
            if (reader.Type == Message.TypeSoa && reader.Class == Message.ClassInternet && reader.IsWithin(name, reader.OwnerAt))
            {
                hasSoa = true;
                if (!ReadSoa(reader, out ttl))
                {
                    return ReplyKind.Unusable;
                }
            }
        }

        if (Message.CodeOf(reader.Data) == Message.NameError)
        {
            return ReplyKind.NoName;
        }

        return hasSoa ? ReplyKind.NoData : JudgeEmptyReply(reader.Data, name, hasNameServers);
    }

    private static bool ReadSoa(MessageReader reader, out int ttl)
    {
        int mailbox = reader.SkipName(reader.DataAt);
        bool isWhole = mailbox >= 0 && reader.SkipName(mailbox) == reader.Position - SoaNumberBytes;
        int minimum = isWhole ? reader.ReadTtl(reader.Position - 4) : 0;
        ttl = reader.Ttl < minimum ? reader.Ttl : minimum;
        return isWhole;
    }

    private static ReplyKind JudgeEmptyReply(byte[] message, int name, bool hasNameServers)
    {
        if (name != Message.HeaderBytes)
        {
            return ReplyKind.ChainEnds;
        }

        bool isAuthoritative = (message[Message.FlagsAt] & Message.Authoritative) != 0;
        if (hasNameServers)
        {
            return isAuthoritative ? ReplyKind.Lame : ReplyKind.Referral;
        }

        bool doesRecursion = (message[Message.CodeAt] & Message.RecursionAvailable) != 0;
        return isAuthoritative || doesRecursion ? ReplyKind.NoData : ReplyKind.Lame;
    }
}
