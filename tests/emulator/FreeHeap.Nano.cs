using System;
using System.Threading;
using GC = nanoFramework.Runtime.Native.GC;

namespace NanoResolver.Emulator;

/// <summary>Prints the heap that is left when Main starts, after the static constructors of every loaded assembly.</summary>
internal static class FreeHeap
{
    public static void Main()
    {
        GC.Run(true);
        Thread.Sleep(20);
        Console.WriteLine("free " + GC.Run(true).ToString());
    }
}
