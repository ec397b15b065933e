namespace NanoResolver;

/// <summary>Works out what a reply says about a question. It does no I/O and keeps nothing from one reply to the next.</summary>
internal sealed class ReplyParser : MessageReader
{
    internal const int MaxAliases = ReplyNames.Capacity;

    internal readonly ReplyNames Names = new();

    internal Route Route;

    /// <summary>The shortest TTL among the records used.</summary>
    internal int ShortestTtl;

    /// <summary>The CNAMEs followed.</summary>
    internal int Aliases;

    /// <summary>Whether <see cref="Read"/> has replaced the records that the answer or the sink held, whatever it then returned.</summary>
    internal bool HasWritten;

    /// <summary>Where the name is whose records are wanted: the question's, and then each CNAME's target.</summary>
    private int _name;

    internal ReplyParser(byte[] data)
        : base(data)
    {
    }

    /// <summary>
    /// Tells whether the message is a server's reply to this question. Some servers leave the question out when they refuse,
    /// fail or truncate, so that passes too; an answer or a denial never does.
    /// </summary>
    internal bool Matches(byte[] name, int nameAt, int nameLength, int type)
    {
        byte[] data = Data;
        int questions = data[Message.QuestionCountAt] << 8 | data[Message.QuestionCountAt + 1];
        if ((data[Message.FlagsAt] & Message.KindMask) != Message.StandardReply || questions > 1)
        {
            return false;
        }

        if (questions == 0 || Length == Message.HeaderBytes)
        {
            Position = 0;
            return Message.IsTruncated(data) || Message.CodeOf(data) is not (Message.NoError or Message.NameError);
        }

        int at = Message.HeaderBytes + nameLength;
        _name = Message.HeaderBytes;
        Position = at + 4;
        return Position <= Length
            && (data[at] << 8 | data[at + 1]) == type
            && (data[at + 2] << 8 | data[at + 3]) == Message.ClassInternet
            && DnsName.AreEqual(data, Message.HeaderBytes, name, nameAt, nameLength);
    }

