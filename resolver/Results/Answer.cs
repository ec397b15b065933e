using System;

namespace NanoResolver;

/// <summary>
/// The buffer that every source fills, packed in one array: names in wire form, IPv4 addresses, IPv6 addresses.
/// A look-up starts with the asked name as the only name, so the answer is also where the question lives.
/// </summary>
internal sealed class Answer
{
    /// <summary>An IPv6 address is followed by two bytes of zone.</summary>
    internal const int IPv6Stride = 18;

    internal const int BothStride = 4 + IPv6Stride;

    /// <summary>The bit of <see cref="LeftOut"/> for names. The other bits are <see cref="Slots"/>.</summary>
    internal const int NamesLeftOut = 4;

    /// <summary>The bit of <see cref="LeftOut"/> that says the asked name gave way to the official one.</summary>
    internal const int QuestionLeftOut = 8;

    internal readonly byte[] Data;
    internal readonly int NameRoom;

    /// <summary>The most addresses of each family.</summary>
    internal readonly int Capacity;

    internal int NameBytes;

    /// <summary>Where the official name starts. Every other name is an alias.</summary>
    internal int OfficialAt;

    internal int IPv4Count;
    internal int IPv6Count;
    internal int LeftOut;
    internal AnswerSource Source;

    /// <summary>Where DNS puts the AAAA answer while this one takes the A answer, since each has a CNAME chain of its own.</summary>
    internal Answer? IPv6Half;

    /// <param name="capacity">The most addresses of each family.</param>
    /// <param name="nameRoom">The bytes for names.</param>
    /// <param name="stride">The bytes for each address. With <see cref="IPv6Stride"/> the families overlap, so only one can be used at a time.</param>
    internal Answer(int capacity, int nameRoom, int stride = BothStride)
    {
        Capacity = capacity;
        NameRoom = nameRoom;
        Data = new byte[nameRoom + capacity * stride];
    }

    /// <summary>The length of the asked name, or 0 if it is no longer there.</summary>
    internal int QuestionBytes => (LeftOut & QuestionLeftOut) != 0 ? 0 : DnsName.Length(Data, 0);

    internal int Count(int slot) => slot == Slots.IPv4 ? IPv4Count : IPv6Count;

    internal void SetCount(int slot, int count)
    {
        if (slot == Slots.IPv4)
        {
            IPv4Count = count;
        }
        else
        {
            IPv6Count = count;
        }
    }

    internal int AddressAt(int slot, int index) =>
        slot == Slots.IPv4 ? NameRoom + index * 4 : Data.Length - (Capacity - index) * IPv6Stride;

    /// <summary>Forgets everything but the first <paramref name="nameBytes"/> of names.</summary>
    internal void Reset(int nameBytes)
    {
        NameBytes = nameBytes;
        OfficialAt = 0;
        IPv4Count = 0;
        IPv6Count = 0;
        LeftOut = 0;
    }

    internal void ClearAddresses()
    {
        IPv4Count = 0;
        IPv6Count = 0;
        LeftOut &= ~Slots.Both;
    }

    /// <summary>Starts a look-up of the name at the start of another array.</summary>
    internal void Ask(byte[] name, int length)
    {
        Array.Copy(name, 0, Data, 0, length);
        Reset(length);
    }

    /// <summary>Starts a look-up: checks the name and makes it the only content.</summary>
    internal Reason Ask(string? name)
    {
        NameFault fault = DnsName.Encode(name, Data, out int length);
        Reset(length);
        return Reasons.Of(fault);
    }

    /// <summary>Returns <see cref="IPv6Half"/>, made now if need be. Call it at start-up, or the first look-up of both families allocates.</summary>
    internal Answer PrepareForBothFamilies() => IPv6Half ??= new Answer(Capacity, NameRoom, IPv6Stride);

    /// <summary>Adds an address unless it is there already. One that does not fit is left out and flagged.</summary>
    internal void AddAddress(int slot, byte[] source, int sourceAt, int zone)
    {
        byte[] data = Data;
        bool isIPv4 = slot == Slots.IPv4;
        int count = isIPv4 ? IPv4Count : IPv6Count;
        int last = isIPv4 ? 3 : 15;
        int at = AddressAt(slot, 0);
        for (int i = count; i > 0; i--, at += isIPv4 ? 4 : IPv6Stride)
        {
            if (data[at + last] == source[sourceAt + last]
                && Bytes.AreEqual(data, at, source, sourceAt, last)
                && (isIPv4 || Bytes.Read16(data, at + 16) == zone))
            {
                return;
            }
        }

        if (count == Capacity)
        {
            LeftOut |= slot;
            return;
        }

        Array.Copy(source, sourceAt, data, at, last + 1);
        if (isIPv4)
        {
            IPv4Count++;
        }
        else
        {
            Bytes.Write16(data, at + 16, zone);
            IPv6Count++;
        }
    }

    /// <summary>Adds a name in wire form unless it is there already. One that does not fit is left out and flagged.</summary>
    internal void AddName(byte[] source, int sourceAt)
    {
        int length = DnsName.Length(source, sourceAt);
        for (int at = 0; at < NameBytes; at += DnsName.Length(Data, at))
        {
            if (at + length <= NameBytes && DnsName.AreEqual(Data, at, source, sourceAt, length))
            {
                return;
            }
        }

        if (NameBytes + length > NameRoom)
        {
            LeftOut |= NamesLeftOut;
            return;
        }

        Array.Copy(source, sourceAt, Data, NameBytes, length);
        NameBytes += length;
    }

    /// <summary>Removes the asked name from the names.</summary>
    internal void DropQuestion()
    {
        int questionBytes = QuestionBytes;
        NameBytes -= questionBytes;
        OfficialAt -= questionBytes;
        Array.Copy(Data, questionBytes, Data, 0, NameBytes);
    }

    internal bool IsSizedLike(Answer other) => Capacity == other.Capacity && NameRoom == other.NameRoom;

    /// <summary>Tells whether the other has the same size and the same question.</summary>
    internal bool IsLike(Answer other) =>
        IsSizedLike(other) && QuestionBytes == other.QuestionBytes && DnsName.AreEqual(Data, 0, other.Data, 0, QuestionBytes);

    /// <summary>Takes the addresses of <see cref="IPv6Half"/>, and its names too if asked.</summary>
    internal void JoinIPv6Half(bool withNames)
    {
        Answer half = IPv6Half!;
        Array.Copy(half.Data, half.AddressAt(Slots.IPv6, 0), Data, AddressAt(Slots.IPv6, 0), half.IPv6Count * IPv6Stride);
        IPv6Count = half.IPv6Count;
        LeftOut |= half.LeftOut & Slots.IPv6;
        if (withNames)
        {
            Array.Copy(half.Data, 0, Data, 0, half.NameBytes);
            NameBytes = half.NameBytes;
            OfficialAt = half.OfficialAt;
            LeftOut = LeftOut & Slots.Both | half.LeftOut;
        }
    }

    /// <summary>Takes the content of an answer of the same capacity and room for names.</summary>
    internal void CopyFrom(Answer other)
    {
        Array.Copy(other.Data, 0, Data, 0, AddressAt(Slots.IPv4, Capacity));
        Array.Copy(other.Data, other.AddressAt(Slots.IPv6, 0), Data, AddressAt(Slots.IPv6, 0), other.IPv6Count * IPv6Stride);
        NameBytes = other.NameBytes;
        OfficialAt = other.OfficialAt;
        IPv4Count = other.IPv4Count;
        IPv6Count = other.IPv6Count;
        LeftOut = other.LeftOut;
        Source = other.Source;
    }
}
