namespace NanoResolver.Platform;

/// <summary>One TCP connection, which may still be connecting. One thread uses it at a time. No member throws anything but OutOfMemoryException.</summary>
public interface IStreamLink
{
    /// <summary>Sends all the bytes or none. Returns the length if sent, 0 while still connecting, -1 if the connection failed.</summary>
    int Send(byte[] buffer, int length);

    /// <summary>Waits for bytes, or for the connection to be made if it is not yet.</summary>
    /// <returns>The bytes stored, 0 if there are none yet, -1 if the connection failed or the peer closed it.</returns>
    int Receive(byte[] buffer, int offset, int count, int milliseconds);

    /// <summary>Ends the connection, or the attempt, without waiting.</summary>
    void Close();
}
