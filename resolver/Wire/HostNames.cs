namespace NanoResolver;

/// <summary>Decides which names from the network may be handed to a caller as host names.</summary>
internal static class HostNames
{
    /// <summary>Takes a name that <see cref="MessageReader.SkipName"/> has passed.</summary>
    internal static bool IsSafe(byte[] message, int at)
    {
        int lastLabel = -1;
        while (message[at] != 0)
        {
            int length = message[at];
            if (length >= MessageReader.Pointer)
            {
                at = (length - MessageReader.Pointer) << 8 | message[at + 1];
                continue;
            }

            lastLabel = at;
            int end = at + length;
            for (at++; at <= end; at++)
            {
                // Small letters are most of a name, and on nanoCLR the call costs more than this test.
                if (message[at] is < (byte)'a' or > (byte)'z' && !DnsName.IsHostCharacter(message[at]))
                {
                    return false;
                }
            }
        }

        return lastLabel >= 0 && !IsNumber(message, lastLabel);
    }

    /// <summary>Other software reads a name that ends in a decimal or hex number as an address (RFC 1123 section 2.1).</summary>
    private static bool IsNumber(byte[] message, int label)
    {
        int end = label + message[label];
        bool isHex = message[label + 1] == '0' && message[label] > 1 && (message[label + 2] | 0x20) == 'x';
        for (int at = isHex ? label + 3 : label + 1; at <= end; at++)
        {
            bool isDigit = message[at] is >= (byte)'0' and <= (byte)'9' || isHex && (message[at] | 0x20) is >= 'a' and <= 'f';
            if (!isDigit)
            {
                return false;
            }
        }

        return true;
    }
}
