using System.IO;
using NanoResolver.Platform;

namespace NanoResolver.Firmware;

/// <summary>What a board lends the firmware: its console, the user's files, and TCP connections.</summary>
public interface IBoard
{
    /// <summary>Waits for at least one byte of console input. Returns the bytes stored, or 0 when the input has ended.</summary>
    int Read(byte[] buffer);

    /// <summary>Sends console output at once.</summary>
    /// <param name="buffer">UTF-8 text.</param>
    /// <param name="count">How many bytes of it.</param>
    /// <param name="error">True for a complaint to a person. A board with one channel ignores it.</param>
    void Write(byte[] buffer, int count, bool error);

    /// <summary>Shows a passing line, over the last one, if a person is watching. An empty text clears it.</summary>
    void ShowProgress(string text);

    /// <summary>Opens a user's file for reading, as a stream that can seek. Throws if it cannot.</summary>
    Stream OpenFile(string path);

    /// <summary>Creates or empties a user's file for writing. Throws if it cannot.</summary>
    Stream CreateFile(string path);

    /// <summary>Makes a TCP connection, tells who answered, and closes it.</summary>
    Reason Connect(Resolver resolver, string node, string service, out Peer? peer);
}
