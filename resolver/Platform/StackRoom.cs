using System;
using System.Threading;

namespace NanoResolver.Platform;

/// <summary>
/// nanoCLR takes each stack frame from the heap, about 200 bytes, and copes badly when none is left: the calls that give a socket,
/// a file or a lock back fail too, a lock can stay half taken, and a call can be skipped without an exception.
/// So each stage of work checks first that it has room, while it holds nothing. tests/ondevice tests the amounts.
/// </summary>
internal static class StackRoom
{
    /// <summary>Frames for an answer from the cache, and to reach the next check.</summary>
    internal const int ForCache = 9;

    /// <summary>Frames for a query over UDP, with its socket, or for work on a table.</summary>
    internal const int ForQuery = 20;

    /// <summary>Throws OutOfMemoryException unless calls can nest this deep. It makes no garbage, since frames are reused.</summary>
    internal static void Require(int frames)
    {
        try
        {
            Nest(frames - 1);
            return;
        }
        catch (OutOfMemoryException)
        {
            // The free heap may only be in pieces too small for a frame. nanoCLR then compacts it as soon as it is idle.
        }

        Thread.Sleep(1);
        Nest(frames - 1);
    }

    /// <summary>The same without a second try, for code that may run while an exception is under way.</summary>
    internal static void Nest(int frames)
    {
        if (frames > 1)
        {
            Nest(frames - 1);
        }
    }
}