    /// <summary>
    /// Tells whether the message is a multicast DNS reply with a record of this name. Its questions do not matter,
    /// since a responder that replies to the group leaves them out (RFC 6762 section 6).
    /// </summary>
    internal bool Mentions(byte[] name, int nameAt)
    {
        if (!Message.IsGoodReply(Data) || !SkipQuestions())
        {
            return false;
        }

        int firstRecord = Position;
        for (int left = Message.CountRecords(Data); left > 0 && Next(0) == 0; left--)
        {
            if (NameIs(OwnerAt, name, nameAt))
            {
                _name = OwnerAt;
                Position = firstRecord;
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads a reply that <see cref="Matches"/> or <see cref="Mentions"/> has passed. Addresses go to the answer, or all records to the sink.</summary>
    internal ReplyKind Read(int type, Answer answer, IRecordSink? sink)
    {
        HasWritten = false;
        bool hasQuestion = Position != 0;
        if (Message.IsTruncated(Data) && (Route == Route.Datagram || !hasQuestion))
        {
            return ReplyKind.TooLarge;
        }

        return Message.CodeOf(Data) switch
        {
            Message.NoError or Message.NameError => ReadAnswers(type, answer, sink),
            Message.ServerFailure => ReplyKind.ServerFailure,
            Message.Refused or Message.NotImplemented => ReplyKind.Refused,
            _ => ReplyKind.Unusable,
        };
    }

    /// <summary>Follows the CNAME chain through the answer section, and takes the records at its end.</summary>
    private ReplyKind ReadAnswers(int type, Answer answer, IRecordSink? sink)
    {
        Aliases = 0;
        Names.Count = 0;
        ShortestTtl = int.MaxValue;
        int firstRecord = Position;
        int count = Route == Route.Link ? Message.CountRecords(Data) : Bytes.Read16(Data, Message.AnswerCountAt);
        bool hasPassedOver = false;
        for (int read = 0; read < count;)
        {
            int status = Next(_name);
            read++;
            if (status != 0)
            {
                return status == Cut ? JudgeCutReply(type, answer, sink) : ReplyKind.Unusable;
            }

            if (Type == Message.TypeOpt)
            {
                // Some routers put the OPT record here, and the answers where it belongs.
                count = Message.CountRecords(Data);
            }

            bool isWanted = Type == type || Type == Message.TypeCname && !HasWritten;
            if (!isWanted || !IsValid)
            {
                continue;
            }

            if (OwnerAt != _name && !NamesEqual(OwnerAt, _name))
            {
                hasPassedOver = true;
                continue;
            }

            ShortestTtl = Ttl < ShortestTtl ? Ttl : ShortestTtl;
            bool isAlias = Type != type;
            if (isAlias ? !TakeAlias(sink == null && type != Message.TypePtr) : !TakeRecord(answer, sink))
            {
                return Aliases > MaxAliases ? ReplyKind.AliasLoop : ReplyKind.Unusable;
            }

            // Records come in any order, so one that was passed over may belong to the new name.
            if (isAlias && hasPassedOver)
            {
                hasPassedOver = false;
                Position = firstRecord;
                read = 0;
            }
        }

        if (!HasWritten || Message.CodeOf(Data) == Message.NameError)
        {
            return ReadDenial(Message.CountRecords(Data) - count);
        }

        return JudgeRecords(type, sink);
    }

    /// <summary>In multicast DNS the class's top bit is a flag, and a TTL of 0 withdraws the record (RFC 6762 section 10).</summary>
    private bool IsValid => Route == Route.Link ? (Class & Message.LinkClassMask) == Message.ClassInternet && Ttl != 0 : Class == Message.ClassInternet;

    /// <summary>A reverse look-up has failed if none of its names may be handed over.</summary>
    private ReplyKind JudgeRecords(int type, IRecordSink? sink) =>
        type == Message.TypePtr && sink == null && Names.Count == 0 ? ReplyKind.Unusable : ReplyKind.Records;

    /// <summary>When our own buffer made the cut and the answer is full already, the rest is of no use. A responder cannot be asked for it.</summary>
    private ReplyKind JudgeCutReply(int type, Answer answer, IRecordSink? sink)
    {
        bool isFull = sink != null ? sink.IsFull : (answer.LeftOut & Slots.Both) != 0 || Names.Count == ReplyNames.Capacity && type == Message.TypePtr;
        bool isOurCut = Route == Route.StreamStart || Route == Route.Datagram && Length == Data.Length;
        if (!HasWritten || Route != Route.Link && !(isOurCut && isFull))
        {
            return ReplyKind.TooLarge;
        }

        answer.LeftOut |= Message.SlotOf(type);
        return JudgeRecords(type, sink);
    }

    /// <summary>Takes a CNAME. Returns false if it is malformed, or one too many.</summary>
    private bool TakeAlias(bool mustBeHostName)
    {
        Aliases++;
        if (Aliases > MaxAliases || SkipName(DataAt) != Position)
        {
            return false;
        }

        _name = DataAt;
        if (!mustBeHostName || HostNames.IsSafe(Data, _name))
        {
            Names.Add(_name, NameLength);
        }

        return true;
    }

    /// <summary>Takes a record of the type asked for. Returns false if its data is malformed.</summary>
    private bool TakeRecord(Answer answer, IRecordSink? sink)
    {
        bool isFirst = !HasWritten;
        if (isFirst)
        {
            HasWritten = true;
            answer.ClearAddresses();
            sink?.Clear();
        }

        if (sink != null)
        {
            return sink.Add(this);
        }

        if (Type == Message.TypePtr)
        {
            return TakePointer(answer, isFirst);
        }

        bool isIPv4 = Type == Message.TypeA;
        if (Position - DataAt != (isIPv4 ? 4 : 16))
        {
            return false;
        }

        answer.AddAddress(isIPv4 ? Slots.IPv4 : Slots.IPv6, Data, DataAt, 0);
        return true;
    }

    /// <summary>The first PTR record gives the official name, and the others aliases.</summary>
    private bool TakePointer(Answer answer, bool isFirst)
    {
        if (SkipName(DataAt) != Position)
        {
            return false;
        }

        if (isFirst)
        {
            // The CNAMEs on the way to a PTR record are not the host's names.
            Names.Count = 0;
        }

        if (!HostNames.IsSafe(Data, DataAt) || IndexOfName(DataAt) >= 0)
        {
            return true;
        }

        if (Names.Count == 0)
        {
            Names.Add(DataAt, NameLength);
        }
        else if (Names.Count < ReplyNames.Capacity)
        {
            Names.AddAlias(DataAt, NameLength);
        }
        else
        {
            answer.LeftOut |= Answer.NamesLeftOut;
        }

        return true;
    }

    private ReplyKind ReadDenial(int recordsLeft)
    {
        ReplyKind kind = DenialReader.Read(this, recordsLeft, _name, out int ttl);
        if (kind != ReplyKind.ChainEnds)
        {
            ShortestTtl = ttl < ShortestTtl ? ttl : ShortestTtl;
            return kind;
        }

        // The chain's last name is asked next, so it must be among the caller's names, and new.
        int last = Names.Count - 1;
        if (last < 0 || Names.PlaceOf(last) != _name || Route == Route.Link)
        {
            return ReplyKind.Unusable;
        }

        return IndexOfName(_name) < last || NamesEqual(Message.HeaderBytes, _name) ? ReplyKind.AliasLoop : ReplyKind.ChainEnds;
    }

    private int IndexOfName(int name)
    {
        for (int i = 0; i < Names.Count; i++)
        {
            if (NamesEqual(Names.PlaceOf(i), name))
            {
                return i;
            }
        }

        return -1;
    }
}
