namespace NanoResolver.Firmware;

/// <summary>The pairs in which a string holds a code point over U+FFFF.</summary>
internal static class Utf16
{
    internal const int FirstPaired = 0x10000;

    private const int FirstHigh = 0xD800;
    private const int FirstLow = 0xDC00;
    private const int HalfMask = 0x3FF;

    internal static bool IsHigh(int unit) => (unit & ~HalfMask) == FirstHigh;

    internal static bool IsLow(int unit) => (unit & ~HalfMask) == FirstLow;

    internal static int Join(int high, int low) => FirstPaired + (((high & HalfMask) << 10) | (low & HalfMask));

    internal static char HighOf(int c) => (char)(FirstHigh + ((c - FirstPaired) >> 10));

    internal static char LowOf(int c) => (char)(FirstLow + (c & HalfMask));
}
