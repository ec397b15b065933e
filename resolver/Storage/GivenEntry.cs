namespace NanoResolver;

/// <summary>The arguments of a call as a table of one entry, or of none until it has an address.</summary>
internal sealed class GivenEntry : EntryReader
{
    private string[]? _names;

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

    /// <summary>Host aliases are found by their wire form in lower case.</summary>
    internal void UseAsAlias(byte[] key)
    {
        Address = key;
        AddressLength = NameLength;
        for (int i = 0; i < NameLength; i++)
        {
            int c = Name[i];
            key[i] = (byte)(c >= 'A' && c <= 'Z' ? c | 0x20 : c);
        }
    }

    internal override bool MoveTo(int position) => position == 0 && AddressLength != 0;

    internal override int FindEnd() => 1;

    internal override bool NextName() => _names != null && At < _names.Length && ParseName(_names[At++]) == Reason.None;
}
