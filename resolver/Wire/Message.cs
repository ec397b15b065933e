using System;

namespace NanoResolver;

/// <summary>The layout of a DNS message (RFC 1035 section 4), and the one kind that we write: a query.</summary>
internal static class Message
{
    internal const int HeaderBytes = 12;

    /// <summary>What every server may send over UDP without EDNS.</summary>
    internal const int PlainBytes = 512;

    internal const int FlagsAt = 2;
    internal const int CodeAt = 3;
    internal const int QuestionCountAt = 4;
    internal const int AnswerCountAt = 6;
    internal const int AuthorityCountAt = 8;
    internal const int AdditionalCountAt = 10;

    // In the byte at FlagsAt.
    internal const int KindMask = 0xF8;
    internal const int StandardReply = 0x80;
    internal const int Authoritative = 0x04;
    internal const int Truncated = 0x02;
    internal const int RecursionDesired = 0x01;

    // In the byte at CodeAt.
    internal const int RecursionAvailable = 0x80;
    internal const int CodeMask = 0x0F;
    internal const int NoError = 0;
    internal const int FormatError = 1;
    internal const int ServerFailure = 2;
    internal const int NameError = 3;
    internal const int NotImplemented = 4;
    internal const int Refused = 5;

    internal const int ClassInternet = 1;

    /// <summary>In multicast DNS the top bit of a class asks for a unicast reply or flushes caches (RFC 6762 sections 5.4 and 10.2).</summary>
    internal const int LinkClassMask = 0x7FFF;

    internal const int TypeA = 1;
    internal const int TypeNs = 2;
    internal const int TypeCname = 5;
    internal const int TypeSoa = 6;
    internal const int TypePtr = 12;
    internal const int TypeTxt = 16;
    internal const int TypeAaaa = 28;
    internal const int TypeSrv = 33;
    internal const int TypeOpt = 41;

    private const int OptBytes = 11;

    internal static int CodeOf(byte[] message) => message[CodeAt] & CodeMask;

    internal static bool IsTruncated(byte[] message) => (message[FlagsAt] & Truncated) != 0;

    /// <summary>Tells whether the message is a reply to a standard query, with no error.</summary>
    internal static bool IsGoodReply(byte[] message) => (message[FlagsAt] & KindMask) == StandardReply && CodeOf(message) == NoError;

    /// <summary>Returns how many records the header announces, in all sections.</summary>
    internal static int CountRecords(byte[] message) =>
        Bytes.Read16(message, AnswerCountAt) + Bytes.Read16(message, AuthorityCountAt) + Bytes.Read16(message, AdditionalCountAt);

    /// <summary>Returns the slot of an <see cref="Answer"/> that a record type fills.</summary>
    internal static int SlotOf(int type) => type == TypeAaaa ? Slots.IPv6 : Slots.IPv4;

    /// <summary>Writes a query with one question. Returns its length.</summary>
    internal static int WriteQuery(byte[] buffer, int id, int flags, byte[] name, int nameAt, int nameLength, int type)
    {
        Array.Clear(buffer, 0, HeaderBytes);
        buffer[0] = (byte)(id >> 8);
        buffer[1] = (byte)id;
        buffer[FlagsAt] = (byte)flags;
        buffer[QuestionCountAt + 1] = 1;
        Array.Copy(name, nameAt, buffer, HeaderBytes, nameLength);
        int at = HeaderBytes + nameLength;
        buffer[at] = (byte)(type >> 8);
        buffer[at + 1] = (byte)type;
        buffer[at + 2] = 0;
        buffer[at + 3] = ClassInternet;
        return at + 4;
    }

    /// <summary>Adds an OPT record (RFC 6891) that offers the whole buffer to the query at its start. Returns the new end.</summary>
    internal static int AddEdns(byte[] buffer, int end)
    {
        buffer[AdditionalCountAt + 1] = 1;
        Array.Clear(buffer, end, OptBytes);
        buffer[end + 2] = TypeOpt;
        Bytes.Write16(buffer, end + 3, buffer.Length);
        return end + OptBytes;
    }
}
