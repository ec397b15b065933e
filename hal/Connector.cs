using System;
using System.Collections;
using System.Net.Sockets;

namespace NanoResolver.Hal;

/// <summary>From a name to a TCP connection.</summary>
public static class Connector
{
    /// <summary>Looks up a host and connects to it, within the resolver's deadline. Returns null if that fails.</summary>
    public static Socket? Connect(this Resolver resolver, string? node, string? service) => resolver.Connect(node, service, out _);

    /// <summary>Looks up a host and connects to it, within the resolver's deadline. Returns null, and the reason, if that fails.</summary>
    public static Socket? Connect(this Resolver resolver, string? node, string? service, out Reason reason) =>
        resolver.Connect(node, service, resolver.Finder.Dns.Timeout, out reason);

    /// <summary>
    /// Looks up a host and connects to the first of its addresses that accepts. They are tried in order,
    /// and one that stays silent holds up the next for only 250 ms. Thread-safe; takes no task buffer.
    /// </summary>
    /// <param name="resolver">Does the look-up.</param>
    /// <param name="node">A name or an address, as for getaddrinfo.</param>
    /// <param name="service">A service name or a port.</param>
    /// <param name="milliseconds">The deadline for the look-up and the connection together.</param>
    /// <param name="reason">Why the look-up or the connection failed, or <see cref="Reason.None"/>.</param>
    /// <returns>A connected socket, which the caller must close, or null.</returns>
    public static Socket? Connect(this Resolver resolver, string? node, string? service, int milliseconds, out Reason reason)
    {
        if (milliseconds <= 0 || service == null)
        {
            reason = Reason.InvalidArgument;
            return null;
        }

        try
        {
            DialRace race = new(milliseconds);
            ArrayList targets = new();
            reason = FindTargets(resolver, node, service, milliseconds, targets);
            return reason == Reason.None ? race.Run(targets, out reason) : null;
        }
        catch (OutOfMemoryException)
        {
            reason = Reason.NoSocket;
            return null;
        }
    }

    // The end points are copies, so that the getaddrinfo pool is not held while connecting.
    private static Reason FindTargets(Resolver resolver, string? node, string service, int milliseconds, ArrayList targets)
    {
        // When the servers are silent, the hosts table answers only as the look-up's time ends. A quarter is kept to connect in.
        int share = milliseconds - milliseconds / 4;
        AddressHints hints = new()
        {
            SocketKind = SocketKind.Stream,
            TimeoutMilliseconds = share < resolver.Finder.Dns.Timeout ? share : resolver.Finder.Dns.Timeout,
        };

        using AddressList list = new();
        Reason reason = resolver.GetAddrInfo(node, service, hints, list);
        for (AddressInfo? entry = list.First; entry != null; entry = entry.Next)
        {
            // Blocklists answer 0.0.0.0 or ::, and a stack would take that to mean this device.
            if (!Bytes.AreZero(entry.GetAddress(), 0, entry.AddressLength))
            {
                targets.Add(Sockets.Unmapped(entry.ToIPEndPoint()));
            }
        }

        return reason;
    }
}
