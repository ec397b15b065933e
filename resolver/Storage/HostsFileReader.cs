using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Reads the good lines of a hosts file. It holds one field at a time, and reads a line twice: to check it, and to use it.</summary>
internal sealed class HostsFileReader : EntryReader
{
    /// <summary>A merge reads the file up to four times: to check it, for anything new, for repeats, and to store it.</summary>
    private const int LastPass = 3, PercentOfPass = 24;

    internal readonly HostsText Text;

    /// <summary>The number of the line last read, if the file is read in order.</summary>
    internal int Line;

    /// <summary>What is wrong with that line.</summary>
    internal Reason Fault;

    private readonly IMergeObserver? _observer;
    private int _namesAt;
    private int _nextLineAt;
    private int _pass;
    private int _percent = -1;

    /// <param name="file">The hosts file.</param>
    /// <param name="observer">Hears of progress.</param>
    internal HostsFileReader(IByteSource file, IMergeObserver? observer)
        : base(DnsName.MaxBytes)
    {
        Text = new HostsText(file);
        _observer = observer;
    }

    internal bool HasMoreLines => _nextLineAt < Text.Length;

    internal override bool MayRepeat() => true;

    internal override EntryReader OpenAgain() => new HostsFileReader(Text.File, null);

    internal override bool MoveTo(int position)
    {
        if (position == 0)
        {
            Line = 0;
        }

        _nextLineAt = position;
        while (HasMoreLines)
        {
            if (ReadLine() == LineKind.Entry)
            {
                Rewind();
                return true;
            }
        }

        return false;
    }

    internal override int FindEnd() => _nextLineAt;

    internal override void Rewind() => Text.At = _namesAt;

    internal override bool NextName()
    {
        string? name = ReadField();
        return name != null && ParseName(name) == Reason.None;
    }

    /// <summary>Reads the next line, good or bad. One that is too long is no entry, and has the fault LimitExceeded.</summary>
    internal LineKind ReadLine()
    {
        Line++;
        Position = _nextLineAt;
        ReportProgress();
        Text.BeginLine(Position);
        Fault = Reason.None;
        LineKind kind = ReadFields();
        bool fits = Text.EndLine();
        _nextLineAt = Text.At;
        if (fits)
        {
            return kind;
        }

        Fault = Reason.LimitExceeded;
        return kind == LineKind.Entry ? LineKind.Mistake : kind;
    }

    /// <summary>The addresses that a blocklist sends names to.</summary>
    private static bool LeadsNowhere(string address) => address is "0.0.0.0" or "127.0.0.1" or "::" or "::1";

    private static LineKind KindOfBadAddress(string field)
    {
        char first = field[0];
        if (first == '<' || first == '{' || field.IndexOf(HostsText.Zero) >= 0)
        {
            return LineKind.Markup;
        }

        return first >= '0' && first <= ':' && AddressText.LooksNumeric(field) ? LineKind.Mistake : LineKind.Prose;
    }

    private LineKind ReadFields()
    {
        // Blocklists also start comments with '!'.
        string? address = ReadField();
        _namesAt = Text.At;
        if (address == null || address[0] == '!')
        {
            return LineKind.Blank;
        }

        Fault = ParseAddress(address);
        if (Fault != Reason.None)
        {
            return KindOfBadAddress(address);
        }

        string? name = ReadField();
        Fault = name == null ? Reason.MissingName : ParseName(name);
        if (Fault == Reason.NameIsAddress && LeadsNowhere(address) && LeadsNowhere(name!) && ReadField() == null)
        {
            // Blocklists have the line "0.0.0.0 0.0.0.0", and their users' scripts rewrite its addresses.
            Fault = Reason.None;
            return LineKind.Blank;
        }

        while (Fault == Reason.None)
        {
            name = ReadField();
            if (name == null)
            {
                return LineKind.Entry;
            }

            Fault = ParseName(name);
        }

        return LineKind.Mistake;
    }

    /// <summary>Returns null if the line has no more. The field gathers in <see cref="EntryReader.Name"/>; one that is cut to fit is still too long for a name.</summary>
    private string? ReadField()
    {
        int length = Text.ReadField(Name);
        return length == 0 ? null : ToText(Name, 0, length);
    }

    private void ReportProgress()
    {
        int percent = _pass * PercentOfPass + Position * PercentOfPass / Text.Length;

        // Going back starts the next pass.
        if (percent < _percent && _pass < LastPass)
        {
            _pass++;
            percent += PercentOfPass;
        }

        if (percent > _percent)
        {
            _percent = percent;
            _observer?.Progress(percent);
        }
    }
}
