namespace NanoResolver.Firmware;

/// <summary>
/// One command's answer. A command describes it once, and it goes out as it is described: as one line of JSON, or as aligned text.
/// </summary>
internal sealed class Reply
{
    internal const int Success = 0;
    internal const int Failure = 1;
    internal const int BadUsage = 2;

    private readonly Output _output;

    // JSON: the brackets still to be closed, innermost first. Text keeps them too, to know where it is.
    private string _closers = string.Empty;
    private bool _begun;
    private bool _first;
    private string _group = string.Empty;
    private string? _header;
    private int _cell;
    private int _rows;

    internal Reply(IBoard board, bool json, bool serial)
    {
        _output = new Output(board, serial, 256);
        Json = json;
    }

    internal bool Json { get; }

    /// <summary>The exit status so far.</summary>
    internal int Status { get; private set; }

    /// <summary>The column where the values of labelled fields start in text.</summary>
    internal int ValueColumn { get; set; } = 11;

    /// <summary>Adds a field, or with no name an item of the open list. Null is "-" in text.</summary>
    internal void Add(string? name, string? value)
    {
        Introduce(name);
        if (value == null)
        {
            _output.Write(Json ? "null" : "-");
        }
        else if (Json)
        {
            _output.Quote(value);
        }
        else
        {
            _output.Show(value.Length == 0 ? "\"\"" : value);
        }
    }

    internal void Add(string name, long value)
    {
        Introduce(name);
        _output.Write(value.ToString());
    }

    internal void Add(string name, bool value)
    {
        Introduce(name);
        _output.Write(Json ? (value ? "true" : "false") : (value ? "yes" : "no"));
    }

    /// <summary>Tells whether something was left out. People hear of it only if so.</summary>
    internal void AddTruncated(bool truncated)
    {
        if (Json)
        {
            Add("truncated", truncated);
        }
        else if (truncated)
        {
            Add("truncated", "yes: there is more than the buffers hold");
        }
    }

    /// <summary>Adds a line that only people see.</summary>
    internal void Say(string text)
    {
        if (!Json)
        {
            _begun = true;
            FinishLine();
            _output.Show(text);
            _output.EndLine();
            _output.Flush();
        }
    }

    /// <summary>Opens a list of strings.</summary>
    internal void OpenList(string name)
    {
        Introduce(name);
        Open('[', "]");
    }

    /// <summary>Opens a field of many lines, which goes out in pieces. Text has the lines alone, with no label.</summary>
    internal void OpenLines(string name)
    {
        if (Json)
        {
            Introduce(name);
        }

        _begun = true;
        Open('"', "\"");
    }

    internal void AddToLine(string text)
    {
        if (Json)
        {
            _output.WriteInQuotes(text);
        }
        else
        {
            _output.Show(text);
        }
    }

    internal void EndLine()
    {
        if (Json)
        {
            _output.Write("\\n");
        }
        else
        {
            _output.EndLine();
        }
    }

    /// <summary>Opens a group of fields. Text puts the group's name before each label.</summary>
    internal void OpenGroup(string name)
    {
        if (Json)
        {
            Introduce(name);
        }

        _group = name + ".";
        Open('{', "}");
    }

    /// <summary>Opens a list of rows. In text, each cell starts under a word of the header; with no header, each row is a block of fields.</summary>
    internal void OpenTable(string name, string? header)
    {
        if (Json)
        {
            Introduce(name);
        }

        _header = header;
        _rows = 0;
        Open('[', "]");
    }

    internal void OpenRow()
    {
        if (Json)
        {
            Introduce(null);
        }
        else if (_header != null ? _rows == 0 : _rows > 0)
        {
            Say(_header ?? string.Empty);
        }

        if (!Json)
        {
            FinishLine();
        }

        _rows++;
        _cell = -1;
        Open('{', "}");
    }

    /// <summary>Closes the list, group or row that was opened last.</summary>
    internal void Close()
    {
        if (Json)
        {
            _output.Put(_closers[0]);
        }
        else if (_first && _closers[0] == ']')
        {
            _output.Put('-');
        }

        _closers = _closers.Substring(1);
        _group = string.Empty;
        _first = false;
    }

    /// <summary>Closes the table. If it has no row, text says so with the given sentence, if any.</summary>
    internal void CloseTable(string? ifEmpty)
    {
        _first = false;
        Close();
        _header = null;
        if (_rows == 0 && ifEmpty != null)
        {
            Say(ifEmpty);
        }
    }

    /// <summary>Fails with a reason's classic code, unless the reason is None. Returns true for None.</summary>
    internal bool Check(Reason reason, bool addrInfo = false)
    {
        if (reason != Reason.None)
        {
            string error = addrInfo ? Names.Of(reason.ToAddrInfoCode()) : Names.Of(reason.ToReturnCode());
            Fail(Failure, error, Names.Of(reason), reason.ToMessage(), Help.Advice(reason));
        }

        return reason == Reason.None;
    }

    /// <summary>Makes the reply a failure, whatever has gone out already. Only the first failure counts.</summary>
    internal void Fail(int status, string error, string reason, string message, string? advice)
    {
        if (Status != Success)
        {
            return;
        }

        Status = status;
        while (_closers.Length > 0)
        {
            Close();
        }

        _header = null;
        if (Json)
        {
            // After a late failure "ok" stands twice, and JSON readers keep the last.
            Add("ok", false);
            Add("error", error);
            Add("reason", reason);
            Add("message", message);
            if (advice != null)
            {
                Add("advice", advice);
            }

            return;
        }

        FinishLine();
        _output.BeginError();
        Say(status == BadUsage ? message : error + ": " + message);
        if (advice != null)
        {
            foreach (string line in advice.Split('\n'))
            {
                Say(line);
            }
        }
    }

    /// <summary>Sends the rest, and returns the exit status.</summary>
    internal int End()
    {
        if (Json)
        {
            _output.Write(_begun ? "}" : "{\"ok\":true}");
        }
        else if (!_begun)
        {
            Say("ok");
        }

        FinishLine();
        _output.Flush();
        return Status;
    }

    private void Open(char bracket, string closer)
    {
        if (Json)
        {
            _output.Put(bracket);
        }

        _closers = closer + _closers;
        _first = true;
    }

    /// <summary>Writes what stands before a value: comma and key, or label, or the way to the next column.</summary>
    private void Introduce(string? name)
    {
        if (Json)
        {
            _output.Write(_begun ? (_first ? string.Empty : ",") : Status != Success ? "{" : "{\"ok\":true,");
            if (name != null)
            {
                _output.Quote(name);
                _output.Put(':');
            }
        }
        else if (_header != null)
        {
            NextCell(name == null);
        }
        else if (name != null || !_first)
        {
            FinishLine();
            _output.Write(name == null ? string.Empty : _group + name + " ");
            _output.PadTo(ValueColumn);
        }

        _begun = true;
        _first = false;
    }

    private void NextCell(bool sameCell)
    {
        if (sameCell)
        {
            _output.Write(_first ? string.Empty : " ");
            return;
        }

        do
        {
            _cell++;
        }
        while (_cell > 0 && _cell < _header!.Length && (_header[_cell] == ' ' || _header[_cell - 1] != ' '));

        _output.Write(_cell == 0 ? string.Empty : "  ");
        _output.PadTo(_cell);
    }

    private void FinishLine()
    {
        if (_output.Column > 0)
        {
            _output.EndLine();
        }
    }
}
