namespace NanoResolver;

/// <summary>Writes the name under which DNS keeps an address's PTR records (RFC 1035 section 3.5, RFC 3596 section 2.5).</summary>
internal static class ReverseName
{
    // Labels with their lengths, first byte lowest: a string literal would make garbage on nanoCLR.
    private const long InAddr = 7 | 'i' << 8 | 'n' << 16 | '-' << 24 | (long)('a' | 'd' << 8 | 'd' << 16 | 'r' << 24) << 32;
    private const long Ip6 = 3 | 'i' << 8 | 'p' << 16 | '6' << 24;
    private const long Arpa = 4 | (long)('a' | 'r' << 8 | 'p' << 16 | 'a' << 24) << 8;

    /// <summary>Makes it the answer's question. An IPv4-mapped address is asked as the IPv4 address that it is.</summary>
    internal static void Ask(byte[] address, Answer answer)
    {
        byte[] name = answer.Data;
        bool isIPv4 = address.Length == 4 || AddressText.IsMapped(address, 0);
        int at = 0;
        for (int i = address.Length - 1; i >= address.Length - (isIPv4 ? 4 : 16); i--)
        {
            int value = address[i];
            if (isIPv4)
            {
                int digits = name[at] = (byte)(value > 99 ? 3 : value > 9 ? 2 : 1);
                for (int digit = digits; digit > 0; digit--, value /= 10)
                {
                    name[at + digit] = (byte)('0' + value % 10);
                }

                at += digits + 1;
            }
            else
            {
                name[at] = name[at + 2] = 1;
                name[at + 1] = (byte)AddressText.HexDigit(value & 15);
                name[at + 3] = (byte)AddressText.HexDigit(value >> 4);
                at += 4;
            }
        }

        at = Append(name, Append(name, at, isIPv4 ? InAddr : Ip6), Arpa);
        name[at] = 0;
        answer.Reset(at + 1);
    }

    private static int Append(byte[] name, int at, long label)
    {
        for (; label != 0; label >>= 8)
        {
            name[at++] = (byte)label;
        }

        return at;
    }
}
