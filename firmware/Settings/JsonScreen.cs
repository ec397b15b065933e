using System;
using System.Collections;
using System.Text;

namespace NanoResolver.Firmware;

/// <summary>
/// Stands before the JSON library. nanoFramework.Json recurses without limit, accepts missing commas, rejects some escapes,
/// turns some host names into dates, forgets the order of keys and never says where a mistake is. So this checks the grammar
/// and the limits, and rewrites the text in the subset that both platforms' libraries read alike.
/// </summary>
internal sealed class JsonScreen
{
    /// <summary>Starts every key and string, so that none looks like a date.</summary>
    internal const string StringMark = "$";

    private const int MaxDepth = 8;
    private const int MaxStringLength = 255;

    // Each value costs the library about 100 bytes, so 8 KB of them would not fit a board. A full configuration has under 50.
    private const int MaxValues = 100;

    // Stands for a value that no setting takes, so that the setting is reported by name.
    private const string BadValue = "-1";

    private readonly CharReader _input;
    private readonly StringBuilder _text = new();
    private int _next;
    private int _line = 1;
    private int _values;

    /// <summary>Screens a file. Throws a <see cref="FormatException"/> that names the line of the first mistake.</summary>
    internal JsonScreen(byte[] file)
    {
        _input = new CharReader(file);
        _next = _input.Read();
        Expect(SkipSpace() == '{', "expected '{'");
        Value(string.Empty, 1);
        Expect(SkipSpace() == CharReader.End, "text after the last '}'");
    }

    internal string Text => _text.ToString();

    /// <summary>Every key in the file's order, nested ones as <c>sizes/replyBytes</c>.</summary>
    internal ArrayList Keys { get; } = new();

    /// <summary>Copies one value. Inside a list the path is null: no setting has structure there.</summary>
    private void Value(string? path, int depth)
    {
        Expect(++_values <= MaxValues, "more than 100 values");
        int first = SkipSpace();
        if (first == '"')
        {
            _text.Append("\"" + StringMark + ReadString() + "\"");
        }
        else if (first == '{' || first == '[')
        {
            Expect(depth <= MaxDepth, "more than 8 levels deep");
            int start = _text.Length;
            Container(first == '{', path, depth);
            if (path == null)
            {
                _text.Length = start;
                _text.Append(BadValue);
            }
        }
        else
        {
            _text.Append(ReadWord());
        }
    }

    private void Container(bool isObject, string? path, int depth)
    {
        char closer = isObject ? '}' : ']';
        _text.Append((char)Take());
        bool more = SkipSpace() != closer;
        while (more)
        {
            Value(isObject ? Key(path) : null, depth + 1);
            more = SkipSpace() == ',';
            if (more)
            {
                _text.Append((char)Take());
                Expect(SkipSpace() != closer, "a comma after the last item");
            }
        }

        Expect(_next == closer, isObject ? "expected ',' or '}'" : "expected ',' or ']'");
        _text.Append((char)Take());
    }

    private string? Key(string? parent)
    {
        Expect(SkipSpace() == '"', "expected a key in double quotes");
        string key = ReadString();
        string? path = parent == null ? null : parent + key;
        if (path != null)
        {
            Expect(!Keys.Contains(path), "\"" + key + "\" is given twice");
            Keys.Add(path);
        }

        Expect(SkipSpace() == ':', "expected ':'");
        Take();
        _text.Append("\"" + StringMark + key + "\":");
        return path == null ? null : path + "/";
    }

    /// <summary>Reads a string. Characters that no key or setting may hold, and that trouble the library, become '?'.</summary>
    private string ReadString()
    {
        StringBuilder text = new();
        Take();
        for (int c = TakeInString(); c != '"'; c = TakeInString())
        {
            if (c == '\\')
            {
                c = TakeInString();
                Expect(c < 128 && "\"\\/bfnrtu".IndexOf((char)c) >= 0, "a bad escape");
                c = c == 'u' ? ReadHex() : '?';
            }

            bool plain = c >= ' ' && c <= '~' && "\"\\/(;=".IndexOf((char)c) < 0;
            text.Append(plain ? (char)c : '?');
            Expect(text.Length <= MaxStringLength, "a string is over 255 characters");
        }

        return text.ToString();
    }

    private int ReadHex()
    {
        int value = 0;
        for (int i = 0; i < 4; i++)
        {
            int c = TakeInString();
            int digit = c < 128 ? "0123456789abcdef".IndexOf((char)(c | 0x20)) : -1;
            Expect(digit >= 0, "a bad escape");
            value = value << 4 | digit;
        }

        return value;
    }

    private int TakeInString()
    {
        Expect(_next >= ' ', "a string has no closing quote");
        return Take();
    }

    private string ReadWord()
    {
        StringBuilder letters = new();
        while (_next is >= '0' and <= '9' or >= 'a' and <= 'z' or 'E' or '+' or '-' or '.')
        {
            letters.Append((char)Take());
        }

        string word = letters.ToString();
        if (word == "true" || word == "false" || word == "null")
        {
            return word;
        }

        Expect(word.Length > 0 && word[0] <= '9', "expected a value (text goes in double quotes)");

        // Some programs write every number as 4000.0.
        word = word.EndsWith(".0") ? word.Substring(0, word.Length - 2) : word;
        bool whole = word.Length is > 0 and < 9 && (word[0] != '0' || word.Length == 1);
        for (int i = 0; whole && i < word.Length; i++)
        {
            whole = word[i] is >= '0' and <= '9';
        }

        return whole ? word : BadValue;
    }

    private int SkipSpace()
    {
        while (_next == ' ' || _next == '\t' || _next == '\r' || _next == '\n')
        {
            Take();
        }

        Expect(_next != '/' && _next != '#', "JSON has no comments");
        return _next;
    }

    private int Take()
    {
        int c = _next;
        _next = _input.Read();
        if (c == '\n' || c == '\r' && _next != '\n')
        {
            _line++;
        }

        return c;
    }

    private void Expect(bool condition, string complaint)
    {
        if (!condition)
        {
            throw new FormatException("line " + _line.ToString() + ": " + (_next == CharReader.End ? "the file ends too early" : complaint));
        }
    }
}
