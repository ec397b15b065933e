using System;

namespace NanoResolver.Firmware;

/// <summary>Collects console input into lines that end in CR, LF or both.</summary>
internal sealed class LineReader
{
    private const int MaxLength = 4096;
    private const int ControlC = 3;
    private const int ControlZ = 26;
    private const int Escape = 27;
    private const int Delete = 127;

    private readonly CharReader _input;
    private readonly bool _serial;
    private bool _afterReturn;

    internal LineReader(IBoard board, bool serial)
    {
        _input = new CharReader(board, serial);
        _serial = serial;
    }

    /// <summary>Whether the last line was over the limit, or over the free memory. It was read to its end, and came back empty.</summary>
    internal bool TooLong { get; private set; }

    /// <summary>Returns the next line, or null at the end of input.</summary>
    internal string? Read(Output? echo)
    {
        // The buffer grows with the line, so that an idle console holds almost nothing.
        char[] line = new char[8];
        int length = 0;
        TooLong = false;
        while (true)
        {
            // Stack frames are heap on nanoCLR, so an idle console waits here, where the stack is shallow.
            _input.Peek();
            int c = _input.Read();
            bool secondHalf = c == '\n' && _afterReturn;
            _afterReturn = c == '\r';
            if (secondHalf)
            {
                continue;
            }

            // Old Windows tools end a file with Control-Z.
            if (c == CharReader.End || c == ControlZ && length == 0 && !_serial)
            {
                return length == 0 ? null : ToText(line, length);
            }

            if (c == '\r' || c == '\n' || c == ControlC && _serial)
            {
                echo?.EndLine();
                echo?.Flush();
                return ToText(line, c == ControlC ? 0 : length);
            }

            TooLong |= length >= MaxLength;
            if (TooLong)
            {
                continue;
            }

            if (_serial && (c < ' ' && c != '\t' || c == Delete))
            {
                length = Edit(c, line, length, echo);
                continue;
            }

            if (length + 2 > line.Length && !Grow(ref line))
            {
                TooLong = true;
                continue;
            }

            if (c > 0xFFFF)
            {
                line[length++] = (char)(0xD800 + (c - 0x10000 >> 10));
            }

            // A nanoFramework string would end at a NUL, and the command with it. Any other control character is refused later.
            line[length++] = (char)(c > 0xFFFF ? 0xDC00 + (c & 0x3FF) : c == 0 ? 1 : c);
            echo?.Show(c == '\t' ? ' ' : c);
            echo?.Flush();
        }
    }

    private static bool Grow(ref char[] line)
    {
        try
        {
            char[] larger = new char[line.Length < MaxLength / 2 ? line.Length * 2 : MaxLength + 1];
            Array.Copy(line, larger, line.Length);
            line = larger;
            return true;
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }

    private string ToText(char[] line, int length)
    {
        try
        {
            return TooLong || length == 0 ? string.Empty : new string(line, 0, length);
        }
        catch (OutOfMemoryException)
        {
            TooLong = true;
            return string.Empty;
        }
    }

    /// <summary>Handles a control key on a serial line, and returns the line's new length.</summary>
    private int Edit(int key, char[] line, int length, Output? echo)
    {
        if (key == Escape)
        {
            // Arrow and function keys: ESC, '[' or 'O', parameters, one final letter.
            int c = _input.Read();
            if (c == '[' || c == 'O')
            {
                while (_input.Read() is >= ' ' and < '@')
                {
                }
            }
        }
        else if ((key == '\b' || key == Delete) && length > 0)
        {
            echo?.Write("\b \b");
            echo?.Flush();
            return length - ((line[length - 1] & 0xFC00) == 0xDC00 ? 2 : 1);
        }

        return length;
    }
}
