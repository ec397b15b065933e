namespace NanoResolver;

/// <summary>The arguments of a call as a table of one entry, or of none until it has an address.</summary>
internal sealed class GivenEntry : EntryReader
{
    private string[]? _names;
    private int _next;

    /// <summary>Checks the names, unless an earlier argument has failed.</summary>
    internal Reason Parse(Reason reason, string[]? names)
    {
        _names = names;
        reason = reason == Reason.None && (names == null || names.Length == 0) ? Reason.MissingName : reason;
        for (int i = 0; reason == Reason.None && i < names!.Length; i++)
        {
            reason = ParseName(names[i]);
        }

        return reason;
    }

    internal override bool MoveTo(int position)
    {
        _next = 0;
        return AddressLength != 0;
    }

    internal override bool MoveNext() => false;

    internal override void Rewind() => _next = 0;

    internal override bool NextName() => _names != null && _next < _names.Length && ParseName(_names[_next++]) == Reason.None;
}
