using System;
using System.Threading;
using GC = nanoFramework.Runtime.Native.GC;

namespace NanoResolver.OnDevice;

/// <summary>
/// Measures the garbage of one call. nanoCLR tells its free heap only by collecting, so this finds what some calls left free
/// by allocating until the next collection. The difference between one call and several leaves out what the first one sets up.
/// </summary>
internal static class GarbageMeter
{
    private const int MostCalls = 16;
    private const int BlockBytes = 12;
    private const int ProbeLength = 40;

    // With its header, in whole heap blocks of 12 bytes.
    private const int ProbeBytes = 60;

    private const int CollectedMeanwhile = int.MinValue;

    private static byte[]? _probe;

    public static int BytesPerCall(Action call)
    {
        call();
        int ofOne = UsedBy(call, 1);
        for (int more = MostCalls; more > 0 && ofOne != CollectedMeanwhile; more /= 2)
        {
            int ofMore = UsedBy(call, 1 + more);
            if (ofMore != CollectedMeanwhile)
            {
                return ofMore > ofOne ? ToWholeBlocks((ofMore - ofOne) / more) : 0;
            }
        }

        throw new ExpectationException("two calls make more garbage than the free heap holds");
    }

    /// <summary>The probes blur the figure by a few bytes.</summary>
    private static int ToWholeBlocks(int bytes) => (bytes + BlockBytes / 2) / BlockBytes * BlockBytes;

    private static int UsedBy(Action call, int times)
    {
        // The first collection starts the finalizers, and the second takes what they leave.
        GC.Run(true);
        Thread.Sleep(50);
        int start = (int)GC.Run(true);

        WeakReference witness = new(new object());
        for (int i = 0; i < times; i++)
        {
            call();
        }

        int free = 0;
        for (; witness.IsAlive; free += ProbeBytes)
        {
            _probe = new byte[ProbeLength];
        }

        return free == 0 ? CollectedMeanwhile : start - free;
    }
}
