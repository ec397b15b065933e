using System;

namespace NanoResolver.Platform;

/// <summary>The address and port of a server. Immutable.</summary>
public sealed class Peer
{
    internal readonly byte[] Address;

    /// <summary>Creates a peer.</summary>
    /// <param name="address">4 or 16 bytes in network order. The peer keeps the array, so do not change it afterwards.</param>
    /// <param name="port">1 to 65535.</param>
    /// <param name="zone">The interface index of a link-local IPv6 address, else 0.</param>
    public Peer(byte[] address, int port, int zone)
    {
        if (!AddressText.IsAddress(address))
        {
            throw new ArgumentOutOfRangeException(nameof(address));
        }

        Address = address;
        Port = port;
        Zone = zone;
    }

    /// <summary>The port.</summary>
    public readonly int Port;

    /// <summary>The interface index of a link-local IPv6 address, else 0.</summary>
    public readonly int Zone;

    /// <summary>
    /// False for an address that no name server can have: 0.0.0.0/8, multicast, and 240.0.0.0/4 with the broadcast address,
    /// which is what nanoff stores when it is given no server. The same goes for their IPv6 counterparts and mapped forms.
    /// </summary>
    internal bool CanServe
    {
        get
        {
            if (Address.Length == 16 && !AddressText.IsMapped(Address, 0))
            {
                return Address[0] != 0xFF && !Bytes.AreZero(Address, 0, 16);
            }

            int first = Address[Address.Length - 4];
            return first != 0 && first < 224;
        }
    }

    /// <summary>
    /// Reads <c>192.0.2.1</c>, <c>192.0.2.1:5353</c>, <c>2001:db8::1</c> or <c>[fe80::1%2]:5353</c>.
    /// The port is 53 unless given. Returns null for anything else.
    /// </summary>
    public static Peer? Parse(string? text)
    {
        if (text == null || text.Length == 0)
        {
            return null;
        }

        int start = 0;
        int end = text.Length;
        int colon = text.LastIndexOf(':');
        if (text[0] == '[')
        {
            start = 1;
            end = text.IndexOf(']');
            if (end < 0 || colon != end + 1 && end != text.Length - 1)
            {
                return null;
            }
        }
        else if (colon >= 0 && colon == text.IndexOf(':'))
        {
            end = colon;
        }

        int port = colon >= end ? AddressText.ParseNumber(text, colon + 1, text.Length) : 53;
        int zone = 0;
        int percent = text.IndexOf('%');
        if (percent >= 0 && percent < end)
        {
            zone = AddressText.ParseNumber(text, percent + 1, end);
            end = percent;
        }

        byte[]? address = AddressText.Parse(text.Substring(start, end - start));
        return address == null || port <= 0 || zone < 0 ? null : new Peer(address, port, zone);
    }

    /// <summary>Returns a copy of the address: 4 or 16 bytes in network order.</summary>
    public byte[] GetAddressBytes() => Bytes.Slice(Address, 0, Address.Length);

    /// <summary>Returns the form that <see cref="Parse"/> reads, always with the port.</summary>
    public override string ToString()
    {
        string text = AddressText.Format(Address, 0, Address.Length);
        if (Address.Length == 16)
        {
            text = "[" + text + (Zone == 0 ? "]" : "%" + Zone.ToString() + "]");
        }

        return text + ":" + Port.ToString();
    }

    internal bool Matches(Peer other) =>
        Port == other.Port && Address.Length == other.Address.Length && Bytes.AreEqual(Address, 0, other.Address, 0, Address.Length);
}
