using System;
using System.Collections;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Http;

/// <summary>
/// Picks the address for a request. System.Net.Http takes one IPv4 address and never says whether it worked,
/// so when a host has several, a trial connection finds one that does. Thread-safe.
/// </summary>
internal sealed class AddressChooser
{
    private readonly Resolver _resolver;
    private readonly WorkingAddresses _working;

    internal AddressChooser(Resolver resolver, IClock clock)
    {
        _resolver = resolver;
        _working = new WorkingAddresses(clock);
    }

    /// <summary>Returns the address of a URL's host, as text.</summary>
    /// <exception cref="LookupException">The host has no usable address.</exception>
    internal string Choose(Uri server)
    {
        if (server.HostNameType is UriHostNameType.IPv4 or UriHostNameType.IPv6)
        {
            return server.Host;
        }

        Reason reason;
        try
        {
            ArrayList targets = new();
            reason = FindTargets(server, targets);
            if (reason == Reason.None)
            {
                return Pick(targets).Address.ToString();
            }
        }
        catch (OutOfMemoryException)
        {
            reason = Reason.OutOfMemory;
        }

        throw new LookupException(server.Host, reason);
    }

    // Unlike GetHostAddresses, this asks for IPv4 alone, so a quick IPv6 answer cannot end the wait. It needs no pool either.
    private Reason FindTargets(Uri server, ArrayList targets)
    {
        HostEntry host = new();
        using HostEntryData data = new();
        Reason reason = _resolver.GetHostByName(server.Host, Family.Inet, host, data);
        if (reason != Reason.None)
        {
            return reason;
        }

        foreach (IPAddress address in host.ToIPAddresses())
        {
            // Blocklists answer 0.0.0.0, and a stack would take that to mean this device.
            if (!address.Equals(IPAddress.Any))
            {
                targets.Add(new IPEndPoint(address, server.Port));
            }
        }

        return targets.Count > 0 ? Reason.None : Reason.ConnectFailed;
    }

    private IPEndPoint Pick(ArrayList targets)
    {
        if (targets.Count == 1)
        {
            return (IPEndPoint)targets[0]!;
        }

        IPEndPoint? known = _working.Find(targets, out bool isRecent);
        if (known != null)
        {
            if (isRecent)
            {
                return known;
            }

            // With a head start it usually wins again, and a connection that is being kept alive stays in use.
            targets.Remove(known);
            targets.Insert(0, known);
        }

        IPEndPoint? winner = Try(targets);
        _working.Replace(known, winner);

        // The trial may have lacked only time or a socket, so the request still has its chance, and not always at the same address.
        return winner ?? (IPEndPoint)targets[new Random().Next(targets.Count)]!;
    }

    private IPEndPoint? Try(ArrayList targets)
    {
        DialRace race = new(_resolver.TimeoutMilliseconds);
        try
        {
            foreach (IPEndPoint target in targets)
            {
                race.Add(target);
            }

            using Socket? socket = race.Finish(out _);
            return (IPEndPoint?)socket?.RemoteEndPoint;
        }
        catch (SocketException)
        {
            // The server accepted, and reset the connection at once.
            return null;
        }
        finally
        {
            race.Close();
        }
    }
}
