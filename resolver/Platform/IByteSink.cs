using System;

namespace NanoResolver.Platform;

/// <summary>A file that is written from start to end. A failure other than lack of room is an IOException; Dispose never fails.</summary>
public interface IByteSink : IDisposable
{
    /// <summary>Appends the start of the buffer. Returns false if there is no room.</summary>
    bool Write(byte[] buffer, int count);

    /// <summary>Ends the file and makes it durable. Returns false if there is no room.</summary>
    bool Commit();
}
