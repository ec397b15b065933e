namespace NanoResolver;

/// <summary>What nanoFramework keeps in System.Math, a package that the resolver does without.</summary>
internal static class Numbers
{
    internal static int Min(int a, int b) => a < b ? a : b;

    internal static int Max(int a, int b) => a > b ? a : b;

    internal static long Min(long a, long b) => a < b ? a : b;

    internal static long Max(long a, long b) => a > b ? a : b;
}
