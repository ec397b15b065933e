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

    /// <summary>A length byte from this value up starts a compression pointer.</summary>
    internal const int Pointer = 0xC0;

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

        DataAt = at + FixedRecordBytes;
        if (DataAt > Length)
        {
            return Cut;
        }

        Type = data[at] << 8 | data[at + 1];
        Class = data[at + 2] << 8 | data[at + 3];
        Ttl = ReadTtl(at + 4);
        Position = DataAt + (data[at + 8] << 8 | data[at + 9]);
        return Position > Length ? Cut : 0;
    }

    /// <summary>Moves to the first record. Returns false if a question is cut or malformed.</summary>
    internal bool SkipQuestions()
    {
        Position = Message.HeaderBytes;
        for (int left = Bytes.Read16(Data, Message.QuestionCountAt); left > 0; left--)
        {
            int end = SkipName(Position);
            Position = end + 4;
            if (end < 0 || Position > Length)
            {
                return false;
            }
        }

        return true;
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
                end = pointers == 0 ? at : end;
                return length > DnsName.MaxBytes ? Malformed : end;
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
            at = label - Pointer << 8 | data[at];
            start = at;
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
        for (a = Follow(a), b = Follow(b); a != b; a = Follow(a), b = Follow(b))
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

    /// <summary>Tells whether a name in the message is the same as one in wire form.</summary>
    internal bool NameIs(int at, byte[] name, int nameAt)
    {
        for (at = Follow(at); Data[at] == name[nameAt]; at = Follow(at))
        {
            int label = Data[at];
            if (label == 0 || !DnsName.AreEqual(Data, at + 1, name, nameAt + 1, label))
            {
                return label == 0;
            }

            at += label + 1;
            nameAt += label + 1;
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
            int label = data[at];
            while (label != 0 && label < Pointer)
            {
                at += label + 1;
                label = data[at];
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
