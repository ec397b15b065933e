using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Reads the good lines of a hosts file. It holds one field at a time, and reads a line twice: to check it, and to use it.</summary>
internal sealed class HostsFileReader : EntryReader
{
    /// <summary>A merge reads the file up to four times: to check it, for anything new, for repeats, and to store it.</summary>
    private const int PercentOfPass = 24;

    private readonly TextDecoder _text;
    private readonly IMergeObserver? _observer;
    private int _namesAt;
    private int _next;
    private int _limit;
    private int _passes;
    private int _percent = -1;

    /// <summary>Signs of another kind of file: lines that begin with nothing like an address, and zero bytes.</summary>
    private int _oddities;

    internal HostsFileReader(IByteSource file, IMergeObserver? observer)
    {
        _text = new TextDecoder(file);
        _observer = observer;
    }

    /// <summary>Reports each bad line, and judges the file as a whole.</summary>
    internal Reason Check()
    {
        int good = 0;
        int bad = 0;
        if (_text.Length > MaxTextBytes)
        {
            return Reason.LimitExceeded;
        }

        for (int line = 1; _next < _text.Length; line++)
        {
            Reason reason = ReadLine(_next);
            if (reason == Reason.None && ++good > MaxEntries)
            {
                return Reason.LimitExceeded;
            }

            if (reason == Reason.None || reason == Reason.NoData)
            {
                continue;
            }

            // HTML, XML, JSON and rich text may hold lines that pass.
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
        _passes += position == 0 && _passes < 3 ? 1 : 0;
        _next = position;
        return MoveNext();
    }

    internal override bool MoveNext()
    {
        while (_next < _text.Length)
        {
            if (ReadLine(_next) == Reason.None)
            {
                Rewind();
                return true;
            }
        }

        return false;
    }

    internal override void Rewind() => _text.At = _namesAt;

    internal override bool NextName()
    {
        string? name = ReadField();
        return name != null && ParseName(name) == Reason.None;
    }

    /// <summary>Returns what is wrong with a line. NoData is one with no field, and NotAHostsFile one that opens markup.</summary>
    private Reason ReadLine(int position)
    {
        int percent = _passes * PercentOfPass + position * PercentOfPass / _text.Length;
        if (percent > _percent)
        {
            _percent = percent;
            _observer?.Progress(percent);
        }

        // A byte-order mark does not count towards the first line's length.
        Position = _text.At = position;
        _text.At = position == 0 && _text.Read() == TextDecoder.Invisible ? _text.At : position;
        _limit = _text.At + MaxLine * _text.Width;
        string? field = ReadField();
        _namesAt = _text.At;
        Reason reason = field == null ? Reason.NoData : ParseAddress(field);
        if (reason == Reason.BadAddress)
        {
            int first = Name[0];
            _oddities += first >= '0' && first <= ':' && AddressText.LooksNumeric(field!) ? 0 : 1;
            reason = first == '<' || first == '{' ? Reason.NotAHostsFile : reason;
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
            position = _text.At;
        }
        while (Read() != '\n');

        _next = _text.At;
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
            length = _text.ReadPlain(field, length);
            int at = _text.At;
            int c = Read();
            if (c == '\n' || c == '#' || c == ' ' && length != 0)
            {
                _text.At = at;
                return length == 0 ? null : ToText(field, 0, length);
            }

            if (c != ' ' && c != TextDecoder.Invisible && length < field.Length)
            {
                // A nanoFramework string would end at a zero.
                field[length++] = (byte)(c == 0 ? 0x7F : c);
            }
        }
    }

    /// <summary>A line that is too long ends at the limit.</summary>
    private int Read()
    {
        int c = _text.At > _limit ? '\n' : _text.Read();
        _oddities += c == 0 ? 1 : 0;
        return c;
    }
}
