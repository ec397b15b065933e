using System;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace NanoResolver.Hal;

/// <summary>nanoFramework's interfaces, which have no names and describe IPv4 only.</summary>
internal sealed class SystemAdapters : IAdapters
{
    private const int IPv6PrefixBits = 64;

    private Action? _changed;

    internal SystemAdapters()
    {
        try
        {
            // The one test that tells: an image without IPv6 still opens an IPv6 socket.
            HasIPv6Stack = IPAddress.Parse("::1").AddressFamily == AddressFamily.InterNetworkV6;
        }
        catch (Exception)
        {
            HasIPv6Stack = false;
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

    public void Watch(Action changed)
    {
        _changed = changed;
        NetworkChange.NetworkAddressChanged += OnChange;
        NetworkChange.NetworkAvailabilityChanged += OnChange;
    }

    public void Unwatch()
    {
        NetworkChange.NetworkAddressChanged -= OnChange;
        NetworkChange.NetworkAvailabilityChanged -= OnChange;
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
    }

    private static void ReadIPv6(Survey survey)
    {
        try
        {
            // The empty name lists the device's own addresses, and sends nothing.
            foreach (IPAddress address in Dns.GetHostEntry(string.Empty).AddressList)
            {
                if (address.AddressFamily == AddressFamily.InterNetworkV6)
                {
                    survey.AddAddress(new Subnet(address.GetAddressBytes(), IPv6PrefixBits, false));
                }
            }
        }
        catch (SocketException)
        {
            // It lists none. What is known of IPv4 still stands.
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

    private void OnChange(object sender, EventArgs e) => _changed!();
}
