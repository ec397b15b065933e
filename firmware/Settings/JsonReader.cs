using System.Collections;

namespace NanoResolver.Firmware;

/// <summary>
/// Reads a settings file: JSON, with comments and trailing commas. After a mistake it goes on, so that one slip costs only the
/// value that it spoils. nanoFramework.Json does neither, and would hold a tenth of a small board's heap for good.
/// </summary>
internal sealed class JsonReader
{
    private const int MaxDepth = 8;

    // Each value takes heap while the file is read. A full configuration has under 50.
    private const int MaxValues = 100;

    private const int MaxDigits = 8;

    // Stands for a number that no setting takes, so that the setting is reported by name.
    private const int BadNumber = -1;

    private readonly JsonScanner _scanner;
    private int _values = 1;

    internal JsonReader(byte[] file)
    {
        _scanner = new JsonScanner(file);
        SkipToFirstObject();
        ReadMembers(Root, 1);
        if (_scanner.Token != JsonToken.End)
        {
            _scanner.Complain("text after the last '}'");
        }
    }

    /// <summary>Every member whose meaning is clear.</summary>
    internal JsonMembers Root { get; } = new();

    /// <summary>Strings such as <c>line 3: expected ':'</c>.</summary>
    internal ArrayList Mistakes => _scanner.Mistakes;

    private static bool StartsAsNumber(string word) => word[0] is >= '0' and <= '9' or '-' or '+' or '.';

    private static bool TryReadWord(string word, out object? value)
    {
        value = word switch
        {
            "true" => true,
            "false" => false,
            "null" => null,
            _ => ToNumber(word),
        };
        return value is not int || StartsAsNumber(word);
    }

    private static int ToNumber(string word)
    {
        // Some programs write every number as 4000.0.
        int length = word.EndsWith(".0") ? word.Length - 2 : word.Length;
        if (length is 0 or > MaxDigits || (word[0] == '0' && length > 1))
        {
            return BadNumber;
        }

        int number = 0;
        for (int i = 0; i < length; i++)
        {
            if (word[i] is < '0' or > '9')
            {
                return BadNumber;
            }

            number = number * 10 + (word[i] - '0');
        }

        return number;
    }

    /// <summary>4,000 and 4 000 read as 4 and a stray word. A timeout of 4 would be worse than none.</summary>
    private static void DropSplitNumber(JsonMembers members, string strayWord)
    {
        int last = members.Count - 1;
        if (last >= 0 && members.ValueAt(last) is int && StartsAsNumber(strayWord))
        {
            members.RemoveAt(last);
        }
    }

    private void SkipToFirstObject()
    {
        while (!_scanner.Skip(JsonToken.OpenObject))
        {
            _scanner.Complain("expected '{'");

            // A key shows that the brace was left out. Anything else is a title, or the like.
            if (_scanner.Token is JsonToken.Text or JsonToken.End)
            {
                return;
            }

            _scanner.Advance();
        }
    }

    private void ReadMembers(JsonMembers members, int depth)
    {
        while (!_scanner.Skip(JsonToken.CloseObject))
        {
            if (_scanner.Token == JsonToken.End)
            {
                _scanner.Complain("expected '}'");
                return;
            }

            ReadMember(members, depth);
            if (!_scanner.Skip(JsonToken.Comma) && _scanner.Token != JsonToken.CloseObject)
            {
                _scanner.Complain("expected ',' or '}'");
            }
        }
    }

    private void ReadMember(JsonMembers members, int depth)
    {
        string? key = ReadKey(members);
        if (key == null)
        {
            return;
        }

        // Both are kept, and applied in order.
        if (members.IndexOf(key) >= 0)
        {
            _scanner.Complain("\"" + key + "\" is given twice");
        }

        if (TryReadValue(depth + 1, out object? value))
        {
            members.Add(key, value);
        }
    }

    /// <summary>Reads a key and its colon. If there is none, skips one token and returns null.</summary>
    private string? ReadKey(JsonMembers members)
    {
        JsonToken kind = _scanner.Token;
        string key = _scanner.Text;
        if (kind != JsonToken.Text)
        {
            _scanner.Complain("expected a key in double quotes");
        }

        _scanner.Advance();
        if (kind is not (JsonToken.Text or JsonToken.MisquotedText or JsonToken.Word))
        {
            return null;
        }

        if (_scanner.Skip(JsonToken.Colon))
        {
            return key;
        }

        if (kind == JsonToken.Word)
        {
            DropSplitNumber(members, key);
            return null;
        }

        _scanner.Complain("expected ':'");
        return key;
    }

    /// <summary>Returns false, having complained, if the value is spoilt.</summary>
    private bool TryReadValue(int depth, out object? value)
    {
        value = null;
        _values++;
        if (_values > MaxValues)
        {
            _scanner.GiveUp("more than 100 values");
            return false;
        }

        if (_scanner.Token is not (JsonToken.OpenObject or JsonToken.OpenList))
        {
            return TryReadSimpleValue(out value);
        }

        if (depth > MaxDepth)
        {
            _scanner.GiveUp("more than 8 levels deep");
            return false;
        }

        if (_scanner.Skip(JsonToken.OpenObject))
        {
            JsonMembers members = new();
            ReadMembers(members, depth);
            value = members;
            return true;
        }

        value = ReadList(depth);
        return value != null;
    }

    /// <summary>Returns null if the list is spoilt: a part of a list of servers could send names to the wrong one.</summary>
    private ArrayList? ReadList(int depth)
    {
        ArrayList items = new();
        _scanner.Advance();
        while (!_scanner.Skip(JsonToken.CloseList))
        {
            if (!TryReadValue(depth + 1, out object? item))
            {
                return null;
            }

            items.Add(item);
            if (!_scanner.Skip(JsonToken.Comma) && _scanner.Token != JsonToken.CloseList)
            {
                _scanner.Complain("expected ',' or ']'");
            }
        }

        return items;
    }

    private bool TryReadSimpleValue(out object? value)
    {
        JsonToken kind = _scanner.Token;
        value = _scanner.Text;
        bool isValid = kind == JsonToken.Text || (kind == JsonToken.Word && TryReadWord(_scanner.Text, out value));
        if (!isValid)
        {
            _scanner.Complain("expected a value (text goes in double quotes)");
        }

        // Punctuation is left for the object that it belongs to.
        if (kind is JsonToken.Text or JsonToken.MisquotedText or JsonToken.Word or JsonToken.Broken)
        {
            _scanner.Advance();
        }

        return isValid || kind == JsonToken.MisquotedText;
    }
}
