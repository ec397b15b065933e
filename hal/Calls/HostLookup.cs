using System.Net;

namespace NanoResolver.Hal;

/// <summary>A getaddrinfo whose results are <c>System.Net</c> objects, so that it takes nothing from the pool.</summary>
internal sealed class HostLookup : IAddressListener
{
    private readonly AddressInfoFinder _finder;
    private readonly AddressRequest _request;
    private readonly DialRace _race;
    private int _countOffered;

    private HostLookup(AddressInfoFinder finder, AddressRequest request, DialRace race)
    {
        _finder = finder;
        _request = request;
        _race = race;
    }

    /// <summary>Returns a host's addresses in the order to try, or null.</summary>
    internal static IPAddress[]? FindAddresses(Resolver resolver, string name, out Reason reason)
    {
        AddressRequest request = resolver.Addresses.Borrow();
        try
        {
            reason = resolver.Addresses.FindAddresses(request, name, null, null, null);
            if (reason != Reason.None)
            {
                return null;
            }

            IPAddress[] addresses = new IPAddress[request.Addresses.Count];
            for (int place = 0; place < addresses.Length; place++)
            {
                addresses[place] = Bridges.ToIPAddress(BytesAt(request, place), request.Addresses.ZoneOf(place, request.Scope));
            }

            return addresses;
        }
        finally
        {
            request.Return();
        }
    }

    /// <summary>Enters a host's end points in a race, which starts on one family while the other is still awaited.</summary>
    internal static Reason FindTargets(Resolver resolver, string? node, string service, int milliseconds, DialRace race)
    {
        AddressRequest request = resolver.Addresses.Borrow();
        try
        {
            HostLookup lookup = new(resolver.Addresses, request, race);
            AddressHints hints = new() { SocketKind = SocketKind.Stream, TimeoutMilliseconds = milliseconds };
            Reason reason = resolver.Addresses.FindAddresses(request, node, service, hints, lookup);
            if (reason == Reason.None && !race.IsWon)
            {
                lookup.OfferAddresses();
            }

            return reason;
        }
        finally
        {
            request.Return();
        }
    }

    public bool WantsMore(Answer soFar)
    {
        int count = soFar.IPv4Count + soFar.IPv6Count;
        if (count != _countOffered)
        {
            _request.Addresses.Arrange(soFar, _request.Flags, _finder.Network);
            OfferAddresses();
            _countOffered = count;
        }

        _race.Advance();
        return !_race.IsWon;
    }

    private static byte[] BytesAt(AddressRequest request, int place)
    {
        byte[] bytes = new byte[request.Addresses.IsIPv6(place) ? 16 : 4];
        request.Addresses.CopyAddress(place, bytes, 0);
        return bytes;
    }

    // Blocklists answer 0.0.0.0 or ::, and a stack would take that to mean this device.
    private static bool IsBlocked(byte[] address)
    {
        int start = address.Length == 16 && AddressText.IsMapped(address, 0) ? 12 : 0;
        return Bytes.AreZero(address, start, address.Length - start);
    }

    private void OfferAddresses()
    {
        for (int place = 0; place < _request.Addresses.Count; place++)
        {
            byte[] bytes = BytesAt(_request, place);
            if (!IsBlocked(bytes))
            {
                IPAddress address = Bridges.ToIPAddress(bytes, _request.Addresses.ZoneOf(place, _request.Scope));
                _race.Add(Sockets.Unmapped(new IPEndPoint(address, _request.Port)));
            }
        }
    }
}
