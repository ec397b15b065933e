namespace NanoResolver.Hal;

/// <summary>Joins a resolver to the system's sockets, flash, clock and randomness.</summary>
public static partial class DeviceResolver
{
    private static readonly object Gate = new();

    // Shared by every resolver started here, and kept for good: the network's events are static.
    private static SocketNetwork? _network;

    /// <summary>Starts a resolver with the default options. It uses the name servers that the network offers.</summary>
    public static Resolver Start() => Start(new ResolverOptions());

    /// <summary>Starts a resolver. It does not wait for the network, and writes nothing to flash.</summary>
    /// <exception cref="System.ArgumentException">An option is out of range.</exception>
    public static Resolver Start(ResolverOptions options)
    {
        lock (Gate)
        {
            _network ??= new SocketNetwork();
            return new Resolver(options, _network, new FileFlash(FlashFolder), _network.Clock, _network.Random);
        }
    }
}
