using System.Collections;
using System.Text;

namespace NanoResolver.Firmware;

/// <summary>Cuts a JSON file into tokens, passes over its comments, and keeps its mistakes with their lines.</summary>
internal sealed class JsonScanner
{
    private const int MaxTextLength = 255;
    private const int MaxMistakes = 5;
    private const int ControlZ = 26;
    private const string EndsEarly = "the file ends too early";

    // Stands for any character that no key or setting holds, so that a report can quote a key safely.
    private const char Unusual = '?';

    private readonly CharReader _input;
    private int _next;
    private int _line = 1;
    private int _tokenLine;
    private int _lastMistakeLine;

    internal JsonScanner(byte[] file)
    {
        _input = new CharReader(file);
        _next = _input.Read();
        Advance();
    }

    internal JsonToken Token { get; private set; }

    /// <summary>The content of a text or a word.</summary>
    internal string Text { get; private set; } = string.Empty;

    /// <summary>Strings such as <c>line 3: expected ':'</c>.</summary>
    internal ArrayList Mistakes { get; } = new();

    internal void Advance()
    {
        SkipSpaceAndComments();
        _tokenLine = _line;
        Token = _next switch
        {
            CharReader.End => JsonToken.End,
            '{' or '}' or '[' or ']' or ':' or ',' => (JsonToken)Take(),
            '"' => ReadQuoted(JsonToken.Text),
            '\'' or '\u2018' or '\u201C' or '\u201D' or '\u201E' => ReadQuoted(JsonToken.MisquotedText),
            _ => ReadWord(),
        };
    }

    /// <summary>Moves past a token if it is the present one, and tells whether it was.</summary>
    internal bool Skip(JsonToken token)
    {
        if (Token != token)
        {
            return false;
        }

        Advance();
        return true;
    }

    /// <summary>Notes a mistake at the present token.</summary>
    internal void Complain(string mistake) => Note(Token == JsonToken.End ? EndsEarly : mistake);

    /// <summary>Notes a mistake, and reads no further.</summary>
    internal void GiveUp(string mistake)
    {
        Note(mistake);
        _next = CharReader.End;
        Token = JsonToken.End;
    }

    // A no-break space comes with text that is copied from a web page. Old tools end a file with Control-Z, or pad it with NULs.
    private static bool IsSpace(int c) => c is ' ' or '\t' or '\r' or '\n' or '\u00A0' or ControlZ or 0;

    private static bool IsLineEnd(int c) => c is '\r' or '\n' or CharReader.End;

    private static bool EndsWord(int c) => IsSpace(c) || c is '{' or '}' or '[' or ']' or ':' or ',' or '"' or '/' or '#' or CharReader.End;

    private static bool IsClosingQuote(int c, JsonToken kind) =>
        c == '"' || (kind == JsonToken.MisquotedText && c is '\'' or '\u2019' or '\u201C' or '\u201D');

    private static void Append(StringBuilder text, int c)
    {
        bool isPlain = c is >= ' ' and <= '~' and not '"' && text.Length < MaxTextLength;
        if (text.Length <= MaxTextLength)
        {
            text.Append(isPlain ? (char)c : Unusual);
        }
    }

    // What follows a mistake on its line is most often a consequence of it.
    private void Note(string mistake)
    {
        if (_tokenLine != _lastMistakeLine && Mistakes.Count < MaxMistakes)
        {
            _lastMistakeLine = _tokenLine;
            Mistakes.Add("line " + _tokenLine.ToString() + ": " + mistake);
        }
    }

    private JsonToken Broken(string mistake)
    {
        Note(_next == CharReader.End ? EndsEarly : mistake);
        return JsonToken.Broken;
    }

    private void SkipSpaceAndComments()
    {
        while (IsSpace(_next) || _next is '/' or '#')
        {
            _tokenLine = _line;
            int first = Take();
            if (first == '/' && _next == '*')
            {
                SkipBlockComment();
            }
            else if (first == '#' || (first == '/' && _next == '/'))
            {
                SkipLine();
            }
            else if (first == '/')
            {
                Note("a comment starts with // or /*");
            }
        }
    }

    private void SkipLine()
    {
        while (!IsLineEnd(_next))
        {
            Take();
        }
    }

    private void SkipBlockComment()
    {
        Take();
        while (_next != CharReader.End)
        {
            if (Take() == '*' && _next == '/')
            {
                Take();
                return;
            }
        }

        Note("a comment has no closing */");
    }

    private JsonToken ReadQuoted(JsonToken kind)
    {
        StringBuilder text = new();
        bool hasBadEscape = false;
        Take();
        while (!IsClosingQuote(_next, kind))
        {
            if (IsLineEnd(_next))
            {
                return Broken("a string has no closing quote");
            }

            int c = _next == '\\' ? ReadEscape() : Take();
            hasBadEscape |= c < 0;
            Append(text, c);
        }

        Take();
        Text = text.ToString();
        return hasBadEscape ? Broken("a bad escape") : kind;
    }

    /// <summary>Returns the character that is meant, or -1.</summary>
    private int ReadEscape()
    {
        Take();
        if (_next is not ('"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't' or 'u'))
        {
            return -1;
        }

        return Take() == 'u' ? ReadHex() : Unusual;
    }

    private int ReadHex()
    {
        int value = 0;
        for (int i = 0; i < 4; i++)
        {
            int digit = _next is >= '0' and <= 'f' ? "0123456789abcdef".IndexOf((char)(_next | 0x20)) : -1;
            if (digit < 0)
            {
                return -1;
            }

            Take();
            value = value * 16 + digit;
        }

        return value;
    }

    private JsonToken ReadWord()
    {
        StringBuilder text = new();
        while (!EndsWord(_next))
        {
            Append(text, Take());
        }

        Text = text.ToString();

        // 40 at the very end may be what is left of 4000.
        return _next == CharReader.End ? Broken(EndsEarly) : JsonToken.Word;
    }

    private int Take()
    {
        int c = _next;
        _next = _input.Read();
        if (c == '\n' || (c == '\r' && _next != '\n'))
        {
            _line++;
        }

        return c;
    }
}
