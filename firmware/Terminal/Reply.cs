namespace NanoResolver.Firmware;

/// <summary>
/// One command's answer. A command describes it once, and it goes out as it is described: as one line of JSON, or as aligned text.
/// After a call that an exception broke off, the reply can still be failed and ended.
/// </summary>
internal abstract class Reply
{
    internal const int Success = 0;
    internal const int Failure = 1;
    internal const int BadUsage = 2;

    private const int BufferBytes = 256;

    // A UART takes few bytes at a time anyway, and a board holds this buffer at the height of a command.
    private const int SerialBufferBytes = 112;

    private int _status;
    private bool _isBrokenOff;

    internal bool Json => this is JsonReply;

    /// <summary>The exit status so far.</summary>
    internal int Status => _status;

    /// <summary>The column where the values of labelled fields start in text.</summary>
    internal int ValueColumn { get; set; } = 11;

    internal static Reply Create(IBoard board, bool json, bool serial)
    {
        Output output = new(board, serial, serial ? SerialBufferBytes : BufferBytes);
        return json ? new JsonReply(output) : new TextReply(output);
    }

    /// <summary>Adds a field, or with no name an item of the open list. Null is "-" in text.</summary>
    internal abstract void Add(string? name, string? value);

    internal void Add(string name, long value) => AddWord(name, value.ToString());

    internal abstract void Add(string name, bool value);

    /// <summary>Tells whether something was left out. People hear of it only if so.</summary>
    internal abstract void AddTruncated(bool truncated);

    /// <summary>Adds a line that only people see.</summary>
    internal abstract void Say(string text);

    /// <summary>Opens a list of strings.</summary>
    internal abstract void OpenList(string name);

    /// <summary>Opens a field of many lines, which goes out in pieces. Text has the lines alone, with no label.</summary>
    internal abstract void OpenLines(string name);

    internal abstract void AddToLine(string text);

    internal abstract void EndLine();

    /// <summary>Opens a group of fields. Text puts the group's name before each label.</summary>
    internal abstract void OpenGroup(string name);

    /// <summary>Opens a list of rows. In text, each cell starts under a word of the header; with no header, each row is a block of fields.</summary>
    internal abstract void OpenTable(string name, string? header);

    internal abstract void OpenRow();

    /// <summary>Closes the list, lines, group or row that was opened last.</summary>
    internal abstract void Close();

    /// <summary>Closes the table, and whatever is open in it. If it has no row, text says so with the given sentence, if any.</summary>
    internal abstract void CloseTable(string? ifEmpty);

    /// <summary>Fails with a reason's classic code, unless the reason is None. Returns true for None.</summary>
    internal bool Check(Reason reason, bool addrInfo = false)
    {
        if (reason != Reason.None)
        {
            Fail(Failure, Names.ErrorOf(reason, addrInfo), Names.Of(reason), reason.ToMessage(), Help.Advice(reason));
        }

        return reason == Reason.None;
    }

    /// <summary>Makes the reply a failure, whatever has gone out already. Only the first failure counts.</summary>
    /// <param name="status">The exit status.</param>
    /// <param name="error">The classic code.</param>
    /// <param name="reason">The finer one.</param>
    /// <param name="message">What happened.</param>
    /// <param name="advice">What to do next, in lines.</param>
    /// <param name="findings">Lines that go on from the message.</param>
    internal void Fail(int status, string error, string reason, string message, string? advice, string? findings = null)
    {
        if (_status == Success)
        {
            ShowFailure(status, error, reason, message, findings);
            _status = status;
            if (advice != null)
            {
                ShowAdvice(advice);
            }
        }
    }

    /// <summary>Says that memory ran out, even after another failure, whose report is then incomplete. If it throws, it may be called again.</summary>
    internal void BreakOff(bool addrInfo)
    {
        if (!_isBrokenOff)
        {
            _status = Success;
            Check(Reason.OutOfMemory, addrInfo);
            _isBrokenOff = true;
        }
    }

    /// <summary>Sends the rest, and returns the exit status. If it throws, it may be called again.</summary>
    internal abstract int End();

    /// <summary>Adds a value that needs no quotes.</summary>
    protected abstract void AddWord(string? name, string word);

    protected abstract void ShowFailure(int status, string error, string reason, string message, string? findings);

    protected abstract void ShowAdvice(string advice);
}
