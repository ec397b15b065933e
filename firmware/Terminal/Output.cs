namespace NanoResolver.Firmware;

/// <summary>Sends text to the console through a small buffer, and keeps other people's text harmless.</summary>
internal sealed class Output
{
    private readonly IBoard _board;
    private readonly bool _serial;
    private readonly byte[] _buffer;
    private int _count;
    private bool _error;

    internal Output(IBoard board, bool serial, int bufferBytes)
    {
        _board = board;
        _serial = serial;
        _buffer = new byte[bufferBytes];
    }

    /// <summary>The characters on the present line.</summary>
    internal int Column { get; private set; }

    /// <summary>Sends what follows to the board's channel for errors.</summary>
    internal void BeginError()
    {
        Flush();
        _error = true;
    }

    /// <summary>Writes the firmware's own ASCII as it is.</summary>
    internal void Write(string text)
    {
        foreach (char c in text.ToCharArray())
        {
            Put(c);
        }
    }

    /// <summary>Writes text for a person. Nothing in it can move the cursor or reorder the line.</summary>
    internal void Show(string text)
    {
        char[] chars = text.ToCharArray();
        for (int i = 0; i < chars.Length; i++)
        {
            bool pair = (chars[i] & 0xFC00) == 0xD800 && i + 1 < chars.Length && (chars[i + 1] & 0xFC00) == 0xDC00;
            Show(pair ? 0x10000 + ((chars[i] & 0x3FF) << 10 | chars[++i] & 0x3FF) : chars[i]);
        }
    }

    internal void Show(int c)
    {
        if (c is < ' ' or >= 0x7F and < 0xA0 or 0x61C or 0x200E or 0x200F or >= 0x2028 and <= 0x202E or >= 0x2066 and <= 0x2069 or >= 0xD800 and <= 0xDFFF)
        {
            Escape(c);
            return;
        }

        int following = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
        Put(following == 0 ? c : 0xFF80 >> following | c >> 6 * following);
        Column -= following;
        while (following-- > 0)
        {
            Put(0x80 | c >> 6 * following & 0x3F);
        }
    }

    /// <summary>Writes a JSON string in ASCII alone, which no code page or line splitter can damage.</summary>
    internal void Quote(string text)
    {
        Put('"');
        WriteInQuotes(text);
        Put('"');
    }

    /// <summary>Writes a part of a JSON string.</summary>
    internal void WriteInQuotes(string text)
    {
        foreach (char c in text.ToCharArray())
        {
            if (c < ' ' || c > '~')
            {
                Escape(c);
                continue;
            }

            if (c == '"' || c == '\\')
            {
                Put('\\');
            }

            Put(c);
        }
    }

    internal void PadTo(int column)
    {
        while (Column < column)
        {
            Put(' ');
        }
    }

    internal void EndLine()
    {
        if (_serial)
        {
            Put('\r');
        }

        Put('\n');
        Column = 0;
    }

    internal void Flush()
    {
        int count = _count;
        _count = 0;
        if (count > 0)
        {
            _board.Write(_buffer, count, _error);
        }
    }

    internal void Put(int value)
    {
        if (_count == _buffer.Length)
        {
            Flush();
        }

        _buffer[_count++] = (byte)value;
        Column++;
    }

    private void Escape(int c)
    {
        Write("\\u");
        for (int shift = 12; shift >= 0; shift -= 4)
        {
            Put("0123456789abcdef"[c >> shift & 15]);
        }
    }
}
