using System;

namespace NanoResolver;

/// <summary>The array helpers that nanoFramework's mscorlib lacks.</summary>
internal static class Bytes
{
    internal static bool AreEqual(byte[] a, int aAt, byte[] b, int bAt, int length)
    {
        // From the end, where addresses differ.
        while (--length >= 0)
        {
            if (a[aAt + length] != b[bAt + length])
            {
                return false;
            }
        }

        return true;
    }

    internal static bool AreZero(byte[] bytes, int at, int length)
    {
        while (--length >= 0)
        {
            if (bytes[at + length] != 0)
            {
                return false;
            }
        }

        return true;
    }

    internal static byte[] Slice(byte[] bytes, int at, int length)
    {
        byte[] copy = new byte[length];
        Array.Copy(bytes, at, copy, 0, length);
        return copy;
    }

    internal static int Read16(byte[] bytes, int at) => bytes[at] << 8 | bytes[at + 1];

    internal static void Write16(byte[] bytes, int at, int value)
    {
        bytes[at] = (byte)(value >> 8);
        bytes[at + 1] = (byte)value;
    }
}
