using System.Collections;

namespace NanoResolver.Firmware;

/// <summary>Shows the steps of a look-up: to a person a line each as they happen, and in JSON as the list <c>trace</c>.</summary>
internal sealed class Trace
{
    private const int TimeWidth = 5;
    private const int EventWidth = 11;

    private readonly Reply _reply;
    private readonly ArrayList? _held;
    private bool _isOpen;

    internal Trace(Reply reply)
    {
        _reply = reply;
        _held = reply.Json && Room.HoldsTrace ? new ArrayList() : null;
    }

    internal void Add(LookupStep step)
    {
        if (_held != null)
        {
            _held.Add(step);
        }
        else if (_reply is JsonReply json)
        {
            Write(step, json.Writer);
            json.Writer.Flush();
        }
        else
        {
            _reply.Say(ToLine(step));
        }
    }

    /// <summary>Adds the steps that were held, after the reply's other fields. A list that went out ahead was closed by the outcome.</summary>
    internal void End()
    {
        if (_isOpen || _reply is not JsonReply json)
        {
            return;
        }

        json.OpenList("trace");
        _isOpen = true;
        for (int i = 0; _held != null && i < _held.Count; i++)
        {
            Write((LookupStep)_held[i]!, json.Writer);
        }

        json.Close();
    }

    private static string ToLine(LookupStep step) =>
        step.Milliseconds.ToString().PadLeft(TimeWidth) + " ms  " + Names.Of(step.Event).PadRight(EventWidth)
        + Cell(step.Name) + Cell(step.Type) + Cell(step.Server?.ToString()) + Cell(step.Detail);

    private static string Cell(string? text) => text == null ? string.Empty : "  " + text;

    private static void AddIfPresent(string name, string? text, JsonWriter writer)
    {
        if (text != null)
        {
            writer.AddText(name, text);
        }
    }

    private void Write(LookupStep step, JsonWriter writer)
    {
        if (!_isOpen)
        {
            writer.Open("trace", '[', ']');
            _isOpen = true;
        }

        writer.Open(null, '{', '}');
        writer.AddWord("ms", step.Milliseconds.ToString());
        writer.AddText("event", Names.Of(step.Event));
        AddIfPresent("name", step.Name, writer);
        AddIfPresent("type", step.Type, writer);
        AddIfPresent("server", step.Server?.ToString(), writer);
        AddIfPresent("detail", step.Detail, writer);
        writer.Close();
    }
}
