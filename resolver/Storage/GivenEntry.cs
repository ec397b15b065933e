namespace NanoResolver;

/// <summary>A call's arguments, as a table of one entry, or of none until it has an address.</summary>
internal sealed class GivenEntry : EntryReader
{
    private string[]? _names;
    private int _next;

    /// <param name="hasNames">False spares the room for a name: an edit's RAM is tight.</param>
    internal GivenEntry(bool hasNames = true)
        : base(hasNames ? DnsName.MaxBytes : 0)
    {
    }

    internal override bool MoveTo(int position) => position == 0 && AddressLength != 0;

    internal override int FindEnd() => 1;

    internal override void Rewind() => _next = 0;

    internal override bool NextName()
    {
        if (_names == null || _next == _names.Length)
        {
            return false;
        }

        ParseName(_names[_next]);
        _next++;
        return true;
    }

    /// <summary>Takes the entry's names, and checks them.</summary>
    internal Reason ParseNames(string[]? names)
    {
        if (names == null || names.Length == 0)
        {
            return Reason.MissingName;
        }

        _names = names;
        Reason reason = Reason.None;
        for (int i = 0; reason == Reason.None && i < names.Length; i++)
        {
            reason = ParseName(names[i]);
        }

        return reason;
    }

    /// <summary>Makes the present name the key, in lower case, as a host alias is. The key may be the name's own buffer.</summary>
    internal void UseNameAsKey(byte[] key)
    {
        Address = key;
        AddressLength = NameLength;
        for (int i = 0; i < NameLength; i++)
        {
            int c = Name[i];
            key[i] = (byte)(c >= 'A' && c <= 'Z' ? c | 0x20 : c);
        }
    }
}
