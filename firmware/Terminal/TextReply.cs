namespace NanoResolver.Firmware;

/// <summary>A reply as aligned text for people.</summary>
internal sealed class TextReply : Reply
{
    private readonly Output _output;
    private bool _hasContent;
    private bool _isInEmptyList;
    private string? _group;
    private string? _header;
    private int _cell;
    private int _rows;

    internal TextReply(Output output) => _output = output;

    internal override void Add(string? name, string? value) => AddWord(name, value == string.Empty ? "\"\"" : value ?? "-");

    internal override void Add(string name, bool value) => AddWord(name, value ? "yes" : "no");

    internal override void AddTruncated(bool truncated)
    {
        if (truncated)
        {
            AddWord("truncated", "yes: there may be more than the buffers or the replies hold");
        }
    }

    internal override void Say(string text)
    {
        _hasContent = true;
        FinishLine();
        _output.Show(text);
        _output.EndLine();
        _output.Flush();
    }

    internal override void OpenList(string name)
    {
        Introduce(name);
        _isInEmptyList = true;
    }

    internal override void OpenLines(string name) => _hasContent = true;

    internal override void AddToLine(string text) => _output.Show(text);

    internal override void EndLine() => _output.EndLine();

    internal override void OpenGroup(string name) => _group = name + ".";

    internal override void OpenTable(string name, string? header)
    {
        _header = header;
        _rows = 0;
    }

    internal override void OpenRow()
    {
        if (_header != null && _rows == 0)
        {
            Say(_header);
        }
        else if (_header == null && _rows > 0)
        {
            Say(string.Empty);
        }

        FinishLine();
        _rows++;
        _cell = -1;
    }

    internal override void Close()
    {
        if (_isInEmptyList)
        {
            _output.Put('-');
        }

        _isInEmptyList = false;
        _group = null;
    }

    internal override void CloseTable(string? ifEmpty)
    {
        _header = null;
        if (_rows == 0 && ifEmpty != null)
        {
            Say(ifEmpty);
        }
    }

    internal override int End()
    {
        if (!_hasContent)
        {
            Say("ok");
        }

        FinishLine();
        _output.Flush();
        return Status;
    }

    protected override void AddWord(string? name, string word)
    {
        Introduce(name);
        _output.Show(word);
    }

    protected override void ShowFailure(int status, string error, string reason, string message, string? findings)
    {
        _header = null;
        FinishLine();
        _output.BeginError();
        Say(status == BadUsage ? message : error + ": " + message);
        if (findings != null)
        {
            SayLines(findings);
        }
    }

    protected override void ShowAdvice(string advice) => SayLines(advice);

    private void SayLines(string lines)
    {
        foreach (string line in lines.Split('\n'))
        {
            Say(line);
        }
    }

    /// <summary>Writes what stands before a value: its label, or the way to its column. A list's first item needs neither.</summary>
    private void Introduce(string? name)
    {
        bool isFirstItem = name == null && _isInEmptyList;
        _hasContent = true;
        _isInEmptyList = false;
        if (isFirstItem)
        {
            return;
        }

        if (_header == null)
        {
            FinishLine();
            _output.Write(name == null ? string.Empty : _group + name + " ");
            _output.PadTo(ValueColumn);
        }
        else if (name == null)
        {
            _output.Put(' ');
        }
        else
        {
            MoveToNextCell(_header);
        }
    }

    private void MoveToNextCell(string header)
    {
        _cell++;
        if (_cell == 0)
        {
            return;
        }

        while (_cell < header.Length && (header[_cell] == ' ' || header[_cell - 1] != ' '))
        {
            _cell++;
        }

        _output.Write("  ");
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
