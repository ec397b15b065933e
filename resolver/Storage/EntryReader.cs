using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>
/// Walks entries one name at a time, so that an entry of 8 KB needs no more RAM than a short one.
/// Stored tables, hosts files and a call's arguments are all read this way.
/// </summary>
internal abstract class EntryReader
{
    internal byte[] Name = new byte[DnsName.MaxBytes];
    internal int NameLength;

    /// <summary>4 or 16 bytes and then any "%zone". In the other tables: a host alias in lower case, or the domain name.</summary>
    internal byte[] Address = new byte[16 + 1 + MaxZone];

    internal int AddressLength;

    /// <summary>Where the entry starts, for <see cref="MoveTo"/>.</summary>
    internal int Position;

    /// <summary>Reads the first entry at or after a position, up to its names. 0 is the start.</summary>
    internal abstract bool MoveTo(int position);

    internal abstract bool MoveNext();

    /// <summary>Goes back to before the entry's first name.</summary>
    internal abstract void Rewind();

    /// <summary>Puts the next name, in wire form, in <see cref="Name"/>. Once false, it stays false.</summary>
    internal abstract bool NextName();

    /// <summary>False if the entry is known to equal no other.</summary>
    internal virtual bool MayRepeat() => true;

    internal int HashAddress() => StoreFormat.HashAddress(Address, AddressLength);

    internal int HashName() => StoreFormat.HashName(Name, NameLength) | (AddressLength == 4 ? 0 : IPv6Bit);

    internal int HashEntry()
    {
        int hash = HashAddress();
        for (Rewind(); NextName();)
        {
            hash = StoreFormat.HashName(Name, NameLength, hash);
        }

        return hash;
    }

    internal bool HasAddress(byte[] address, int length) => AddressLength == length && Bytes.AreEqual(Address, 0, address, 0, length);

    internal bool HasName(byte[] name, int length) => NameLength == length && DnsName.AreEqual(Name, 0, name, 0, length);

    /// <summary>Compares whole entries, with or without regard to the case of their names.</summary>
    internal bool Matches(EntryReader other, bool sameSpelling)
    {
        Rewind();
        other.Rewind();
        bool same = HasAddress(other.Address, other.AddressLength);
        while (same && NextName())
        {
            same = other.NextName() && HasName(other.Name, other.NameLength)
                && (!sameSpelling || Bytes.AreEqual(Name, 0, other.Name, 0, NameLength));
        }

        return same && !other.NextName();
    }

    internal Reason ParseAddress(string? text)
    {
        text ??= string.Empty;
        int zoneAt = text.IndexOf('%');
        int zoneLength = zoneAt < 0 ? 0 : text.Length - zoneAt;
        AddressLength = AddressText.Parse(zoneAt < 0 ? text : text.Substring(0, zoneAt), Address, 0);
        bool valid = zoneAt < 0 ? AddressLength != 0 : AddressLength == 16 && zoneLength > 1 && zoneLength <= MaxZone + 1;
        for (int i = 0; valid && i < zoneLength; i++)
        {
            char c = text[zoneAt + i];
            valid = i == 0 || c == '.' || DnsName.IsHostCharacter(c);
            Address[AddressLength++] = (byte)c;
        }

        return valid ? Reason.None : Reason.BadAddress;
    }

    /// <summary>A name that looks like an address could never be looked up, and is usually two lines run together.</summary>
    internal Reason ParseName(string? text)
    {
        NameLength = DnsName.Encode(text, Name, 0);
        return NameLength != -(int)Reason.EmptyName && AddressText.LooksNumeric(text!) ? Reason.NameIsAddress
            : NameLength < 0 ? (Reason)(-NameLength) : Reason.None;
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

    /// <summary>Host aliases are found by their wire form in lower case.</summary>
    internal static void LowerCase(byte[] name, int length, byte[] key)
    {
        for (int i = 0; i < length; i++)
        {
            int c = name[i];
            key[i] = (byte)(c >= 'A' && c <= 'Z' ? c | 0x20 : c);
        }
    }
}
