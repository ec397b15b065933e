using System;

namespace NanoResolver;

/// <summary>Addresses as text: strict dotted decimal, RFC 4291 in and RFC 5952 out.</summary>
internal static class AddressText
{
    internal static bool IsAddress(byte[]? address) => address != null && (address.Length == 4 || address.Length == 16);

    /// <summary>Returns the 4 or 16 bytes of an address, or null if the text is not strictly one.</summary>
    internal static byte[]? Parse(string text)
    {
        byte[] bytes = new byte[16];
        int length = Parse(text, bytes);
        return length == 0 ? null : Bytes.Slice(bytes, 0, length);
    }

    internal static bool IsMapped(byte[] bytes, int at) => Bytes.AreZero(bytes, at, 10) && Bytes.Read16(bytes, at + 10) == 0xFFFF;

    /// <summary>
    /// Tells whether some parser would take this non-empty text for an address: it has a colon, or every part
    /// is a decimal or <c>0x</c> number. Such text is never treated as a name.
    /// </summary>
    internal static bool LooksNumeric(string text)
    {
        if (text.IndexOf(':') >= 0)
        {
            return true;
        }

        int radix = 10;
        int partStart = 0;
        int length = text.Length;
        for (int i = 0; i < length; i++)
        {
            char c = text[i];
            if (c == '.' && i > 0)
            {
                radix = 10;
                partStart = i + 1;
            }
            else if (i == partStart + 1 && (c | 0x20) == 'x' && text[partStart] == '0')
            {
                radix = 16;
            }
            else if (DigitValue(c) >= radix)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Parses an address into 16 bytes of room. Returns its length, 4 or 16, or 0 if the text is not one.</summary>
    internal static int Parse(string text, byte[] bytes)
    {
        if (text.IndexOf(':') >= 0)
        {
            return ParseIPv6(text, bytes) ? 16 : 0;
        }

        return ParseIPv4(text, 0, bytes, 0) ? 4 : 0;
    }

    /// <summary>Parses a decimal number up to 65535. Returns -1 if the text is not digits, and -2 if it is too large.</summary>
    internal static int ParseNumber(string text, int start, int end)
    {
        int value = start < end ? 0 : -1;
        for (; start < end; start++)
        {
            int digit = DigitValue(text[start]);
            if (digit > 9)
            {
                return -1;
            }

            value = value > 0xFFFF ? value : value * 10 + digit;
        }

        return value > 0xFFFF ? -2 : value;
    }

    internal static string Format(byte[] bytes, int at, int length)
    {
        if (length == 4)
        {
            string dotted = bytes[at].ToString();
            while (--length > 0)
            {
                dotted += "." + bytes[++at].ToString();
            }

            return dotted;
        }

        if (IsMapped(bytes, at))
        {
            return "::ffff:" + Format(bytes, at + 12, 4);
        }

        // The first longest run of two or more zero groups becomes "::".
        int gapStart = -1;
        int gapLength = 1;
        for (int group = 0, run = 0; group < 8; group++)
        {
            run = Bytes.Read16(bytes, at + group * 2) == 0 ? run + 1 : 0;
            if (run > gapLength)
            {
                gapLength = run;
                gapStart = group - run + 1;
            }
        }

        char[] text = new char[40];
        int end = 0;
        for (int group = 0; group < 8; group++)
        {
            if (group == gapStart)
            {
                text[end++] = ':';
                text[end++] = ':';
                group += gapLength - 1;
                continue;
            }

            if (end > 0 && text[end - 1] != ':')
            {
                text[end++] = ':';
            }

            int value = Bytes.Read16(bytes, at + group * 2);
            for (int shift = 12; shift >= 0; shift -= 4)
            {
                if (value >> shift != 0 || shift == 0)
                {
                    text[end++] = HexDigit(value >> shift & 15);
                }
            }
        }

        return new string(text, 0, end);
    }

    internal static char HexDigit(int value) => (char)(value < 10 ? '0' + value : 'a' - 10 + value);

    /// <summary>Returns a hexadecimal digit's value, or 16 for any other character.</summary>
    private static int DigitValue(char c)
    {
        if (c >= '0' && c <= '9')
        {
            return c - '0';
        }

        int letter = c | 0x20;
        return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : 16;
    }

    private static bool ParseIPv4(string text, int start, byte[] bytes, int at)
    {
        int length = text.Length;
        for (int part = 0; part < 4; part++)
        {
            int end = part == 3 ? length : start < length ? text.IndexOf('.', start) : -1;
            int value = ParseNumber(text, start, end);

            // Other parsers read a leading zero as octal, so it is ambiguous.
            if ((uint)value > 255 || end - start > 1 && text[start] == '0')
            {
                return false;
            }

            bytes[at + part] = (byte)value;
            start = end + 1;
        }

        return true;
    }

    private static bool ParseIPv6(string text, byte[] bytes)
    {
        int length = text.Length;
        int filled = 0;
        int gap = -1;
        int i = 0;
        if (length > 1 && text[0] == ':' && text[1] == ':')
        {
            gap = 0;
            i = 2;
        }

        while (i < length)
        {
            int start = i;
            int value = 0;
            while (i < length && DigitValue(text[i]) < 16)
            {
                value = value << 4 | DigitValue(text[i++]);
            }

            if (i < length && text[i] == '.')
            {
                if (filled > 12 || !ParseIPv4(text, start, bytes, filled))
                {
                    return false;
                }

                filled += 4;
                break;
            }

            if (i == start || i - start > 4 || filled == 16)
            {
                return false;
            }

            Bytes.Write16(bytes, filled, value);
            filled += 2;
            if (i < length && (text[i++] != ':' || i == length))
            {
                return false;
            }

            if (gap < 0 && i < length && text[i] == ':')
            {
                gap = filled;
                i++;
            }
        }

        if (gap < 0 || filled == 16)
        {
            return gap < 0 && filled == 16;
        }

        Array.Copy(bytes, gap, bytes, gap + 16 - filled, filled - gap);
        Array.Clear(bytes, gap, 16 - filled);
        return true;
    }
}
