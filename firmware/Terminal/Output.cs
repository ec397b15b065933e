using System;
using System.Threading;

namespace NanoResolver.Firmware;

/// <summary>Sends text to the console through a small buffer, and keeps other people's text harmless.</summary>
internal sealed class Output
{
    /// <summary>How often something is tried while the heap is full.</summary>
    internal const int Attempts = 5;

    /// <summary>nanoCLR compacts its heap after a failed allocation, once the thread gives way.</summary>
    internal const int PauseMilliseconds = 10;

    private readonly IBoard _board;
    private readonly bool _serial;
    private readonly byte[] _buffer;
    private int _count;
    private int _kept;
    private bool _error;
    private bool _hasSent;

    internal Output(IBoard board, bool serial, int bufferBytes)
    {
        _board = board;
        _serial = serial;
        _buffer = new byte[bufferBytes];
    }

    /// <summary>The characters on the present line.</summary>
    internal int Column { get; private set; }

    /// <summary>Whether any byte has left the buffer.</summary>
    internal bool HasSent => _hasSent;

    /// <summary>Sends what follows to the board's channel for errors.</summary>
    internal void BeginError()
    {
        Flush();
        _error = true;
    }

    /// <summary>Marks what has been written as whole. A full buffer is sent up to this mark, so that the rest can still be dropped.</summary>
    internal void Keep() => _kept = _count;

    internal void DropUnkept() => _count = _kept;

    internal void DropAll()
    {
        _count = 0;
        _kept = 0;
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
            int c = chars[i];
            if (Utf16.IsHigh(c) && i + 1 < chars.Length && Utf16.IsLow(chars[i + 1]))
            {
                i++;
                c = Utf16.Join(c, chars[i]);
            }

            Show(c);
        }
    }

    internal void Show(int c)
    {
        if (c is >= ' ' and <= '~')
        {
            Put(c);
        }
        else if (SteersTerminal(c) || Utf16.IsHigh(c) || Utf16.IsLow(c))
        {
            Escape(c);
        }
        else
        {
            PutUtf8(c);
        }
    }

    /// <summary>Writes a character as <c>\u0000</c>.</summary>
    internal void Escape(int c)
    {
        Write("\\u");
        for (int shift = 12; shift >= 0; shift -= 4)
        {
            Put("0123456789abcdef"[(c >> shift) & 15]);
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

    internal void Flush() => Send(_count);

    internal void Put(int value)
    {
        if (_count == _buffer.Length)
        {
            Send(_kept > 0 ? _kept : _count);
        }

        _buffer[_count] = (byte)value;
        _count++;
        Column++;
    }

    /// <summary>Control characters, and those that break a line or set its direction.</summary>
    private static bool SteersTerminal(int c) =>
        c is < ' ' or (>= 0x7F and < 0xA0) or 0x61C or 0x200E or 0x200F or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069);

    private void PutUtf8(int c)
    {
        int following = c switch
        {
            < 0x800 => 1,
            < 0x10000 => 2,
            _ => 3,
        };
        Put((0xFF80 >> following) | (c >> (6 * following)));
        for (int shift = 6 * (following - 1); shift >= 0; shift -= 6)
        {
            Put(0x80 | ((c >> shift) & 0x3F));
        }

        Column -= following;
    }

    /// <summary>Sends the first bytes of the buffer. If that fails, they stay in it.</summary>
    private void Send(int count)
    {
        for (int attempt = 1; count > 0; attempt++)
        {
            try
            {
                _board.Write(_buffer, count, _error);
                break;
            }
            catch (OutOfMemoryException)
            {
                if (attempt == Attempts)
                {
                    throw;
                }
            }

            Thread.Sleep(PauseMilliseconds);
        }

        // No call here: one could fail for want of a stack frame, and the bytes would go out twice.
        _count -= count;
        _kept = 0;
        for (int i = 0; i < _count; i++)
        {
            _buffer[i] = _buffer[count + i];
        }

        _hasSent |= count > 0;
    }
}
