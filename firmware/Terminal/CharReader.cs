using System;
using System.Threading;

namespace NanoResolver.Firmware;

/// <summary>
/// Decodes UTF-8 and UTF-16 alike on both runtimes: nanoFramework has no UTF-16 decoder, and its UTF-8 one throws on bad bytes.
/// </summary>
internal sealed class CharReader
{
    internal const int End = -1;
    private const int Replacement = 0xFFFD;
    private const int ByteOrderMark = 0xFEFF;

    private readonly byte[] _bytes;
    private readonly IBoard? _more;
    private int _at;
    private int _count;
    private Form _form;

    /// <summary>Reads a whole file. Its first character must be ASCII for UTF-16 without a mark to be recognised.</summary>
    internal CharReader(byte[] bytes)
    {
        _bytes = bytes;
        _count = bytes.Length;
        if (_count >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        {
            _form = bytes[0] == 0 ? Form.BigEndian : Form.LittleEndian;
        }
    }

    /// <summary>Reads the console. A serial line is always UTF-8, so that noise at power-up cannot pass for a mark.</summary>
    internal CharReader(IBoard board, bool serial)
    {
        _bytes = new byte[serial ? 16 : 512];
        _more = board;
        _form = serial ? Form.Utf8 : Form.Unknown;
    }

    private enum Form
    {
        Unknown,
        Utf8,
        LittleEndian,
        BigEndian,
    }

    /// <summary>Returns the next code point, U+FFFD for bytes that are not one, or <see cref="End"/>. Skips byte-order marks.</summary>
    internal int Read()
    {
        while (true)
        {
            int c = _form > Form.Utf8 ? ReadUtf16() : ReadUtf8();
            if (c != ByteOrderMark)
            {
                return c is >= 0xD800 and <= 0xDFFF or > 0x10FFFF ? Replacement : c;
            }
        }
    }

    /// <summary>Waits for the next byte, and returns it without taking it.</summary>
    internal int Peek()
    {
        // A count of -1 remembers the end: a terminal would wait again if asked twice.
        if (_at == _count && _more != null)
        {
            int count = ReadMore(_more);
            _count = count > 0 ? count : -1;
            _at = 0;
        }

        return _at < _count ? _bytes[_at] : End;
    }

    /// <summary>Waits out a full heap. To give up in the middle of a character would lose its first bytes.</summary>
    private int ReadMore(IBoard board)
    {
        while (true)
        {
            try
            {
                return board.Read(_bytes);
            }
            catch (OutOfMemoryException)
            {
                Thread.Sleep(Output.PauseMilliseconds);
            }
        }
    }

    private int ReadUtf8()
    {
        int first = Take();
        if (_form == Form.Unknown)
        {
            _form = Form.Utf8;
            if (first >= 0xFE && Peek() == (first ^ 1))
            {
                _at++;
                _form = first == 0xFF ? Form.LittleEndian : Form.BigEndian;
                return ByteOrderMark;
            }
        }

        if (first < 0xC2 || first > 0xF4)
        {
            return first < 0x80 ? first : Replacement;
        }

        int following = first switch
        {
            < 0xE0 => 1,
            < 0xF0 => 2,
            _ => 3,
        };
        int c = first & 0x3F >> following;
        for (int i = 0; i < following; i++)
        {
            if ((Peek() & 0xC0) != 0x80)
            {
                return Replacement;
            }

            c = c << 6 | Take() & 0x3F;
        }

        // An over-long form could smuggle a quote or a line break.
        return following > 1 && c < (following == 2 ? 0x800 : 0x10000) ? Replacement : c;
    }

    private int ReadUtf16()
    {
        int high = ReadUnit();
        if (!Utf16.IsHigh(high))
        {
            return high;
        }

        int low = ReadUnit();
        return Utf16.IsLow(low) ? Utf16.Join(high, low) : Replacement;
    }

    private int ReadUnit()
    {
        int first = Take();
        int second = Take();
        if (second == End)
        {
            return End;
        }

        return _form == Form.BigEndian ? first << 8 | second : second << 8 | first;
    }

    private int Take() => Peek() == End ? End : _bytes[_at++];
}
