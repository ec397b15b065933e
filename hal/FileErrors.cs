using System;
using System.IO;

namespace NanoResolver.Hal;

/// <summary>nanoCLR reports a failure of its file driver as a bare <see cref="Exception"/>, where the store expects an IOException.</summary>
internal static class FileErrors
{
    internal static bool IsFromDriver(Exception error) => ReferenceEquals(error.GetType(), typeof(Exception));

    /// <summary>For a handler that goes on to rethrow: throws an IOException in the place of the driver's.</summary>
    internal static void Translate(Exception error)
    {
        if (IsFromDriver(error))
        {
            throw new IOException(string.Empty, error);
        }
    }
}
