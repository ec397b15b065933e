using System;
using System.Net;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>The calls that most apps need. Any number of threads may make them, and they leave nothing to free.</summary>
public static class ResolverCalls
{
    private const int PollMilliseconds = 50;

    // Made beforehand, since the failure may be that the heap is full.
    private static readonly IPAddress[] NoAddresses = new IPAddress[0];

    /// <summary>Returns a host's addresses in the order to try. The array is empty if that fails, and <see cref="Resolver.LastError"/> says why.</summary>
    public static IPAddress[] GetHostAddresses(this Resolver resolver, string? name)
    {
        IPAddress[] addresses = resolver.GetHostAddresses(name, out Reason reason);
        resolver.Tasks.SetLastError(reason);
        return addresses;
    }

    /// <summary>Returns a host's addresses in the order to try. It takes no task buffer, and nothing from the getaddrinfo pool.</summary>
    /// <param name="resolver">Does the look-up.</param>
    /// <param name="name">A name or an address.</param>
    /// <param name="reason">Why the look-up failed, or <see cref="Reason.None"/>.</param>
    /// <returns>The caller's own array, which is empty on failure. It has IPv6 addresses only where the stack has IPv6.</returns>
    public static IPAddress[] GetHostAddresses(this Resolver resolver, string? name, out Reason reason)
    {
        try
        {
            return HostLookup.FindAddresses(resolver, name ?? string.Empty, out reason) ?? NoAddresses;
        }
        catch (OutOfMemoryException)
        {
            reason = Reason.OutOfMemory;
            return NoAddresses;
        }
    }

    /// <summary>Waits until a look-up could go out: the network is up and a name server is known, unless the options say that there is none.</summary>
    /// <param name="resolver">Knows the network and the servers.</param>
    /// <param name="milliseconds">The longest wait. 0 only looks, and -1 waits without limit.</param>
    /// <returns>False if the time ran out. <see cref="Resolver.LastError"/> then says what was missing.</returns>
    public static bool WaitForNetwork(this Resolver resolver, int milliseconds)
    {
        Reason reason;
        try
        {
            reason = milliseconds < Timeout.Infinite ? Reason.InvalidArgument : Wait(resolver, milliseconds);
        }
        catch (OutOfMemoryException)
        {
            reason = Reason.OutOfMemory;
        }

        resolver.Tasks.SetLastError(reason);
        return reason == Reason.None;
    }

    private static Reason Wait(Resolver resolver, int milliseconds)
    {
        SystemClock clock = new();
        long deadline = milliseconds == Timeout.Infinite ? long.MaxValue : clock.Milliseconds + milliseconds;
        while (true)
        {
            Reason obstacle = FindObstacle(resolver);
            long left = deadline - clock.Milliseconds;
            if (obstacle == Reason.None || obstacle == Reason.NotRunning || left <= 0)
            {
                return obstacle;
            }

            resolver.Addresses.Network.Refresh();
            Thread.Sleep(left < PollMilliseconds ? (int)left : PollMilliseconds);
        }
    }

    private static Reason FindObstacle(Resolver resolver)
    {
        if (resolver.Finder.IsStopped)
        {
            return Reason.NotRunning;
        }

        // Without a server, only multicast goes out, and the device's own access point can carry that.
        NetworkState state = resolver.Addresses.Network.Facts.State;
        if (!resolver.Finder.Dns.View.ExpectsServers)
        {
            return (state & (NetworkState.Up | NetworkState.Neighbours)) == 0 ? Reason.NetworkDown : Reason.None;
        }

        if ((state & NetworkState.Up) == 0)
        {
            return Reason.NetworkDown;
        }

        NameServer[] servers = resolver.GetStatistics().Servers;
        foreach (NameServer server in servers)
        {
            if (!AwaitsItsFamily(server.Peer.Address, state))
            {
                return Reason.None;
            }
        }

        return servers.Length == 0 ? Reason.NoServer : Reason.NetworkDown;
    }

    // One family often comes up seconds before the other.
    private static bool AwaitsItsFamily(byte[] server, NetworkState state)
    {
        bool isIPv4 = server.Length == 4 || AddressText.IsMapped(server, 0);
        NetworkState otherAlone = isIPv4 ? NetworkState.HasIPv6 : NetworkState.HasIPv4;
        return (state & (NetworkState.HasIPv4 | NetworkState.HasIPv6)) == otherAlone && !Subnet.IsLoopback(server);
    }
}
