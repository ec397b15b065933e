using System.Collections;

namespace NanoResolver.Firmware;

/// <summary>DNS comes before the hosts table, which surprises those who know a computer's hosts file. This tells them when it matters.</summary>
internal static class HostsNote
{
    private const int MaxAddresses = 4;

    /// <summary>Adds <c>note</c> if the table has an address for the name, in a family of the answer, that the answer lacks.</summary>
    internal static void Add(Resolver resolver, string name, ArrayList answer, bool isWhole, Reply reply)
    {
        int slots = 0;
        foreach (byte[] given in answer)
        {
            slots |= Unmapped(given).Length == 4 ? Slots.IPv4 : Slots.IPv6;
        }

        Answer table = new(MaxAddresses, DnsName.MaxBytes + 1);
        if (slots == 0 || table.Ask(name) != Reason.None || resolver.Finder.Store.FindName(table, slots, null) != Reason.None)
        {
            return;
        }

        string others = string.Empty;
        bool sharesOne = false;
        for (int i = 0; i < table.IPv4Count + table.IPv6Count; i++)
        {
            byte[] address = AddressOf(table, i);
            bool isShared = Contains(answer, address);
            sharesOne |= isShared;
            others += isShared ? string.Empty : " " + Netdb.InetNtop(address);
        }

        // The rest of a cut answer may well hold the others.
        if (others.Length > 0 && (isWhole || !sharesOne))
        {
            reply.Add("note", "DNS answered, but the hosts table has" + others + " for this name."
                + " To put the table first, start with --hosts-first, or set \"hostsFirst\" in config.json.");
        }
    }

    private static byte[] AddressOf(Answer table, int index) => index < table.IPv4Count
        ? Bytes.Slice(table.Data, table.AddressAt(Slots.IPv4, index), 4)
        : Bytes.Slice(table.Data, table.AddressAt(Slots.IPv6, index - table.IPv4Count), 16);

    private static byte[] Unmapped(byte[] address) => address.Length == 16 && AddressText.IsMapped(address, 0) ? Bytes.Slice(address, 12, 4) : address;

    private static bool Contains(ArrayList answer, byte[] address)
    {
        foreach (byte[] given in answer)
        {
            byte[] other = Unmapped(given);
            if (other.Length == address.Length && Bytes.AreEqual(other, 0, address, 0, address.Length))
            {
                return true;
            }
        }

        return false;
    }
}
