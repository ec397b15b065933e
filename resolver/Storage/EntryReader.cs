using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>
/// Walks entries one name at a time, so that an entry of 8 KB needs no more RAM than a short one.
/// This class reads a call's arguments, as a table of one entry, or of none until it has an address.
/// Stored tables and hosts files have subclasses.
/// </summary>
internal class EntryReader
{
    internal byte[] Name = new byte[DnsName.MaxBytes];
    internal int NameLength;

    /// <summary>4 or 16 bytes and then any "%zone". In the other tables: a host alias in lower case, or the domain name.</summary>
    internal byte[] Address = new byte[16 + 1 + MaxZone];

    internal int AddressLength;

    /// <summary>Where the entry starts, for <see cref="MoveTo"/>.</summary>
    internal int Position;

    /// <summary>Where reading goes on, and where the entry's names start.</summary>
    protected int At, NamesAt;

    private string[]? _names;

    /// <summary>Reads the first entry at or after a position, up to its names. 0 is the start.</summary>
    internal virtual bool MoveTo(int position) => position == 0 && AddressLength != 0;

    /// <summary>Returns the position after the entry.</summary>
    internal virtual int FindEnd() => 1;

    /// <summary>Goes back to before the entry's first name.</summary>
    internal virtual void Rewind() => At = NamesAt;

    /// <summary>Puts the next name, in wire form, in <see cref="Name"/>. Once false, it stays false.</summary>
    internal virtual bool NextName() => _names != null && At < _names.Length && ParseName(_names[At++]) == Reason.None;

    /// <summary>False if the entry is known to equal no other.</summary>
    internal virtual bool MayRepeat() => true;

    /// <summary>Leaves the zone out, because a reverse look-up has none.</summary>
    internal int HashAddress() => Hash(Address, AddressLength > 16 && Address[16] == '%' ? 16 : AddressLength, 2, 0) >> 9 & HashMask;

    internal int HashName(int seed = 1) =>
        Hash(Name, NameLength, seed, CaseBits) >> 9 & (HashMask & ~IPv6Bit) | (AddressLength == 4 ? 0 : IPv6Bit);

    internal int HashEntry()
    {
        int hash = HashAddress();
        for (Rewind(); NextName();)
        {
            hash = HashName(hash);
        }

        return hash;
    }

    internal bool HasAddress(EntryReader other) =>
        AddressLength == other.AddressLength && Bytes.AreEqual(Address, 0, other.Address, 0, AddressLength);

    internal bool HasName(EntryReader other) => NameLength == other.NameLength && DnsName.AreEqual(Name, 0, other.Name, 0, NameLength);

    /// <summary>Compares whole entries, with or without regard to the case of their names.</summary>
    internal bool Matches(EntryReader other, bool sameSpelling)
    {
        Rewind();
        other.Rewind();
        bool same = HasAddress(other);
        while (same && NextName())
        {
            same = other.NextName() && HasName(other) && (!sameSpelling || Bytes.AreEqual(Name, 0, other.Name, 0, NameLength));
        }

        return same && !other.NextName();
    }

    /// <summary>Takes a call's names and checks them, unless an earlier argument has failed.</summary>
    internal Reason Parse(Reason reason, string[]? names)
    {
        _names = names;
        if (reason == Reason.None && (names == null || names.Length == 0))
        {
            return Reason.MissingName;
        }

        for (int i = 0; reason == Reason.None && i < names!.Length; i++)
        {
            reason = ParseName(names[i]);
        }

        return reason;
    }

    internal Reason ParseAddress(string? text)
    {
        text ??= string.Empty;
        int zoneAt = text.IndexOf('%');
        int length = AddressText.Parse(zoneAt < 0 ? text : text.Substring(0, zoneAt), Address);
        bool valid = zoneAt < 0 ? length != 0 : length == 16 && (uint)(text.Length - zoneAt - 2) < MaxZone;
        for (int i = zoneAt; valid && (uint)i < (uint)text.Length; i++)
        {
            char c = text[i];
            valid = i == zoneAt || c == '.' || DnsName.IsHostCharacter(c);
            Address[length++] = (byte)c;
        }

        AddressLength = length;
        return valid ? Reason.None : Reason.BadAddress;
    }

    /// <summary>A name that looks like an address could never be looked up, and is usually two lines run together.</summary>
    internal Reason ParseName(string? text)
    {
        NameFault fault = DnsName.Encode(text, Name, out NameLength);
        return fault != NameFault.Empty && AddressText.LooksNumeric(text!) ? Reason.NameIsAddress : Reasons.Of(fault);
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

    /// <summary>Returns an address and its zone as text.</summary>
    internal string Format() =>
        AddressLength <= 16 ? AddressText.Format(Address, 0, AddressLength) : AddressText.Format(Address, 0, 16) + "%" + AddressTail(17);

    /// <summary>The address from an offset on, as text: a zone or the domain name.</summary>
    internal string AddressTail(int start)
    {
        for (int i = start; i < AddressLength; i++)
        {
            int c = Address[i];
            StoreException.Require(start == 0 ? c >= ' ' && c <= '~' : c == '.' || DnsName.IsHostCharacter(c));
        }

        return ToText(Address, start, AddressLength);
    }

    protected static string ToText(byte[] bytes, int start, int end)
    {
        char[] text = new char[end - start];
        for (int i = start; i < end; i++)
        {
            text[i - start] = (char)bytes[i];
        }

        return new string(text);
    }
}
