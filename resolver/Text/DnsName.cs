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

    /// <summary>The bits of <see cref="KeyOf"/> that hold the length.</summary>
    internal const int KeyLength = 0xFF;

    private const long CaseBits = 0x2020202020202020;

    /// <summary>Multiplying by this carries every bit of a number into its top bits.</summary>
    private const long Spread = 0x5851F42D4C957F2D;

    /// <summary>Checks a host name and writes it into <see cref="MaxBytes"/> of room. One trailing dot is allowed.</summary>
    /// <param name="text">The name.</param>
    /// <param name="bytes">Receives it.</param>
    /// <param name="written">The bytes written, or 0 after a fault.</param>
    internal static NameFault Encode(string? text, byte[] bytes, out int written)
    {
        written = 0;
        int length = text == null ? 0 : text.Length;
        if (length > 0 && text![length - 1] == '.')
        {
            length--;
        }

        if (length == 0 || length > MaxBytes - 2)
        {
            return length == 0 ? NameFault.Empty : NameFault.TooLong;
        }

        // Each character goes one place up, so each dot falls where the next label's length belongs.
        int labelAt = 0;
        for (int at = 0; at <= length;)
        {
            int c = at < length ? text![at] : '.';
            at++;
            bytes[at] = (byte)c;
            if (c >= 'a' && c <= 'z' || c >= '0' && c <= '9')
            {
                continue;
            }

            if (c == '.')
            {
                int label = at - labelAt - 1;
                if (label == 0 || label > MaxLabel)
                {
                    return label == 0 ? NameFault.EmptyLabel : NameFault.LabelTooLong;
                }

                bytes[labelAt] = (byte)label;
                labelAt = at;
            }
            else if (!IsHostCharacter(c))
            {
                return c > 127 ? NameFault.NonAscii : NameFault.BadCharacter;
            }
        }

        bytes[labelAt] = 0;
        written = labelAt + 1;
        return NameFault.None;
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
        while ((length -= 8) >= 0 && BitConverter.ToInt64(a, aAt + length) == BitConverter.ToInt64(b, bAt + length))
        {
        }

        for (length += 8; --length >= 0;)
        {
            int c = a[aAt + length];
            int difference = c ^ b[bAt + length];
            if (difference != 0 && (difference != 0x20 || (c | 0x20) < 'a' || (c | 0x20) > 'z'))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The length of the name at the start of the array, and above it 16 bits of a hash that ignores case.
    /// For use in RAM only: it depends on the processor's byte order.
    /// </summary>
    internal static int KeyOf(byte[] name, int length)
    {
        long hash = length < 8 ? name[1] | 0x20 : BitConverter.ToInt64(name, 0) | CaseBits;
        for (int at = length - 8; at > 0; at -= 8)
        {
            hash = hash * 31 + (BitConverter.ToInt64(name, at) | CaseBits);
        }

        return (int)(hash * Spread >> 40) & 0xFFFF00 | length;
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
