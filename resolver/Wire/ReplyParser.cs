namespace NanoResolver;

/// <summary>Works out what a reply says about its question. It does no I/O and keeps nothing from one reply to the next.</summary>
internal sealed class ReplyParser : MessageReader
{
    /// <summary>The reply was truncated or cut: ask in a way that allows more.</summary>
    internal const Reason TooLarge = (Reason)(-1);

    /// <summary>A CNAME chain ends without data or a denial: ask about its last name.</summary>
    internal const Reason ChainEnds = (Reason)(-2);

    /// <summary>No data, from a server that may be lame: another may know better.</summary>
    internal const Reason Unsure = (Reason)(-3);

    internal const int MaxAliases = 16;

    /// <summary>The shortest TTL among the records used. For a denial it is 0 unless an SOA gives one (RFC 2308).</summary>
    internal int ShortestTtl;

    /// <summary>The CNAMEs followed.</summary>
    internal int Aliases;

    private const int SoaNumberBytes = 20;
    private const int CacheFlushBit = 0x8000;

    /// <summary>The names for the caller, the official one last. Each is its offset times 256 plus its length.</summary>
    private readonly int[] _names = new int[MaxAliases];
    private int _nameCount;

    internal ReplyParser(byte[] data)
        : base(data)
    {
    }

    /// <summary>
    /// Tells whether the message is a reply to this question, and moves past it. Some servers leave the question
    /// out when they refuse, fail or truncate, so that passes too, with a position of 0; an answer or a denial never does.
    /// </summary>
    internal bool Matches(byte[] name, int nameAt, int nameLength, int type)
    {
        byte[] data = Data;
        if ((data[Message.FlagsAt] & Message.KindMask) != Message.StandardReply || data[Message.QuestionCountAt] != 0)
        {
            return false;
        }

        if (data[Message.QuestionCountAt + 1] != 1 || Length == Message.HeaderBytes)
        {
            int code = data[Message.CodeAt] & Message.CodeMask;
            Position = 0;
            return data[Message.QuestionCountAt + 1] <= 1
                && (code != Message.NoError && code != Message.NameError || (data[Message.FlagsAt] & Message.Truncated) != 0);
        }

        int at = Message.HeaderBytes + nameLength;
        return (Position = at + 4) <= Length
            && (data[at] << 24 | data[at + 1] << 16 | data[at + 2] << 8 | data[at + 3]) == (type << 16 | Message.ClassInternet)
            && DnsName.AreEqual(data, Message.HeaderBytes, name, nameAt, nameLength);
    }

    /// <summary>
    /// Reads a reply that <see cref="Matches"/>. Addresses go to the answer's slot, or all records to the sink.
    /// Unless the result is <see cref="Reason.None"/>, the caller must drop them.
    /// </summary>
    internal Reason Read(int type, Answer answer, int slot, IRecordSink? sink, int route)
    {
        byte[] data = Data;
        if ((data[Message.FlagsAt] & Message.Truncated) != 0 && (route < Route.Stream || Position == 0))
        {
            return TooLarge;
        }

        int code = data[Message.CodeAt] & Message.CodeMask;
        if (code != Message.NoError && code != Message.NameError)
        {
            return code == Message.ServerFailure ? Reason.ServerFailure
                : code == Message.Refused || code == Message.NotImplemented ? Reason.Refused
                : Reason.BadReply;
        }

        sink?.Clear();
        int firstRecord = Position;
        int count = data[Message.AnswerCountAt] << 8 | data[Message.AnswerCountAt + 1];
        int name = Message.HeaderBytes;
        int ttl = int.MaxValue;
        bool found = false;
        bool passedOver = false;
        Aliases = _nameCount = 0;
        for (int i = 0; i < count; i++)
        {
            int status = Next(name);
            if (status != 0)
            {
                // When our own buffer made the cut, asking again is pointless over TCP, or once the answer is full.
                if (status == Malformed || !found || route != Route.ClippedStream && (Length != data.Length || (answer.LeftOut & slot) == 0))
                {
                    return status == Cut ? TooLarge : Reason.BadReply;
                }

                answer.LeftOut |= slot;
                break;
            }

            if (Type != type && (Type != Message.TypeCname || found))
            {
                // Some routers put the OPT record here and the answers where it belongs.
                count = Type == Message.TypeOpt ? RecordCount() : count;
                continue;
            }

            // In multicast DNS a TTL of 0 withdraws the record (RFC 6762 section 10.1).
            if (route == Route.Multicast ? (Class & ~CacheFlushBit) != Message.ClassInternet || Ttl == 0 : Class != Message.ClassInternet)
            {
                continue;
            }

            if (OwnerAt != name && !NamesEqual(OwnerAt, name))
            {
                passedOver = true;
                continue;
            }

            ttl = Ttl < ttl ? Ttl : ttl;
            if (Type == type)
            {
                if (sink != null ? !sink.Add(this) : !TakeRecord(answer, slot, found))
                {
                    return Reason.BadReply;
                }

                found = true;
                continue;
            }

            if (++Aliases > MaxAliases)
            {
                return Reason.AliasLoop;
            }

            name = DataAt;
            if (SkipName(name) != Position)
            {
                return Reason.BadReply;
            }

            if (sink != null || type == Message.TypePtr || IsHostName(name))
            {
                _names[_nameCount++] = name << 8 | NameLength;
            }

            // Records come in any order, so one that was passed over may belong to the new name.
            if (passedOver)
            {
                passedOver = false;
                Position = firstRecord;
                i = -1;
            }
        }

        ShortestTtl = ttl;
        if (!found || code == Message.NameError)
        {
            return ReadDenial(name, RecordCount() - count, code);
        }

        return sink == null && type == Message.TypePtr && _nameCount == 0 ? Reason.BadReply : Reason.None;
    }

