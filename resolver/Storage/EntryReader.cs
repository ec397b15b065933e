using System;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>
/// Walks entries one name at a time, so that an entry of 8 KB needs no more RAM than a short one.
/// The entries are a call's arguments, a stored table or a hosts file.
/// </summary>
internal abstract class EntryReader
{
    /// <summary>Where a zone starts in <see cref="Address"/>, after the '%'.</summary>
    protected const int ZoneAt = 17;

    internal byte[] Name;
    internal int NameLength;

    /// <summary>4 or 16 bytes and then any "%zone". In the other tables: a host alias in lower case, or the domain name.</summary>
    internal byte[] Address = new byte[ZoneAt + MaxZone];

    internal int AddressLength;

    /// <summary>Where the entry starts, for <see cref="MoveTo"/>.</summary>
    internal int Position;

    protected EntryReader(int nameBytes) => Name = new byte[nameBytes];

    protected bool HasZone => AddressLength > 16 && Address[16] == '%';

    /// <summary>Reads the first entry at or after a position, up to its names. 0 is the start.</summary>
    internal abstract bool MoveTo(int position);

    /// <summary>Returns the position after the entry.</summary>
    internal abstract int FindEnd();

    /// <summary>Goes back to before the entry's first name.</summary>
    internal abstract void Rewind();

    /// <summary>Puts the next name, in wire form, in <see cref="Name"/>. Once false, it stays false.</summary>
    internal abstract bool NextName();

    /// <summary>Tells whether the entry may equal another of this reader's.</summary>
    internal virtual bool MayRepeat() => false;

    /// <summary>Returns a second reader of the same entries. Only a reader whose entries may repeat has one.</summary>
    internal virtual EntryReader OpenAgain() => throw new NotSupportedException();

    /// <summary>Leaves the zone out, because a reverse look-up has none.</summary>
    internal int HashAddress() => (Hash(Address, HasZone ? 16 : AddressLength, AddressSeed, 0) >> DroppedHashBits) & HashMask;

    internal int HashName(int seed = NameSeed)
    {
        int hash = (Hash(Name, NameLength, seed, CaseBits) >> DroppedHashBits) & HashMask;
        return AddressLength == 4 ? hash & ~IPv6Bit : hash | IPv6Bit;
    }

    internal int HashEntry()
    {
        int hash = HashAddress();
        Rewind();
        while (NextName())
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

    internal Reason ParseAddress(string? text)
    {
        text ??= string.Empty;
        int percentAt = text.IndexOf('%');
        AddressLength = AddressText.Parse(percentAt < 0 ? text : text.Substring(0, percentAt), Address);
        bool isValid = percentAt < 0 ? AddressLength != 0 : AddressLength == 16 && ParseZone(text, percentAt + 1);
        return isValid ? Reason.None : Reason.BadAddress;
    }

    /// <summary>A name that looks like an address could never be looked up, and is usually two lines run together.</summary>
    internal Reason ParseName(string? text)
    {
        NameFault fault = DnsName.Encode(text, Name, out NameLength);
        return fault != NameFault.Empty && AddressText.LooksNumeric(text!) ? Reason.NameIsAddress : Reasons.Of(fault);
    }

    /// <summary>Returns an address and its zone as text.</summary>
    internal string FormatAddress() =>
        AddressLength <= 16 ? AddressText.Format(Address, 0, AddressLength) : AddressText.Format(Address, 0, 16) + "%" + Zone();

    protected static string ToText(byte[] bytes, int start, int end)
    {
        char[] text = new char[end - start];
        for (int i = start; i < end; i++)
        {
            text[i - start] = (char)bytes[i];
        }

        return new string(text);
    }

    protected string Zone()
    {
        for (int i = ZoneAt; i < AddressLength; i++)
        {
            StoreException.Require(IsZoneCharacter(Address[i]));
        }

        return ToText(Address, ZoneAt, AddressLength);
    }

    private static bool IsZoneCharacter(int c) => c == '.' || DnsName.IsHostCharacter(c);

    private bool ParseZone(string text, int start)
    {
        int length = text.Length - start;
        if (length == 0 || length > MaxZone)
        {
            return false;
        }

        for (int i = 0; i < length; i++)
        {
            char c = text[start + i];
            if (!IsZoneCharacter(c))
            {
                return false;
            }

            Address[ZoneAt + i] = (byte)c;
        }

        Address[16] = (byte)'%';
        AddressLength = ZoneAt + length;
        return true;
    }
}
