using System;
using System.Linq;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace NanoResolver.Hal;

/// <summary>The computer's interfaces. Loopback is one of them, since a name server may listen there.</summary>
internal sealed class SystemAdapters : IAdapters
{
    private AdaptersChanged? _changed;

    public bool HasIPv6Stack => Socket.OSSupportsIPv6;

    public void Read(Survey survey)
    {
        foreach (NetworkInterface adapter in NetworkInterface.GetAllNetworkInterfaces())
        {
            // Tunnels, and loopback on some systems, report no state.
            if (adapter.OperationalStatus is OperationalStatus.Up or OperationalStatus.Unknown)
            {
                Read(adapter, survey);
            }
        }

        foreach (string domain in SystemSearchDomains.Read())
        {
            survey.AddSearchDomain(domain);
        }
    }

    public int Find(string name, int index)
    {
        foreach (NetworkInterface adapter in NetworkInterface.GetAllNetworkInterfaces())
        {
            int own = IndexOf(adapter);
            if (own == index || adapter.Name == name)
            {
                return own;
            }
        }

        return 0;
    }

    public void Watch(AdaptersChanged changed)
    {
        _changed = changed;
        try
        {
            NetworkChange.NetworkAddressChanged += OnAddress;
            NetworkChange.NetworkAvailabilityChanged += OnLink;
        }
        catch (Exception e) when (e is NetworkInformationException or PlatformNotSupportedException)
        {
            // Some sandboxes allow no notifications. Refresh still finds a change.
        }
    }

    public void Unwatch()
    {
        NetworkChange.NetworkAddressChanged -= OnAddress;
        NetworkChange.NetworkAvailabilityChanged -= OnLink;
    }

    private static void Read(NetworkInterface adapter, Survey survey)
    {
        IPInterfaceProperties properties = adapter.GetIPProperties();
        bool multicast = adapter.SupportsMulticast;
        foreach (UnicastIPAddressInformation own in properties.UnicastAddresses)
        {
            Subnet subnet = new(own.Address.GetAddressBytes(), own.PrefixLength, multicast);
            survey.AddAddress(subnet);
            multicast &= !subnet.SendsMulticast;
        }

        foreach (GatewayIPAddressInformation gateway in properties.GatewayAddresses)
        {
            if (gateway.Address.AddressFamily == AddressFamily.InterNetwork)
            {
                survey.AddGateway(gateway.Address.GetAddressBytes());
            }
        }

        foreach (IPAddress server in ServersOf(properties))
        {
            // Windows lists fec0:0:0:ffff::1 to 3 where it knows no IPv6 server.
            if (!server.IsIPv6SiteLocal)
            {
                survey.AddServer(server.GetAddressBytes(), server.IsIPv6LinkLocal ? (int)server.ScopeId : 0);
            }
        }
    }

    private static IPAddress[] ServersOf(IPInterfaceProperties properties)
    {
        try
        {
            return properties.DnsAddresses.ToArray();
        }
        catch (PlatformNotSupportedException)
        {
            // There is no resolv.conf.
            return new IPAddress[0];
        }
    }

    private static int IndexOf(NetworkInterface adapter)
    {
        IPInterfaceProperties properties = adapter.GetIPProperties();
        if (adapter.Supports(NetworkInterfaceComponent.IPv6))
        {
            return properties.GetIPv6Properties().Index;
        }

        return adapter.Supports(NetworkInterfaceComponent.IPv4) ? properties.GetIPv4Properties().Index : 0;
    }

    private void OnAddress(object? sender, EventArgs e) => _changed!(isLinkEvent: false);

    private void OnLink(object? sender, EventArgs e) => _changed!(isLinkEvent: true);
}
