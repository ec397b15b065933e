using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Reads the good lines of a hosts file. It holds one field at a time, and reads a line twice: to check it, and to use it.</summary>
internal sealed partial class HostsFileReader : EntryReader
{
    /// <summary>A merge reads the file up to four times: to check it, for anything new, for repeats, and to store it.</summary>
    private const int PercentOfPass = 24;

    /// <summary>Stands for a zero byte in a field, because a nanoFramework string would end there.</summary>
    private const char Zero = '\u007F';

    private readonly IMergeObserver? _observer;
    private int _next;
    private int _limit;
    private int _passes;
    private int _percent = -1;

    /// <summary>Signs of another kind of file: lines that begin with nothing like an address, and zero bytes.</summary>
    private int _oddities;

    internal HostsFileReader(IByteSource file, IMergeObserver? observer)
    {
        _observer = observer;
        _file = file;
        int length = _length = file.Length;
        if (length >= 2)
        {
            // Without a byte-order mark, the zero bytes of the first ASCII character tell the encoding.
            int first = ByteAt(0) << 8 | ByteAt(1);
            _bigEndian = first < 0x100 || first == 0xFEFF;
            if (_bigEndian || first == 0xFFFE || (byte)first == 0)
            {
                _width = first == 0 || length >= 4 && ByteAt(2) + ByteAt(3) == 0 ? 4 : 2;
            }
        }
    }

    /// <summary>Reports each bad line, and judges the file as a whole.</summary>
    internal Reason Check()
    {
        int good = 0;
        int bad = 0;
        if (_length > MaxTextBytes)
        {
            return Reason.LimitExceeded;
        }

        for (int line = 1; _next < _length; line++)
        {
            Reason reason = ReadLine();
            if (reason == Reason.None && ++good > MaxEntries)
            {
                return Reason.LimitExceeded;
            }

            if (reason == Reason.None || reason == Reason.NoData)
            {
                continue;
            }

            // HTML, XML, JSON, rich text and archives may hold lines that pass.
            if (good + bad++ == 0 && (reason == Reason.NotAHostsFile || reason == Reason.LimitExceeded && _oddities > 0))
            {
                return Reason.NotAHostsFile;
            }

            _observer?.Skipped(line, reason == Reason.NotAHostsFile ? Reason.BadAddress : reason);
            if (reason == Reason.LimitExceeded)
            {
                return reason;
            }
        }

        return good == 0 && bad + _oddities > 0 || _oddities > 2 * good + 8 ? Reason.NotAHostsFile : Reason.None;
    }

    internal override bool MoveTo(int position)
    {
        if (position == 0 && _passes < 3)
        {
            _passes++;
        }

        for (_next = position; _next < _length;)
        {
            if (ReadLine() == Reason.None)
            {
                Rewind();
                return true;
            }
        }

        return false;
    }

    internal override int FindEnd() => _next;

    internal override bool NextName()
    {
        string? name = ReadField();
        return name != null && ParseName(name) == Reason.None;
    }

    /// <summary>Returns what is wrong with the next line. NoData is one with no field, and NotAHostsFile one that opens markup or binary.</summary>
    private Reason ReadLine()
    {
        int position = Position = At = _next;
        int percent = _passes * PercentOfPass + position * PercentOfPass / _length;
        if (percent > _percent)
        {
            _percent = percent;
            _observer?.Progress(percent);
        }

        // A byte-order mark does not count towards the first line's length.
        if (position == 0 && Read() != Invisible)
        {
            At = 0;
        }

        _limit = At + MaxLine * _width;
        string? field = ReadField();
        NamesAt = At;
        Reason reason = field == null ? Reason.NoData : ParseAddress(field);
        if (reason == Reason.BadAddress)
        {
            int first = Name[0];
            if (first < '0' || first > ':' || !AddressText.LooksNumeric(field!))
            {
                _oddities++;
            }

            reason = first == '<' || first == '{' || field!.IndexOf(Zero) >= 0 ? Reason.NotAHostsFile : reason;
        }
        else if (reason == Reason.None)
        {
            reason = Reason.MissingName;
            while ((field = ReadField()) != null && (reason = ParseName(field)) == Reason.None)
            {
            }
        }

        do
        {
            position = At;
        }
        while (Read() != '\n');

        _next = At;
        return position > _limit ? Reason.LimitExceeded : reason;
    }

    /// <summary>
    /// Returns null at a comment or the end of the line, and stays there. The field gathers in <see cref="EntryReader.Name"/>;
    /// one that is cut to fit is still too long for a name.
    /// </summary>
    private string? ReadField()
    {
        byte[] field = Name;
        int length = 0;
        while (true)
        {
            // A short cut, several times faster on nanoCLR, for the buffered bytes that are plainly part of a field.
            int c;
            int at = At - _start;
            for (int end = _width == 1 && at >= 0 ? _count : at; at < end && length < DnsName.MaxBytes && (c = _buffer[at]) > '#' && c < 0x7F; at++)
            {
                field[length++] = (byte)c;
            }

            At = at += _start;
            c = Read();
            if (c == '\n' || c == '#' || c == ' ' && length != 0)
            {
                At = at;
                return length == 0 ? null : ToText(field, 0, length);
            }

            if (c != ' ' && c != Invisible && length < field.Length)
            {
                field[length++] = (byte)(c == 0 ? Zero : c);
            }
        }
    }
}
