using System;

namespace NanoResolver.Firmware;

/// <summary>Collects console input into lines that end in CR, LF or both. No part of a line that could not be kept whole is given out.</summary>
internal sealed class LineReader
{
    private const int MaxLength = 4096;
    private const int FirstLength = 32;
    private const int ControlC = 3;
    private const int ControlZ = 26;
    private const int Escape = 27;
    private const int Delete = 127;

    private readonly CharReader _input;
    private readonly bool _serial;
    private bool _afterReturn;

    // It grows with the line and goes with it, so that an idle console holds almost nothing.
    private char[]? _line;
    private int _length;
    private LineFault _fault;

    internal LineReader(IBoard board, bool serial)
    {
        _input = new CharReader(board, serial);
        _serial = serial;
    }

    /// <summary>Why the last line came back empty, after it had been read to its end.</summary>
    internal LineFault Fault => _fault;

    /// <summary>Returns the next line, or null at the end of input. A blank line or a comment comes back empty.</summary>
    internal string? Read(Output? echo)
    {
        _length = 0;
        _fault = LineFault.None;
        bool isComplete = false;
        while (true)
        {
            try
            {
                if (isComplete)
                {
                    return Finish(echo);
                }

                int c = _input.Read();
                bool isSecondHalf = c == '\n' && _afterReturn;
                _afterReturn = c == '\r';
                if (isSecondHalf)
                {
                    continue;
                }

                // Old Windows tools end a file with Control-Z.
                bool isEmpty = _length == 0 && _fault == LineFault.None;
                if (isEmpty && (c == CharReader.End || (c == ControlZ && !_serial)))
                {
                    return null;
                }

                isComplete = c is '\r' or '\n' or CharReader.End || (c == ControlC && _serial);
                Take(c, echo);
            }
            catch (OutOfMemoryException)
            {
                _line = null;
                _fault = LineFault.OutOfMemory;
            }
        }
    }

    private string Finish(Output? echo)
    {
        string line = _fault != LineFault.None || _length == 0 ? string.Empty : new string(_line!, 0, _length);
        _line = null;
        echo?.EndLine();
        echo?.Flush();
        return Arguments.IsCommand(line) ? line : string.Empty;
    }

    private void Take(int c, Output? echo)
    {
        if (c == ControlC && _serial)
        {
            _length = 0;
            _fault = LineFault.None;
        }

        if (c is '\r' or '\n' or CharReader.End || _fault != LineFault.None)
        {
            return;
        }

        if (_serial && c is (< ' ' and not '\t') or Delete)
        {
            Edit(c, echo);
            return;
        }

        if (c >= Utf16.FirstPaired)
        {
            Append(Utf16.HighOf(c));
            Append(Utf16.LowOf(c));
        }
        else
        {
            // A nanoFramework string would end at a NUL, and the command with it. Any other control character is refused later.
            Append(c == 0 ? '\u0001' : (char)c);
        }

        echo?.Show(c == '\t' ? ' ' : c);
        echo?.Flush();
    }

    private void Append(char c)
    {
        if (_length == MaxLength)
        {
            _fault = LineFault.TooLong;
            return;
        }

        _line ??= new char[FirstLength];
        if (_length == _line.Length)
        {
            char[] larger = new char[_length * 2];
            Array.Copy(_line, larger, _length);
            _line = larger;
        }

        _line[_length] = c;
        _length++;
    }

    /// <summary>Handles a control key on a serial line.</summary>
    private void Edit(int key, Output? echo)
    {
        if (key == Escape)
        {
            SkipEscapeSequence();
        }
        else if (key is '\b' or Delete && _length > 0)
        {
            _length -= Utf16.IsLow(_line![_length - 1]) ? 2 : 1;
            echo?.Write("\b \b");
            echo?.Flush();
        }
    }

    /// <summary>Arrow and function keys: ESC, '[' or 'O', parameters, one final letter.</summary>
    private void SkipEscapeSequence()
    {
        bool goesOn = _input.Read() is '[' or 'O';
        while (goesOn)
        {
            goesOn = _input.Read() is >= ' ' and < '@';
        }
    }
}
