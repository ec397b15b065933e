namespace NanoResolver.Guards.Specimens;

/// <summary>Read by the guards' own tests, never run: the ways to make garbage on nanoCLR.</summary>
internal static class Wasteful
{
    public interface ISource
    {
        object Next();
    }

    public static string Literal() => "text";

    public static int Struct(int value)
    {
        Pair pair = default;
        pair.First = value;
        return pair.First;
    }

    public static object Boxed(int value) => value;

    public static byte[] Array() => new byte[4];

    public static object Object() => new();

    public static string Trimmed(string text) => text.Trim();

    public static int Indirect() => Array().Length;

    public static object ThroughInterface(ISource source) => source.Next();

    public static int Throws(string text) => text.Length > 0 ? text[0] : throw new ArgumentException("empty", nameof(text));

    public struct Pair
    {
        public int First;
    }

    public sealed class Source : ISource
    {
        object ISource.Next() => new();
    }
}
