namespace NanoResolver.Platform;

/// <summary>One UDP socket, used for one look-up, by one thread at a time. No member throws anything but OutOfMemoryException.</summary>
public interface IDatagramLink
{
    /// <summary>
    /// Sends a datagram without waiting. Returns false only if the peer cannot be reached at all;
    /// a passing failure counts as a packet lost on the way.
    /// </summary>
    bool Send(byte[] buffer, int length, Peer to);

    /// <summary>Waits until <see cref="Receive"/> has something to report. Returns false if the time ran out first.</summary>
    bool Wait(int milliseconds);

    /// <summary>Takes one datagram without waiting. What does not fit the buffer is dropped.</summary>
    /// <param name="buffer">Receives the datagram.</param>
    /// <param name="from">The sender, or null if there was no datagram after all.</param>
    /// <returns>The bytes stored, or -1 if the link has failed for good.</returns>
    int Receive(byte[] buffer, out Peer? from);

    /// <summary>Releases the socket.</summary>
    void Close();
}
