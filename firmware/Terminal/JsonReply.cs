namespace NanoResolver.Firmware;

/// <summary>A reply as one JSON object, which says <c>"ok":true</c> before its first field.</summary>
internal sealed class JsonReply : Reply
{
    private readonly JsonWriter _json;
    private bool _hasOutcome;

    internal JsonReply(Output output) => _json = new JsonWriter(output);

    /// <summary>For a field that has to go out before the outcome is known. Writing through this does not say <c>"ok"</c>.</summary>
    internal JsonWriter Writer => _json;

    internal override void Add(string? name, string? value)
    {
        if (value == null)
        {
            AddWord(name, "null");
        }
        else
        {
            Begin().AddText(name, value);
        }
    }

    internal override void Add(string name, bool value) => AddWord(name, value ? "true" : "false");

    internal override void AddTruncated(bool truncated) => Add("truncated", truncated);

    internal override void Say(string text)
    {
    }

    internal override void OpenList(string name) => Begin().Open(name, '[', ']');

    internal override void OpenLines(string name) => Begin().Open(name, '"', '"');

    internal override void AddToLine(string text) => _json.AddToText(text);

    internal override void EndLine() => _json.AddToText("\n");

    internal override void OpenGroup(string name) => Begin().Open(name, '{', '}');

    internal override void OpenTable(string name, string? header) => OpenList(name);

    internal override void OpenRow() => _json.Open(null, '{', '}');

    internal override void Close() => _json.Close();

    internal override void CloseTable(string? ifEmpty) => _json.CloseInner();

    internal override int End()
    {
        Begin().End();
        return Status;
    }

    protected override void AddWord(string? name, string word) => Begin().AddWord(name, word);

    protected override void ShowFailure(int status, string error, string reason, string message, string? findings)
    {
        // After a failure that is too late for this, "ok" stands twice, and JSON readers keep the last.
        _json.TakeBack();
        _json.CloseInner();
        _json.AddWord("ok", "false");
        _hasOutcome = true;
        _json.AddText("error", error);
        _json.AddText("reason", reason);
        _json.Open("message", '"', '"');
        _json.AddToText(message);
        foreach (string finding in findings?.Split('\n') ?? new string[0])
        {
            _json.AddToText(" " + finding);
        }

        _json.Close();
    }

    protected override void ShowAdvice(string advice) => _json.AddText("advice", advice);

    private JsonWriter Begin()
    {
        if (!_hasOutcome)
        {
            _json.CloseInner();
            _json.AddWord("ok", "true");
            _hasOutcome = true;
        }

        return _json;
    }
}
