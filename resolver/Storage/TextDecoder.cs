using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// Reads text in UTF-8, UTF-16, UTF-32 or any code page that extends ASCII, and folds what editors and web pages
/// put in it: every line end is a line feed, every kind of space a space.
/// </summary>
internal sealed class TextDecoder
{
    /// <summary>Stands for a byte-order mark and the other characters that cannot be seen.</summary>
    internal const int Invisible = 0xFEFF;

    /// <summary>Stands for every other character outside ASCII.</summary>
    internal const int Foreign = 0xFF;

    internal readonly int Length;

    /// <summary>The bytes of one code unit.</summary>
    internal readonly int Width = 1;

    internal int At;

    private readonly IByteSource _file;
    private readonly byte[] _buffer = new byte[64];
    private readonly bool _bigEndian;
    private int _start;
    private int _count;

    internal TextDecoder(IByteSource file)
    {
        _file = file;
        Length = file.Length;
        if (Length >= 2)
        {
            // Without a mark, the zero bytes of the first ASCII character tell.
            int first = ByteAt(0) << 8 | ByteAt(1);
            _bigEndian = first < 0x100 || first == 0xFEFF;
            if (_bigEndian || first == 0xFFFE || (first & 0xFF) == 0)
            {
                Width = first == 0 || Length >= 4 && ByteAt(2) + ByteAt(3) == 0 ? 4 : 2;
            }
        }
    }

    /// <summary>
    /// A short cut, several times faster on nanoCLR: appends the buffered bytes that are plainly part of a field.
    /// Returns the field's new length.
    /// </summary>
    internal int ReadPlain(byte[] field, int length)
    {
        byte[] buffer = _buffer;
        int at = At - _start;
        for (int end = Width == 1 && at >= 0 ? _count : at, c; at < end && length < DnsName.MaxBytes && (c = buffer[at]) > '#' && c < 0x7F; at++)
        {
            field[length++] = (byte)c;
        }

        At = _start + at;
        return length;
    }

    /// <summary>Returns the next character. The end of the file reads as a line feed.</summary>
    internal int Read()
    {
        int c = ReadUnit();
        int after = At;
        if (c == '\r' && ReadUnit() != '\n')
        {
            At = after;
        }
        else if (Width == 1 && c >= 0xC2 && c < 0xF0)
        {
            c = ReadUtf8(c);
        }

        return c >= ' ' && c <= 0x7F ? c
            : c == '\r' || c == '\n' || c == 0x2028 || c == 0x2029 ? '\n'
            : c >= '\t' && c <= '\f' || c == 0x1A || c == 0xA0 || c >= 0x2000 && c <= 0x200A || c == 0x202F || c == 0x3000 ? ' '
            : c == 0xAD || c >= 0x200B && c <= 0x200F || c >= 0x202A && c <= 0x202E || c >= 0x2060 && c <= 0x2069 || c == Invisible ? Invisible
            : (uint)c < ' ' ? c : Foreign;
    }

    /// <summary>Reads the rest of a UTF-8 sequence. In a code page, what follows may be the line end, so it is left.</summary>
    private int ReadUtf8(int lead)
    {
        int after = At;
        int c = lead & 0x1F;
        for (int left = lead < 0xE0 ? 1 : 2; left > 0; left--)
        {
            int next = ReadUnit();
            if ((next & 0xC0) != 0x80)
            {
                At = after;
                return Foreign;
            }

            c = c << 6 | next & 0x3F;
        }

        return c < 0x80 ? Foreign : c;
    }

    private int ReadUnit()
    {
        int at = At;
        if (at + Width > Length)
        {
            At = Length;
            return at < Length ? Foreign : '\n';
        }

        At = at + Width;
        int unit = ByteAt(at);
        for (int i = 1; i < Width; i++)
        {
            unit = _bigEndian ? unit << 8 | ByteAt(at + i) : unit | ByteAt(at + i) << 8 * i;
        }

        return unit;
    }

    private int ByteAt(int at)
    {
        if ((uint)(at - _start) >= (uint)_count)
        {
            _count = _file.Read(_start = at, _buffer, _buffer.Length);
            StoreException.Require(_count > 0, Reason.FlashError);
        }

        return _buffer[at - _start];
    }
}
