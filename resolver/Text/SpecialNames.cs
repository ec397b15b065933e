namespace NanoResolver;

/// <summary>Recognises the top-level names that never mean an ordinary DNS look-up.</summary>
internal static class SpecialNames
{
    // Labels as numbers, seven bits a letter: a string literal would make garbage on nanoCLR.
    private const long Local = ((((long)'l' << 7 | 'o') << 7 | 'c') << 7 | 'a') << 7 | 'l';
    private const long Localhost = (((Local << 7 | 'h') << 7 | 'o') << 7 | 's') << 7 | 't';
    private const long Onion = ((((long)'o' << 7 | 'n') << 7 | 'i') << 7 | 'o') << 7 | 'n';
    private const long Invalid = ((((((long)'i' << 7 | 'n') << 7 | 'v') << 7 | 'a') << 7 | 'l') << 7 | 'i') << 7 | 'd';

    internal static bool IsNeverSent(byte[] name, int at) => Classify(name, at, out _) is NameKind.Loopback or NameKind.Reserved;

    /// <summary>Classifies a name in wire form, and counts the dots between its labels.</summary>
    internal static NameKind Classify(byte[] name, int at, out int dots)
    {
        int labels = 0;
        int last = at;
        for (; name[at] != 0; at += name[at] + 1)
        {
            last = at;
            labels++;
        }

        dots = labels == 0 ? 0 : labels - 1;
        if (name[last] is not (5 or 7 or 9))
        {
            return NameKind.Ordinary;
        }

        return Pack(name, last) switch
        {
            Local when labels > 1 => NameKind.Multicast,
            Localhost => NameKind.Loopback,
            Onion or Invalid => NameKind.Reserved,
            _ => NameKind.Ordinary,
        };
    }

    /// <summary>Returns a label in small letters as a number, or 0 if it holds anything but letters.</summary>
    private static long Pack(byte[] name, int at)
    {
        long label = 0;
        for (int i = 1; i <= name[at]; i++)
        {
            int letter = name[at + i] | 0x20;
            if (letter is < 'a' or > 'z')
            {
                return 0;
            }

            label = label << 7 | (long)letter;
        }

        return label;
    }
}
