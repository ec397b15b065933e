using System.Runtime.CompilerServices;

namespace NanoResolver;

/// <summary>How a message came.</summary>
[ExcludeType]
internal static class Route
{
    internal const int Datagram = 0;
    internal const int Multicast = 1;
    internal const int Stream = 2;

    /// <summary>Over TCP, and longer than the buffer.</summary>
    internal const int ClippedStream = 3;
}
