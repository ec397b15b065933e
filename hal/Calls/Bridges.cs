using System.Net;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>Turns the resolver's results into <c>System.Net</c> types. Each call makes new objects, which the caller may keep.</summary>
public static class Bridges
{
    /// <summary>Returns every address of a hostent, in order.</summary>
    public static IPAddress[] ToIPAddresses(this HostEntry host)
    {
        IPAddress[] addresses = new IPAddress[host.AddressCount];
        for (int i = 0; i < addresses.Length; i++)
        {
            addresses[i] = new IPAddress(host.GetAddress(i));
        }

        return addresses;
    }

    /// <summary>Returns the address of a getaddrinfo entry, with its scope.</summary>
    public static IPAddress ToIPAddress(this AddressInfo entry) => ToIPAddress(entry.GetAddress(), entry.ScopeId);

    /// <summary>Returns the address, scope and port of a getaddrinfo entry.</summary>
    public static IPEndPoint ToIPEndPoint(this AddressInfo entry) => new(entry.ToIPAddress(), entry.Port);

    /// <summary>Returns the peer at an end point, for example to name it in <c>ResolverOptions.Servers</c>.</summary>
    public static Peer ToPeer(this IPEndPoint endPoint) =>
        new(endPoint.Address.GetAddressBytes(), endPoint.Port, Sockets.IsIPv6(endPoint) ? (int)endPoint.Address.ScopeId : 0);

    internal static IPEndPoint ToIPEndPoint(this Peer peer) => new(ToIPAddress(peer.GetAddressBytes(), peer.Zone), peer.Port);

    internal static IPAddress ToIPAddress(byte[] address, int zone) => address.Length == 4 ? new IPAddress(address) : new IPAddress(address, zone);
}
