namespace NanoResolver;

/// <summary>The top-level names that never mean an ordinary DNS look-up (RFC 6761, 6762 and 7686).</summary>
internal static class SpecialNames
{
    // Labels as numbers, seven bits a letter: a string literal would make garbage on nanoCLR.
    private const long Local = ((((long)'l' << 7 | 'o') << 7 | 'c') << 7 | 'a') << 7 | 'l';
    private const long Localhost = (((Local << 7 | 'h') << 7 | 'o') << 7 | 's') << 7 | 't';
    private const long Onion = ((((long)'o' << 7 | 'n') << 7 | 'i') << 7 | 'o') << 7 | 'n';
    private const long Invalid = ((((((long)'i' << 7 | 'n') << 7 | 'v') << 7 | 'a') << 7 | 'l') << 7 | 'i') << 7 | 'd';

    internal enum Kind
    {
        Ordinary,
        Multicast,
        Loopback,
        Reserved,
    }

    /// <summary>Classifies the name in wire form at the start of the array.</summary>
    internal static Kind Classify(byte[] name, out int dots)
    {
        int at = 0;
        int count = 0;
        for (int next; name[at] != 0 && name[next = at + name[at] + 1] != 0; count++)
        {
            at = next;
        }

        dots = count;
        int length = name[at];
        if (length != 5 && length != 7 && length != 9)
        {
            return Kind.Ordinary;
        }

        long label = 0;
        while (length-- > 0)
        {
            int c = name[++at];
            label = label << 7 | (long)(c < 'A' || c > 'z' ? 1 : c | 0x20);
        }

        return label == Local && count > 0 ? Kind.Multicast
            : label == Localhost ? Kind.Loopback
            : label == Onion || label == Invalid ? Kind.Reserved
            : Kind.Ordinary;
    }
}
