namespace NanoResolver.Guards.Specimens;

// The device never compiles this file, so the guards must not judge it.
internal static partial class Portable
{
    private static readonly List<string> s_names = new();

    public static string All() => string.Join(',', s_names.Select(name => name.Trim()));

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
}
