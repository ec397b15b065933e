namespace NanoResolver;

/// <summary>The top-level names that never mean an ordinary DNS look-up (RFC 6761, 6762 and 7686).</summary>
internal static class SpecialNames
{
    // Labels as numbers, seven bits a letter: a string literal would make garbage on nanoCLR.
    private const long Local = ((((long)'l' << 7 | 'o') << 7 | 'c') << 7 | 'a') << 7 | 'l';
    private const long Localhost = (((Local << 7 | 'h') << 7 | 'o') << 7 | 's') << 7 | 't';
    private const long Onion = ((((long)'o' << 7 | 'n') << 7 | 'i') << 7 | 'o') << 7 | 'n';
    private const long Invalid = ((((((long)'i' << 7 | 'n') << 7 | 'v') << 7 | 'a') << 7 | 'l') << 7 | 'i') << 7 | 'd';

    // What Classify returns. Those after Multicast are never sent.
    internal const int Ordinary = 0;
    internal const int Multicast = 1;
    internal const int Loopback = 2;
    internal const int Reserved = 3;

    /// <summary>Classifies a name in wire form.</summary>
    internal static int Classify(byte[] name, int at, out int dots)
    {
        int count = 0;
        for (int next; name[at] != 0 && name[next = at + name[at] + 1] != 0; count++)
        {
            at = next;
        }

        dots = count;
        int length = name[at];
        if (length != 5 && length != 7 && length != 9)
        {
            return Ordinary;
        }

        long label = 0;
        while (length-- > 0)
        {
            int c = name[++at];
            label = label << 7 | (long)(c < 'A' || c > 'z' ? 1 : c | 0x20);
        }

        return label == Local && count > 0 ? Multicast
            : label == Localhost ? Loopback
            : label == Onion || label == Invalid ? Reserved
            : Ordinary;
    }
}
