using System;
using GC = nanoFramework.Runtime.Native.GC;

namespace NanoResolver.OnDevice;

/// <summary>Fills the heap.</summary>
internal sealed class Ballast
{
    private const int LargestPiece = 16_384;

    private object?[]? _pieces;
    private byte[]? _room;

    /// <summary>Takes the heap to the brim, but for one gap of about this size.</summary>
    public void FillBut(int bytes)
    {
        // What waits for its finalizer would be freed in the middle of the trial.
        GC.Run(false);
        System.GC.WaitForPendingFinalizers();
        GC.Run(true);
        _room = new byte[bytes];
        for (int piece = LargestPiece; piece > 0; piece /= 4)
        {
            Take(piece);
        }

        _room = null;
    }

    /// <summary>Leaves about this much free, and the rest garbage that has not been collected yet.</summary>
    public void LitterBut(int bytes)
    {
        FillBut(bytes);
        GC.Run(false);
        Release();
    }

    public void Release() => _pieces = null;

    private void Take(int piece)
    {
        try
        {
            while (true)
            {
                _pieces = new object?[] { _pieces, new byte[piece] };
            }
        }
        catch (OutOfMemoryException)
        {
            // Smaller pieces may still fit.
        }
    }
}
