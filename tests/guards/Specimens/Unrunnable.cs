using System.Runtime.CompilerServices;

namespace NanoResolver.Guards.Specimens;

/// <summary>Read by the guards' own tests, never run: each member breaks one of nanoCLR's limits.</summary>
internal static class Unrunnable
{
    public static readonly byte[] Copy = Other.Table;

    public interface IDefault
    {
        int One() => 1;
    }

    public static T Same<T>(T value) => value;

    public static int UsesList() => new List<int>().Count;

    public static bool UsesNullable(int? value) => value.HasValue;

    public static byte[] AsksForEmpty() => Array.Empty<byte>();

    public static object Grid() => new int[2, 2];

    public static unsafe int OnStack(int count)
    {
        byte* bytes = stackalloc byte[count];
        return bytes[0];
    }

    public static int Checked(int value) => checked(value + 1);

    public static bool Filtered(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (IOException error) when (error.HResult == 28)
        {
            return false;
        }
    }

    public static void ClearsUp(Action work)
    {
        try
        {
            work();
        }
        finally
        {
            Quietly(work);
        }
    }

    public static void Rethrows(Action work)
    {
        try
        {
            work();
        }
        catch (IOException)
        {
            Quietly(work);
            throw;
        }
    }

    public static void Quietly(Action work)
    {
        try
        {
            work();
        }
        catch (IOException)
        {
        }
    }

    public static bool Flag(FileShare share) => share.HasFlag(FileShare.Read);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Native();

    public static string Nul() => "a\0b";

    public static string Named(Reason reason) => "reason " + reason;

    public static string Interpolated(Reason reason) => $"reason {reason}";

    public static class Other
    {
        public static readonly byte[] Table = new byte[1];
    }

    public sealed class Box<T>
    {
    }
}
