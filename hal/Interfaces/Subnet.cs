namespace NanoResolver.Hal;

/// <summary>One of the device's own addresses, and the network that it is attached to.</summary>
internal sealed class Subnet
{
    private const int HashFactor = 257;

    private readonly int _prefixBits;

    internal Subnet(byte[] address, int prefixBits, bool multicast)
    {
        Address = address;
        _prefixBits = prefixBits;
        SendsMulticast = multicast && address.Length == 4;
    }

    internal byte[] Address { get; }

    /// <summary>Whether IPv4 multicast goes out from this address. True for at most one address of an interface.</summary>
    internal bool SendsMulticast { get; }

    // Only 2000::/3. A unique local address seldom reaches the hosts that DNS names (RFC 6724 section 10.6).
    internal bool IsGlobalIPv6 => Address.Length == 16 && (Address[0] & 0xE0) == 0x20;

    internal static bool IsLoopback(byte[] address) =>
        address.Length == 4 ? address[0] == 127 : address[15] == 1 && Bytes.AreZero(address, 0, 15);

    internal static bool IsLinkLocal(byte[] address) =>
        address.Length == 4 ? address[0] == 169 && address[1] == 254 : address[0] == 0xFE && (address[1] & 0xC0) == 0x80;

    /// <summary>Unlike <c>GetHashCode</c>, it is the same after a reboot.</summary>
    internal static int Hash(byte[] bytes)
    {
        int hash = bytes.Length * 8;
        foreach (byte next in bytes)
        {
            hash = hash * HashFactor + next;
        }

        return hash;
    }

    internal bool Contains(byte[] other)
    {
        if (other.Length != Address.Length)
        {
            return false;
        }

        for (int i = 0; i < other.Length; i++)
        {
            if (((other[i] ^ Address[i]) & Mask(i)) != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A hash of the network part alone, so that a new lease on the same network keeps it.</summary>
    internal int HashPrefix()
    {
        byte[] prefix = new byte[Address.Length];
        for (int i = 0; i < prefix.Length; i++)
        {
            prefix[i] = (byte)(Address[i] & Mask(i));
        }

        return Hash(prefix) * HashFactor + _prefixBits;
    }

    private int Mask(int index)
    {
        int bits = _prefixBits - index * 8;
        return bits switch
        {
            >= 8 => 0xFF,
            <= 0 => 0,
            _ => 0xFF00 >> bits & 0xFF,
        };
    }
}
