namespace NanoResolver.Discovery;

/// <summary>Reads a responder's reply, record by record and as often as needed.</summary>
internal sealed class LinkReply : MessageReader
{
    /// <summary>Responders fill an Ethernet frame.</summary>
    internal const int FrameBytes = 1472;

    // The first record that was of use, which says what the reply answers: where its name is, or 0, and its type.
    internal int SubjectAt;
    internal int SubjectType;

    private int _firstRecord;
    private int _wholeRecords;
    private int _index;

    internal LinkReply()
        : base(new byte[FrameBytes])
    {
    }

    internal int Questions => Bytes.Read16(Data, Message.QuestionCountAt);

    /// <summary>Whether the current record is in the answer section.</summary>
    internal bool IsAnswer => _index <= Bytes.Read16(Data, Message.AnswerCountAt);

    /// <summary>Whether answers are missing. The TC flag is about the additional records, if the reply has got as far as those.</summary>
    internal bool LacksAnswers =>
        _wholeRecords < Bytes.Read16(Data, Message.AnswerCountAt) || Message.IsTruncated(Data) && Bytes.Read16(Data, Message.AdditionalCountAt) == 0;

    /// <summary>Checks the message. One malformed record spoils it. One that was cut short does not: the rest can be asked for.</summary>
    internal bool Check()
    {
        SubjectAt = 0;
        if (!Message.IsGoodReply(Data) || !SkipQuestions())
        {
            return false;
        }

        _firstRecord = Position;
        int count = Message.CountRecords(Data);
        for (_wholeRecords = 0; _wholeRecords < count; _wholeRecords++)
        {
            int status = Next(0);
            if (status != 0)
            {
                return status == Cut;
            }

            if ((Class & Message.LinkClassMask) == Message.ClassInternet && RecordData.Measure(this) < 0)
            {
                return false;
            }
        }

        return true;
    }

    internal void Rewind()
    {
        Position = _firstRecord;
        _index = 0;
    }

    /// <summary>Moves to the next answer or additional record of the Internet class. Its data is well-formed.</summary>
    internal bool NextRecord()
    {
        int firstAuthority = Bytes.Read16(Data, Message.AnswerCountAt);
        int firstAdditional = firstAuthority + Bytes.Read16(Data, Message.AuthorityCountAt);
        while (_index < _wholeRecords)
        {
            Next(0);
            bool isAuthority = _index >= firstAuthority && _index < firstAdditional;
            _index++;
            if (!isAuthority && (Class & Message.LinkClassMask) == Message.ClassInternet)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Notes that the current record was of use.</summary>
    internal void MarkTaken()
    {
        if (SubjectAt == 0 || OwnerAt < SubjectAt)
        {
            SubjectAt = OwnerAt;
            SubjectType = Type;
        }
    }

    /// <summary>Tells whether the current record is a PTR record of this name.</summary>
    internal bool IsPointerOf(byte[] name) => Type == Message.TypePtr && NameIs(OwnerAt, name, 0);

    /// <summary>Tells whether one of the questions that the reply repeats has the name at this place.</summary>
    internal bool IsAsked(int nameAt)
    {
        for (int at = Message.HeaderBytes; at < _firstRecord; at = SkipName(at) + 4)
        {
            if (NamesEqual(at, nameAt))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns a copy of a name that has been checked.</summary>
    internal byte[] NameAt(int at)
    {
        SkipName(at);
        byte[] name = new byte[NameLength];
        CopyName(at, name, 0);
        return name;
    }
}
