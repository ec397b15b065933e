using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>How soon an address is tried: lower comes first.</summary>
internal enum Rank
{
    NativeIPv6,
    SiteIPv6,
    IPv4,

    /// <summary>IPv6 of the device's own link or site, while it has no route to the rest.</summary>
    NearbyIPv6,

    /// <summary>The device has an address of the family, but of another scope or kind.</summary>
    Doubtful,

    /// <summary>The device has no address of the family.</summary>
    Unusable,

    /// <summary>The caller's flags put it after every IPv6 address.</summary>
    Last,
}

/// <summary>
/// Judges destinations by what the device can reach (RFC 6724 section 6, rules 1, 2, 5 and 6). The stack does not say which
/// source address it would use, so the kinds of address that the device has stand in. Rule 9 is left out: it would undo round robin.
/// </summary>
internal static class Reach
{
    private const NetworkState AnyIPv4 = NetworkState.HasIPv4 | NetworkState.Neighbours;

    /// <summary>The <see cref="Slots"/> of the families of which the device has an address.</summary>
    internal static int SlotsOf(NetworkState state) =>
        ((state & AnyIPv4) != 0 ? Slots.IPv4 : 0) | ((state & NetworkState.HasIPv6) != 0 ? Slots.IPv6 : 0);

    internal static Rank OfIPv4(byte[] data, int at, NetworkState state)
    {
        bool isLoopback = data[at] == 127;
        if (!isLoopback && (state & AnyIPv4) == 0)
        {
            return Rank.Unusable;
        }

        bool isLinkLocal = data[at] == 169 && data[at + 1] == 254;
        return isLinkLocal ? Rank.Doubtful : Rank.IPv4;
    }

    internal static Rank OfIPv6(byte[] data, int at, NetworkState state)
    {
        int prefix = Bytes.Read16(data, at);
        if (prefix == 0 && AddressText.IsMapped(data, at))
        {
            return OfIPv4(data, at + 12, state);
        }

        bool isOwn = prefix == 0 && Bytes.AreZero(data, at, 15);
        if (!isOwn && (state & (NetworkState.HasIPv6 | NetworkState.RoutableIPv6)) == 0)
        {
            return Rank.Unusable;
        }

        bool isUniqueLocal = (prefix & 0xFE00) == 0xFC00;
        if ((state & NetworkState.RoutableIPv6) == 0)
        {
            return isOwn || isUniqueLocal || IsLinkLocal(data, at) ? Rank.NearbyIPv6 : Rank.Doubtful;
        }

        // 6to4, Teredo, and the withdrawn site-local range.
        if (prefix == 0x2002 || (prefix == 0x2001 && Bytes.Read16(data, at + 2) == 0) || (prefix & 0xFFC0) == 0xFEC0)
        {
            return Rank.Doubtful;
        }

        // The RFC's table has unique local addresses after IPv4, but getaddrinfo promises IPv6 first on such a device.
        return isUniqueLocal ? Rank.SiteIPv6 : Rank.NativeIPv6;
    }

    /// <summary>Tells whether an IPv6 address, unicast or multicast, holds on one link only.</summary>
    internal static bool IsLinkLocal(byte[] data, int at) => data[at] switch
    {
        0xFE => (data[at + 1] & 0xC0) == 0x80,
        0xFF => (data[at + 1] & 0x0F) == 2,
        _ => false,
    };
}
