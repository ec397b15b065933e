using NanoResolver.Platform;

namespace NanoResolver;

// Reads text in UTF-8, UTF-16, UTF-32 or any code page that extends ASCII, and folds what editors and web pages
// put in it: every line end is a line feed, every kind of space a space.
internal sealed partial class HostsFileReader
{
    /// <summary>Stands for a byte-order mark and the other characters that cannot be seen.</summary>
    private const int Invisible = -1;

    /// <summary>Stands for every other character outside ASCII.</summary>
    private const int Foreign = 0xFF;

    /// <summary>The Unicode block that has most spaces, separators and direction marks.</summary>
    private const int GeneralPunctuation = 0x2000;

    private const int BufferBytes = 64;

    private readonly IByteSource _file;
    private readonly int _length;

    /// <summary>The bytes of one code unit.</summary>
    private readonly int _width = 1;

    private readonly bool _bigEndian;
    private readonly byte[] _buffer = new byte[BufferBytes];
    private int _start;
    private int _count;

    /// <summary>Returns the next character. The end of the file, and the limit of a line, read as a line feed.</summary>
    private int Read()
    {
        if (At > _limit)
        {
            return '\n';
        }

        int c = ReadUnit();
        int after = At;
        if (c == '\r' && ReadUnit() != '\n')
        {
            At = after;
        }
        else if (_width == 1 && c >= 0xC2 && c < 0xF0)
        {
            int sequence = c & 0x1F;
            for (int left = c < 0xE0 ? 1 : 2; left > 0; left--)
            {
                // Not UTF-8 but a code page, where what follows may be the line end.
                if ((c = ReadUnit()) >> 6 != 2)
                {
                    At = after;
                    return Foreign;
                }

                sequence = sequence << 6 | c & 0x3F;
            }

            c = sequence > 0x7F ? sequence : Foreign;
        }

        // Zero bytes count once in all: PowerShell's >> adds a line of UTF-16 to a file in any encoding.
        if (c == 0 && _oddities == 0)
        {
            _oddities = 1;
        }

        int mark = c - GeneralPunctuation;
        return c >= ' ' && c <= 0x7F ? c
            : c == '\r' || c == '\n' || mark == 0x28 || mark == 0x29 ? '\n'
            : c >= '\t' && c <= '\f' || c == 0x1A || c == 0xA0 || c == 0x3000 || mark >= 0 && mark <= 0x0A || mark == 0x2F ? ' '
            : c == 0xAD || c == 0xFEFF || mark >= 0x0B && mark <= 0x0F || mark >= 0x2A && mark <= 0x2E || mark >= 0x60 && mark <= 0x69 ? Invisible
            : (uint)c < ' ' ? c : Foreign;
    }

    private int ReadUnit()
    {
        int at = At;
        int end = At = at + _width;
        if (end > _length)
        {
            At = _length;
            return at < _length ? Foreign : '\n';
        }

        int unit = 0;
        for (int shift = 0; at < end; at++, shift += 8)
        {
            unit = _bigEndian ? unit << 8 | ByteAt(at) : unit | ByteAt(at) << shift;
        }

        return unit;
    }

    private int ByteAt(int at)
    {
        int offset = at - _start;
        if ((uint)offset >= (uint)_count)
        {
            StoreException.Require((_count = _file.Read(_start = at, _buffer, BufferBytes)) > 0, Reason.FlashError);
            offset = 0;
        }

        return _buffer[offset];
    }
}
