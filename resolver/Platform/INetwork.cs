namespace NanoResolver.Platform;

/// <summary>The network, as the resolver needs it. Any thread may call any member, and none throws anything but OutOfMemoryException.</summary>
public interface INetwork
{
    /// <summary>
    /// The present state. Every look-up reads it, so it must be cheap and must not allocate:
    /// return the same object until something changes. A new object with the same content says that the link went and came back.
    /// </summary>
    NetworkFacts Facts { get; }

    /// <summary>
    /// Says that <see cref="Facts"/> may be out of date, because no server is known or none answers.
    /// The stack raises no event when only the name servers change.
    /// </summary>
    void Refresh();

    /// <summary>Returns the index (1 to 65535) of the interface with this name or decimal index, or 0 if there is none.</summary>
    int FindInterface(string name);

    /// <summary>Tells whether the peer is on a directly attached network, as a multicast DNS responder must be.</summary>
    bool IsOnLink(Peer peer);

    /// <summary>Opens a UDP socket on a local port. Returns null if the port is taken or no socket is left.</summary>
    IDatagramLink? OpenDatagram(int port);

    /// <summary>Starts a TCP connection and returns without waiting for it. Returns null if it cannot even start.</summary>
    IStreamLink? OpenStream(Peer peer);
}
