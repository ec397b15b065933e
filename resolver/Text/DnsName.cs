using System;

namespace NanoResolver;

/// <summary>
/// Names in uncompressed wire form: each label after its length, then a zero.
/// The resolver keeps every name this way and makes a string only when a caller asks.
/// </summary>
internal static class DnsName
{
    /// <summary>The longest name in wire form, which is 253 characters of text.</summary>
    internal const int MaxBytes = 255;

    internal const int MaxLabel = 63;

    private const long CaseBits = 0x2020202020202020;

    /// <summary>
    /// Checks a host name and writes it into <see cref="MaxBytes"/> of room. One trailing dot is allowed.
    /// </summary>
    /// <returns>The bytes written, or the negated <see cref="Reason"/>.</returns>
    internal static int Encode(string? text, byte[] bytes, int at)
    {
        int length = text == null ? 0 : text.Length;
        if (length > 0 && text![length - 1] == '.')
        {
            length--;
        }

        if (length == 0 || length > MaxBytes - 2)
        {
            return -(int)(length == 0 ? Reason.EmptyName : Reason.NameTooLong);
        }

        int labelAt = at++;
        for (int i = 0; i <= length; i++)
        {
            int c = i < length ? text![i] : '.';
            if (c >= 'a' && c <= 'z' || c != '.' && IsHostCharacter(c))
            {
                bytes[at + i] = (byte)c;
                continue;
            }

            if (c != '.')
            {
                return -(int)(c > 127 ? Reason.NonAsciiName : Reason.BadCharacter);
            }

            int labelLength = at + i - labelAt - 1;
            if (labelLength == 0 || labelLength > MaxLabel)
            {
                return -(int)(labelLength == 0 ? Reason.EmptyLabel : Reason.LabelTooLong);
            }

            bytes[labelAt] = (byte)labelLength;
            labelAt = at + i;
        }

        bytes[labelAt] = 0;
        return length + 2;
    }

    /// <summary>Letters, digits, hyphen and underscore: what is safe in a shell, a URL and a hosts file.</summary>
    internal static bool IsHostCharacter(int c) =>
        c >= 'a' ? c <= 'z' : c >= 'A' ? c <= 'Z' || c == '_' : c >= '0' ? c <= '9' : c == '-';

    internal static int Length(byte[] bytes, int at)
    {
        int end = at;
        for (int label; (label = bytes[end]) != 0;)
        {
            end += label + 1;
        }

        return end - at + 1;
    }

    /// <summary>Compares two runs of bytes without regard to ASCII case.</summary>
    internal static bool AreEqual(byte[] a, int aAt, byte[] b, int bAt, int length)
    {
        // On nanoCLR one native call for eight bytes beats eight turns of a loop.
        int i = 0;
        while (i + 8 <= length && BitConverter.ToInt64(a, aAt + i) == BitConverter.ToInt64(b, bAt + i))
        {
            i += 8;
        }

        for (; i < length; i++)
        {
            int c = a[aAt + i];
            int difference = c ^ b[bAt + i];
            if (difference != 0 && (difference != 0x20 || (c | 0x20) < 'a' || (c | 0x20) > 'z'))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A hash that ignores case, for use in RAM only: it depends on the processor's byte order.</summary>
    internal static int Hash(byte[] bytes, int at, int length)
    {
        if (length < 8)
        {
            return length << 8 | bytes[at + 1] | 0x20;
        }

        int last = at + length - 8;
        long hash = BitConverter.ToInt64(bytes, last) | CaseBits;
        for (; at < last; at += 8)
        {
            hash = hash * 31 + (BitConverter.ToInt64(bytes, at) | CaseBits);
        }

        return (int)hash * 17 + (int)(hash >> 32);
    }

    /// <summary>Returns a checked name as text, without a trailing dot.</summary>
    internal static string ToText(byte[] bytes, int at)
    {
        char[] text = new char[Length(bytes, at) - 2];
        int nextLabel = bytes[at++];
        for (int i = 0; i < text.Length; i++)
        {
            text[i] = (char)bytes[at + i];
            if (i == nextLabel)
            {
                nextLabel += text[i] + 1;
                text[i] = '.';
            }
        }

        return new string(text);
    }
}
