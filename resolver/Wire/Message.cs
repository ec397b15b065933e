using System;

namespace NanoResolver;

/// <summary>The layout of a DNS message (RFC 1035 section 4), and the one kind that we write: a query.</summary>
internal static class Message
{
    internal const int HeaderBytes = 12;

    /// <summary>What every server may send over UDP without EDNS.</summary>
    internal const int PlainBytes = 512;

    /// <summary>What fits one frame on any path. ESP32 images do not reassemble fragments.</summary>
    internal const int MaxDatagramBytes = 1232;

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
    internal const int ServerFailure = 2;
    internal const int NameError = 3;
    internal const int NotImplemented = 4;
    internal const int Refused = 5;

    internal const int ClassInternet = 1;

    internal const int TypeA = 1;
    internal const int TypeNs = 2;
    internal const int TypeCname = 5;
    internal const int TypeSoa = 6;
    internal const int TypePtr = 12;
    internal const int TypeAaaa = 28;
    internal const int TypeOpt = 41;

    private const int OptBytes = 11;

    /// <summary>Writes a query with one question. Returns where it ends.</summary>
    internal static int WriteQuery(byte[] buffer, int at, int id, int flags, byte[] name, int nameAt, int nameLength, int type)
    {
        Array.Clear(buffer, at, HeaderBytes);
        buffer[at] = (byte)(id >> 8);
        buffer[at + 1] = (byte)id;
        buffer[at + FlagsAt] = (byte)flags;
        buffer[at + QuestionCountAt + 1] = 1;
        Array.Copy(name, nameAt, buffer, at + HeaderBytes, nameLength);
        at += HeaderBytes + nameLength;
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
