using System;
using System.Net.Sockets;

namespace NanoResolver.Hal;

/// <summary>From a name to a TCP connection.</summary>
public static class Connector
{
    /// <summary>Looks up a host and connects to it, within the resolver's deadline. Returns null, with <see cref="Resolver.LastError"/> set, if that fails.</summary>
    public static Socket? Connect(this Resolver resolver, string? node, string? service)
    {
        Socket? socket = resolver.Connect(node, service, out Reason reason);
        resolver.Tasks.SetLastError(reason);
        return socket;
    }

    /// <summary>Looks up a host and connects to it, within the resolver's deadline. Returns null, and the reason, if that fails.</summary>
    public static Socket? Connect(this Resolver resolver, string? node, string? service, out Reason reason) =>
        resolver.Connect(node, service, resolver.TimeoutMilliseconds, out reason);

    /// <summary>
    /// Looks up a host and connects to the first of its addresses that accepts. One that stays silent holds up the next
    /// for only 250 ms. Thread-safe; takes no task buffer, and nothing from the getaddrinfo pool.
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
            return Race(resolver, node, service, milliseconds, out reason);
        }
        catch (OutOfMemoryException)
        {
            reason = Reason.OutOfMemory;
            return null;
        }
    }

    private static Socket? Race(Resolver resolver, string? node, string service, int milliseconds, out Reason reason)
    {
        // When the servers are silent, the hosts table answers only as the look-up's time ends. A quarter is kept to connect in.
        int share = milliseconds - milliseconds / 4;
        int lookupMilliseconds = share < resolver.TimeoutMilliseconds ? share : resolver.TimeoutMilliseconds;
        DialRace race = new(milliseconds);
        try
        {
            reason = HostLookup.FindTargets(resolver, node, service, lookupMilliseconds, race);
            return reason == Reason.None ? race.Finish(out reason) : null;
        }
        finally
        {
            race.Close();
        }
    }
}
