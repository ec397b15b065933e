using System;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Threading;

namespace NanoResolver.Hal;

/// <summary>nanoFramework's interfaces, which have no names and describe IPv4 only.</summary>
internal sealed class SystemAdapters : IAdapters
{
    private const int IPv6PrefixBits = 64;

    // No event announces an IPv6 address, so an image that has IPv6 looks this often.
    private const int IPv6PollMilliseconds = 2000;

    private AdaptersChanged? _changed;
    private Timer? _ipv6Poll;
    private int _ipv6Hash;

    internal SystemAdapters()
    {
        try
        {
            // The one test that tells: an image without IPv6 still opens an IPv6 socket.
            HasIPv6Stack = IPAddress.Parse("::1").AddressFamily == AddressFamily.InterNetworkV6;
        }
        catch (Exception e)
        {
            Sockets.PassOnShortage(e);
        }
    }

    public bool HasIPv6Stack { get; }

    public void Read(Survey survey)
    {
        // A static address is listed whether or not there is a link.
        if (!NetworkInterface.GetIsNetworkAvailable())
        {
            return;
        }

        foreach (NetworkInterface adapter in NetworkInterface.GetAllNetworkInterfaces())
        {
            Read(adapter, survey);
        }

        if (HasIPv6Stack)
        {
            ReadIPv6(survey);
        }
    }

    public int Find(string name, int index) => index > 0 && index <= NetworkInterface.GetAllNetworkInterfaces().Length ? index : 0;

    public void Watch(AdaptersChanged changed)
    {
        _changed = changed;
        NetworkChange.NetworkAddressChanged += OnAddress;
        NetworkChange.NetworkAvailabilityChanged += OnLink;
        if (HasIPv6Stack)
        {
            _ipv6Poll = new Timer(PollIPv6, null, IPv6PollMilliseconds, IPv6PollMilliseconds);
        }
    }

    public void Unwatch()
    {
        NetworkChange.NetworkAddressChanged -= OnAddress;
        NetworkChange.NetworkAvailabilityChanged -= OnLink;
        _ipv6Poll?.Dispose();
    }

    private static void Read(NetworkInterface adapter, Survey survey)
    {
        byte[] address = Parse(adapter.IPv4Address);
        if (Bytes.AreZero(address, 0, address.Length))
        {
            return;
        }

        Subnet subnet = new(address, CountBits(Parse(adapter.IPv4SubnetMask)), true);
        if (adapter.NetworkInterfaceType == NetworkInterfaceType.WirelessAP)
        {
            // The access point always has its address, and leads to no name server.
            survey.AddNeighbours(subnet);
            return;
        }

        survey.AddAddress(subnet);
        survey.AddGateway(Parse(adapter.IPv4GatewayAddress));
        foreach (string server in adapter.IPv4DnsAddresses)
        {
            survey.AddServer(Parse(server), 0);
        }

        if (adapter.NetworkInterfaceType == NetworkInterfaceType.Wireless80211)
        {
            ReadWifiName(adapter, survey);
        }
    }

    // The stored name is all that System.Net gives. It tells a network that the device was set up for anew from the one before.
    private static void ReadWifiName(NetworkInterface adapter, Survey survey)
    {
        try
        {
            survey.AddNetworkName(Wireless80211Configuration.GetAllWireless80211Configurations()[adapter.SpecificConfigId].Ssid);
        }
        catch (Exception e)
        {
            // None is stored.
            Sockets.PassOnShortage(e);
        }
    }

    private static void ReadIPv6(Survey survey)
    {
        foreach (IPAddress address in OwnAddresses())
        {
            if (address.AddressFamily == AddressFamily.InterNetworkV6)
            {
                survey.AddAddress(new Subnet(address.GetAddressBytes(), IPv6PrefixBits, false));
            }
        }
    }

    private static IPAddress[] OwnAddresses()
    {
        try
        {
            // The empty name lists the device's own addresses, and sends nothing.
            return Dns.GetHostEntry(string.Empty).AddressList;
        }
        catch (SocketException)
        {
            // It lists none. What is known of IPv4 still stands.
            return new IPAddress[0];
        }
    }

    private static byte[] Parse(string address) => Netdb.InetPton(address) ?? new byte[4];

    private static int CountBits(byte[] mask)
    {
        int bits = 0;
        while (bits < 32 && (mask[bits >> 3] & 0x80 >> (bits & 7)) != 0)
        {
            bits++;
        }

        return bits;
    }

    private void OnAddress(object sender, EventArgs e) => _changed!(isLinkEvent: false);

    private void OnLink(object sender, EventArgs e) => _changed!(isLinkEvent: true);

    private void PollIPv6(object state)
    {
        try
        {
            int hash = 0;
            foreach (IPAddress address in OwnAddresses())
            {
                hash += address.AddressFamily == AddressFamily.InterNetworkV6 ? Subnet.Hash(address.GetAddressBytes()) : 0;
            }

            if (hash != _ipv6Hash)
            {
                _changed!(isLinkEvent: false);
                _ipv6Hash = hash;
            }
        }
        catch (OutOfMemoryException)
        {
            // The next poll looks again.
        }
    }
}
