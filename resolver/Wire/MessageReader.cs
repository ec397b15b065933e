using System;

namespace NanoResolver;

/// <summary>
/// The one cursor that reads messages from the network. <see cref="Next"/> and <see cref="SkipName"/> check every bound
/// against <see cref="Length"/>, never the buffer, which may still hold an earlier message. The other methods take
/// only names that those two have passed.
/// </summary>
internal class MessageReader
{
    /// <summary>The message ends too early: more of it may exist.</summary>
    internal const int Cut = -1;

    /// <summary>The message breaks the format.</summary>
    internal const int Malformed = -2;

    internal byte[] Data;
    internal int Length;

    /// <summary>Where the next record starts, which is also where the last one's data ends.</summary>
    internal int Position;

    // The record that Next read.
    internal int OwnerAt;
    internal int Type;
    internal int Class;
    internal int Ttl;
    internal int DataAt;

    /// <summary>The uncompressed length of the name that <see cref="SkipName"/> passed last.</summary>
    internal int NameLength;

    private const int Pointer = 0xC0;
    private const int FixedRecordBytes = 10;

    /// <summary>Far more than any encoder uses. It bounds the time that a crafted message can take.</summary>
    private const int MaxPointers = 40;

    internal MessageReader(byte[] data) => Data = data;

    /// <summary>Reads the record at <see cref="Position"/>. Returns 0, <see cref="Cut"/> or <see cref="Malformed"/>.</summary>
    /// <param name="checkedName">A name that has passed already, or 0. An owner that points to it needs no second check.</param>
    internal int Next(int checkedName)
    {
        byte[] data = Data;
        int at = Position;
        if (at + FixedRecordBytes >= Length)
        {
            return Cut;
        }

        if ((data[at] << 8 | data[at + 1]) - (Pointer << 8) == checkedName && checkedName < at && checkedName != 0)
        {
            OwnerAt = checkedName;
            at += 2;
        }
        else
        {
            OwnerAt = at;
            at = SkipName(at);
            if (at < 0)
            {
                return at;
            }
        }

        if ((DataAt = at + FixedRecordBytes) > Length)
        {
            return Cut;
        }

        Type = data[at] << 8 | data[at + 1];
        Class = data[at + 2] << 8 | data[at + 3];
        Ttl = ReadTtl(at + 4);
        return (Position = DataAt + (data[at + 8] << 8 | data[at + 9])) > Length ? Cut : 0;
    }

    /// <summary>Reads four bytes that are known to be there. A value with the top bit set counts as 0 (RFC 2181 section 8).</summary>
    internal int ReadTtl(int at)
    {
        byte[] data = Data;
        return data[at] > 127 ? 0 : data[at] << 24 | data[at + 1] << 16 | data[at + 2] << 8 | data[at + 3];
    }

    /// <summary>Checks a name. Returns the offset after it, <see cref="Cut"/> or <see cref="Malformed"/>.</summary>
    internal int SkipName(int at)
    {
        byte[] data = Data;
        int start = at;
        int limit = Length;
        int end = 0;
        int length = 1;
        int pointers = 0;
        while (at < limit)
        {
            int label = data[at++];
            if (label == 0)
            {
                NameLength = length;
                return length > DnsName.MaxBytes ? Malformed : pointers == 0 ? at : end;
            }

            if (label <= DnsName.MaxLabel)
            {
                at += label;
                length += label + 1;
                continue;
            }

            if (label < Pointer)
            {
                return Malformed;
            }

            if (at == limit)
            {
                break;
            }

            if (pointers++ == 0)
            {
                end = at + 1;
            }

            // What a pointer leads to must lie wholly before the labels that led to it, so a loop cannot exist.
            limit = start;
            start = at = label - Pointer << 8 | data[at];
            if (at < Message.HeaderBytes || pointers > MaxPointers)
            {
                return Malformed;
            }
        }

        return pointers == 0 ? Cut : Malformed;
    }

    internal bool NamesEqual(int a, int b)
    {
        byte[] data = Data;
        while ((a = Follow(a)) != (b = Follow(b)))
        {
            int label = data[a];
            if (label != data[b] || !DnsName.AreEqual(data, a + 1, data, b + 1, label))
            {
                return false;
            }

            if (label == 0)
            {
                break;
            }

            a += label + 1;
            b += label + 1;
        }

        return true;
    }

    /// <summary>Tells whether a name is the zone or lies below it.</summary>
    internal bool IsWithin(int name, int zone)
    {
        while (!NamesEqual(name, zone))
        {
            name = Follow(name);
            if (Data[name] == 0)
            {
                return false;
            }

            name += Data[name] + 1;
        }

        return true;
    }

    /// <summary>
    /// Tells whether a name may be handed to a caller as a host name. One that ends in a number may not:
    /// the caller could take it for an address.
    /// </summary>
    internal bool IsHostName(int at)
    {
        byte[] data = Data;
        int last = -1;
        for (int end; (end = data[at]) != 0;)
        {
            if (end >= Pointer)
            {
                at = end - Pointer << 8 | data[at + 1];
                continue;
            }

            // What follows a label is never a small letter, so the inner loop needs no bound.
            for (last = at, end += at + 1; ;)
            {
                while ((uint)(data[++at] - 'a') < 26)
                {
                }

                if (at == end)
                {
                    break;
                }

                if ((uint)(data[at] - '0') > 9 && !DnsName.IsHostCharacter(data[at]))
                {
                    return false;
                }
            }
        }

        for (int left = last < 0 ? 0 : data[last]; left > 0; left--)
        {
            if ((uint)(data[++last] - '0') > 9)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Copies a name without its pointers. The target needs the <see cref="NameLength"/> that its check gave.</summary>
    internal void CopyName(int at, byte[] target, int targetAt)
    {
        byte[] data = Data;
        while (true)
        {
            int start = at;
            int label;
            while ((label = data[at]) != 0 && label < Pointer)
            {
                at += label + 1;
            }

            Array.Copy(data, start, target, targetAt, at - start + 1);
            if (label == 0)
            {
                return;
            }

            targetAt += at - start;
            at = label - Pointer << 8 | data[at + 1];
        }
    }

    private int Follow(int at)
    {
        byte[] data = Data;
        while (data[at] >= Pointer)
        {
            at = data[at] - Pointer << 8 | data[at + 1];
        }

        return at;
    }
}
