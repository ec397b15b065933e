namespace NanoResolver.Discovery;

/// <summary>Turns bytes from the network into text that is safe to print: what is not printable becomes <c>\DDD</c>.</summary>
internal static class ZoneText
{
    /// <summary>Returns checked record data as a zone file has it.</summary>
    internal static string OfData(RecordType type, byte[] data)
    {
        if (type == RecordType.A || type == RecordType.Aaaa)
        {
            return AddressText.Format(data, 0, data.Length);
        }

        string text = "";
        if (type == RecordType.Txt)
        {
            for (int at = 0; at < data.Length; at += data[at] + 1)
            {
                text += (at == 0 ? "\"" : " \"") + Escape(data, at + 1, data[at], "\\\"", ' ') + "\"";
            }

            // RFC 6763 section 6.1: no strings at all count as one empty string.
            return data.Length == 0 ? "\"\"" : text;
        }

        int nameAt = RecordData.NameAt(type);
        for (int at = 0; at < nameAt; at += 2)
        {
            text += Bytes.Read16(data, at).ToString() + " ";
        }

        return text + OfName(data, nameAt);
    }

    /// <summary>Returns a checked name with its final dot, in the form that <see cref="WireName.Parse"/> reads.</summary>
    internal static string OfName(byte[] name, int at)
    {
        string text = name[at] == 0 ? "." : "";
        for (; name[at] != 0; at += name[at] + 1)
        {
            text += Escape(name, at + 1, name[at], "\\\".;()@$", '!') + ".";
        }

        return text;
    }

    /// <param name="bytes">Holds the bytes.</param>
    /// <param name="at">Where they start.</param>
    /// <param name="length">How many there are.</param>
    /// <param name="special">The characters that get a backslash.</param>
    /// <param name="lowest">The first character that stands for itself.</param>
    internal static string Escape(byte[] bytes, int at, int length, string special, char lowest)
    {
        char[] text = new char[length * 4];
        int count = 0;
        for (int end = at + length; at < end; at++)
        {
            char c = (char)bytes[at];
            if (c < lowest || c > '~')
            {
                count = WriteNumber(c, text, count);
                continue;
            }

            if (special.IndexOf(c) >= 0)
            {
                text[count++] = '\\';
            }

            text[count++] = c;
        }

        return new string(text, 0, count);
    }

    /// <summary>Returns a name's first label for people to read: as UTF-8, with only bad and invisible bytes escaped.</summary>
    internal static string OfFirstLabel(byte[] name)
    {
        char[] text = new char[name[0] * 4];
        int count = 0;
        for (int at = 1; at <= name[0]; at++)
        {
            int first = name[at];
            int more = first switch
            {
                < 0xC0 => 0,
                < 0xE0 => 1,
                < 0xF0 => 2,
                _ => 3,
            };
            int c = more == 0 ? first : first & 0x7F >> more;
            for (int i = 1; i <= more && c >= 0; i++)
            {
                c = at + i <= name[0] && (name[at + i] & 0xC0) == 0x80 ? c << 6 | name[at + i] & 0x3F : -1;
            }

            // A character has one right length: any longer form is a disguise.
            if (!IsVisible(c) || more != WireName.TrailingBytes(c))
            {
                count = WriteNumber(first, text, count);
                continue;
            }

            if (more == 3)
            {
                text[count++] = (char)(0xD800 | c - 0x10000 >> 10);
                c = 0xDC00 | c & 0x3FF;
            }

            text[count++] = (char)c;
            at += more;
        }

        return new string(text, 0, count);
    }

    /// <summary>False for controls, line separators, marks that reorder text, and numbers that are no character.</summary>
    private static bool IsVisible(int c) =>
        c is >= ' ' and <= 0x10FFFF
        and not (>= 0x7F and <= 0x9F or 0x61C or 0x200E or 0x200F or >= 0x2028 and <= 0x202E or >= 0x2066 and <= 0x2069 or >= 0xD800 and <= 0xDFFF);

    private static int WriteNumber(int value, char[] text, int at)
    {
        text[at] = '\\';
        text[at + 1] = (char)('0' + value / 100);
        text[at + 2] = (char)('0' + value / 10 % 10);
        text[at + 3] = (char)('0' + value % 10);
        return at + 4;
    }
}