    /// <summary>
    /// Appends the reply's names to the answer's. The last becomes the official name and always fits:
    /// aliases give way to it, the asked name last of all. Returns false if names that were there gave way.
    /// </summary>
    internal bool CopyNames(Answer answer)
    {
        bool kept = true;
        for (int i = 0, last = _nameCount - 1; i <= last; i++)
        {
            int length = _names[i] & 0xFF;
            if (answer.NameBytes + length + (i == last ? 0 : _names[last] & 0xFF) > answer.NameRoom)
            {
                answer.LeftOut |= Answer.NamesLeftOut;
                if (i != last)
                {
                    continue;
                }

                kept = false;
                answer.NameBytes = answer.QuestionBytes;
                if (answer.NameBytes + length > answer.NameRoom)
                {
                    answer.NameBytes = 0;
                    answer.LeftOut |= Answer.QuestionLeftOut;
                }
            }

            CopyName(_names[i] >> 8, answer.Data, answer.OfficialAt = answer.NameBytes);
            answer.NameBytes += length;
        }

        return kept;
    }

    private int RecordCount() =>
        Bytes.Read16(Data, Message.AnswerCountAt) + Bytes.Read16(Data, Message.AuthorityCountAt) + Bytes.Read16(Data, Message.AdditionalCountAt);

    /// <summary>Takes an A, AAAA or PTR record. Returns false if its data is malformed.</summary>
    private bool TakeRecord(Answer answer, int slot, bool isLater)
    {
        if (Type != Message.TypePtr)
        {
            if (Position - DataAt != (slot == Slots.IPv4 ? 4 : 16))
            {
                return false;
            }

            answer.AddAddress(slot, Data, DataAt, 0);
            return true;
        }

        if (SkipName(DataAt) != Position)
        {
            return false;
        }

        // The CNAMEs on the way to a PTR record are not the host's names.
        int count = _nameCount = isLater ? _nameCount : 0;
        if (count == MaxAliases)
        {
            answer.LeftOut |= Answer.NamesLeftOut;
        }
        else if (IsHostName(DataAt) && (count == 0 || !NamesEqual(DataAt, _names[count - 1] >> 8)))
        {
            // The first target is the official name, so it stays last.
            if (_nameCount++ > 0)
            {
                _names[count] = _names[count - 1];
                count--;
            }

            _names[count] = DataAt << 8 | NameLength;
        }

        return true;
    }

    /// <summary>Reads the other sections to tell a denial from a referral or an unfinished chain (RFC 2308 section 2).</summary>
    private Reason ReadDenial(int name, int count, int code)
    {
        bool denied = code == Message.NameError;
        bool referred = false;
        int ttl = 0;
        while (count-- > 0)
        {
            int status = Next(name);
            if (status != 0)
            {
                return status == Cut ? TooLarge : Reason.BadReply;
            }

            // The top byte of an OPT record's TTL extends the reply code.
            if (Type == Message.TypeOpt && Data[DataAt - 6] != 0)
            {
                return Reason.BadReply;
            }

            referred |= Type == Message.TypeNs;
            if (Type == Message.TypeSoa && Class == Message.ClassInternet && IsWithin(name, OwnerAt))
            {
                int mailbox = SkipName(DataAt);
                if (mailbox < 0 || SkipName(mailbox) != Position - SoaNumberBytes)
                {
                    return Reason.BadReply;
                }

                denied = true;
                ttl = ReadTtl(Position - 4);
                ttl = Ttl < ttl ? Ttl : ttl;
            }
        }

        if (!denied && Aliases > 0)
        {
            return CheckChainEnd(name);
        }

        ShortestTtl = ttl < ShortestTtl ? ttl : ShortestTtl;
        bool authoritative = (Data[Message.FlagsAt] & Message.Authoritative) != 0;
        return code == Message.NameError ? Reason.NameNotFound
            : denied ? Reason.NoData
            : referred ? authoritative ? Unsure : Reason.Referral
            : authoritative || (Data[Message.CodeAt] & Message.RecursionAvailable) != 0 ? Reason.NoData
            : Unsure;
    }

    private Reason CheckChainEnd(int name)
    {
        int last = _nameCount - 1;
        if (last < 0 || _names[last] >> 8 != name)
        {
            return Reason.BadReply;
        }

        for (int i = -1; i < last; i++)
        {
            if (NamesEqual(i < 0 ? Message.HeaderBytes : _names[i] >> 8, name))
            {
                return Reason.AliasLoop;
            }
        }

        return ChainEnds;
    }
}
