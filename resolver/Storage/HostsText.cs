using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// Reads the characters of a file in UTF-8, UTF-16, UTF-32 or any code page that extends ASCII, and folds what editors
/// and web pages put in it: every line end is a line feed, every kind of space a space.
/// </summary>
internal sealed class HostsText
{
    /// <summary>Stands for a zero byte in a field, because a nanoFramework string would end there.</summary>
    internal const char Zero = '\u007F';

    /// <summary>Stands for a byte-order mark and the other characters that cannot be seen.</summary>
    private const int Invisible = -1;

    /// <summary>Stands for every other character outside ASCII.</summary>
    private const int Foreign = 0xFF;

    private const int DosEndOfFile = 0x1A;
    private const int BufferBytes = 64;

    internal readonly IByteSource File;
    internal readonly int Length;

    /// <summary>The byte where reading goes on.</summary>
    internal int At;

    /// <summary>A zero character has been read.</summary>
    internal bool HasZero;

    private readonly byte[] _buffer = new byte[BufferBytes];

    /// <summary>The bytes of one code unit.</summary>
    private readonly int _width = 1;

    private readonly bool _bigEndian;

    /// <summary>Which bytes of the file the buffer holds.</summary>
    private int _start, _count;

    /// <summary>The last byte at which the present line may end.</summary>
    private int _limit;

    internal HostsText(IByteSource file)
    {
        File = file;
        Length = file.Length;
        if (Length < 2)
        {
            return;
        }

        // Without a byte-order mark, the zero bytes of the first ASCII character tell the encoding.
        int first = ByteAt(0) << 8 | ByteAt(1);
        _bigEndian = first < 0x100 || first == 0xFEFF;
        if (_bigEndian || first == 0xFFFE || ByteAt(1) == 0)
        {
            bool isUtf32 = first == 0 || Length >= 4 && ByteAt(2) == 0 && ByteAt(3) == 0;
            _width = isUtf32 ? 4 : 2;
        }
    }

    internal void BeginLine(int position)
    {
        // A byte-order mark does not count towards the first line's length.
        At = position;
        _limit = position;
        if (position == 0 && Read() != Invisible)
        {
            At = 0;
        }

        _limit = At + StoreFormat.MaxLine * _width;
    }

    /// <summary>Reads past the line's end. Returns false, and stops short of it, if the line is too long.</summary>
    internal bool EndLine()
    {
        int end;
        do
        {
            end = At;
        }
        while (Read() != '\n');

        return end <= _limit;
    }

    /// <summary>Reads a run of characters between spaces, cut to fit. Returns its length: 0 at a comment or the line's end, where it stays.</summary>
    internal int ReadField(byte[] field)
    {
        int length = 0;
        while (true)
        {
            length = TakePlainBytes(field, length);
            int before = At;
            int c = Read();
            if (c == '\n' || c == '#' || c == ' ' && length != 0)
            {
                At = before;
                return length;
            }

            if (c != ' ' && c != Invisible && length < field.Length)
            {
                field[length] = (byte)(c == 0 ? Zero : c);
                length++;
            }
        }
    }

    private static int Fold(int c) => c switch
    {
        '\r' or '\n' or 0x2028 or 0x2029 => '\n',
        '\t' or '\v' or '\f' or DosEndOfFile or 0xA0 or (>= 0x2000 and <= 0x200A) or 0x202F or 0x205F or 0x3000 => ' ',

        // The soft hyphen, the byte-order mark, zero-width characters and direction marks.
        0xAD or 0xFEFF or (>= 0x200B and <= 0x200F) or (>= 0x202A and <= 0x202E) or (>= 0x2060 and <= 0x2069) => Invisible,
        >= 0 and <= 0x7F => c,
        _ => Foreign,
    };

    /// <summary>A short cut, several times faster on nanoCLR, for the buffered bytes that are plainly part of a field.</summary>
    private int TakePlainBytes(byte[] field, int length)
    {
        int offset = At - _start;
        if (_width != 1 || offset < 0)
        {
            return length;
        }

        for (int room = field.Length; offset < _count && length < room; offset++, length++)
        {
            byte c = _buffer[offset];
            if (c <= '#' || c >= 0x7F)
            {
                break;
            }

            field[length] = c;
        }

        At = _start + offset;
        return length;
    }

    /// <summary>Returns the next character. The end of the file, and the limit of a line, read as a line feed.</summary>
    private int Read()
    {
        if (At > _limit)
        {
            return '\n';
        }

        int c = ReadUnit();
        if (c >= ' ' && c <= 0x7F)
        {
            return c;
        }

        int after = At;
        if (c == '\r' && ReadUnit() != '\n')
        {
            At = after;
        }
        else if (_width == 1 && c >= 0xC2 && c < 0xF0)
        {
            c = ReadUtf8(c);
        }

        HasZero |= c == 0;
        return Fold(c);
    }

    /// <summary>Reads the rest of a character of two or three bytes.</summary>
    private int ReadUtf8(int first)
    {
        int after = At;
        int c = first & 0x1F;
        for (int left = first < 0xE0 ? 1 : 2; left > 0; left--)
        {
            int next = ReadUnit();
            if ((next & 0xC0) != 0x80)
            {
                // Not UTF-8 but a code page, where what follows may be the line end.
                At = after;
                return Foreign;
            }

            c = c << 6 | next & 0x3F;
        }

        return c > 0x7F ? c : Foreign;
    }

    private int ReadUnit()
    {
        int at = At;
        int end = at + _width;
        if (end > Length)
        {
            At = Length;
            return at < Length ? Foreign : '\n';
        }

        At = end;
        int unit = 0;
        for (int shift = 0; at < end; at++, shift += 8)
        {
            unit = _bigEndian ? unit << 8 | ByteAt(at) : unit | ByteAt(at) << shift;
        }

        return unit;
    }

    private int ByteAt(int at)
    {
        if (at < _start || at >= _start + _count)
        {
            _start = at;
            _count = File.Read(at, _buffer, BufferBytes);
            StoreException.Require(_count > 0, Reason.FlashError);
        }

        return _buffer[at - _start];
    }
}
