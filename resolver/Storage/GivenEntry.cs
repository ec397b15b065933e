namespace NanoResolver;

/// <summary>The arguments of a call as a table of one entry, or of none until it has an address.</summary>
internal sealed class GivenEntry : EntryReader
{
    private string[]? _names;
    private int _next;

    internal Reason Parse(string? address, string[]? names)
    {
        Reason reason = ParseAddress(address);
        return reason == Reason.None ? ParseNames(names) : reason;
    }

    internal Reason ParseNames(string[]? names)
    {
        _names = names;
        Reason reason = names == null || names.Length == 0 ? Reason.MissingName : Reason.None;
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
