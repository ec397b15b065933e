using System;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>Sending to the multicast DNS group, and hearing it, on each interface.</summary>
internal static class MulticastGroup
{
    internal const int Port = 5353;

    // RFC 6762 section 11.
    private const int Ttl = 255;

    internal static bool Is(Peer peer) => peer.Port == Port && peer.Address.Length == 4 && (peer.Address[0] & 0xF0) == 0xE0;

    /// <summary>Returns a socket that hears the group. Null if no socket is free, or another program keeps the port to itself.</summary>
    internal static Socket? Join(Subnet[] subnets)
    {
        byte[] group = { 224, 0, 0, 251 };
        byte[] membership = new byte[8];
        Array.Copy(group, 0, membership, 0, 4);

        // Bound to the group, it takes no unicast datagram away from a responder that shares the port.
        Socket? socket = Sockets.BindDatagram(new IPEndPoint(Sockets.BindsToGroups ? new IPAddress(group) : IPAddress.Any, Port), shared: true);
        if (socket == null)
        {
            return null;
        }

        try
        {
            foreach (Subnet subnet in subnets)
            {
                if (subnet.SendsMulticast)
                {
                    Array.Copy(subnet.Address, 0, membership, 4, 4);
                    AddMembership(socket, membership);
                }
            }

            return socket;
        }
        catch (OutOfMemoryException)
        {
            socket.Close();
            throw;
        }
    }

    /// <summary>Naming each interface makes a route unnecessary, and reaches the networks that the default route leaves out.</summary>
    /// <returns>False if no interface can send.</returns>
    internal static bool Send(Socket socket, byte[] buffer, int length, IPEndPoint group, Subnet[] subnets)
    {
        bool sent = false;
        socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive, Ttl);
        foreach (Subnet subnet in subnets)
        {
            if (!subnet.SendsMulticast)
            {
                continue;
            }

            try
            {
                socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, subnet.Address);
                socket.SendTo(buffer, 0, length, SocketFlags.None, group);
                sent = true;
            }
            catch (SocketException e)
            {
                sent |= !Sockets.IsUnreachable(e);
            }
        }

        return sent;
    }

    private static void AddMembership(Socket socket, byte[] membership)
    {
        try
        {
            socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, membership);
        }
        catch (Exception e)
        {
            // This interface has gone, or the stack has no room for another group. The others may still join.
            Sockets.PassOnShortage(e);
        }
    }
}
