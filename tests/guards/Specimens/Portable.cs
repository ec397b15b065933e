namespace NanoResolver.Guards.Specimens;

/// <summary>Read by the guards' own tests, never run: nanoFramework compiles this, and desktop .NET lowers it to members of its own.</summary>
internal static partial class Portable
{
    public static event EventHandler? Changed;

    public static string Interpolates(int count, string name) => $"{count} of {name}";

    public static string Joins(string name, char letter) => name + letter;

    public static int NoParams() => Count();

    public static void Locks(object gate)
    {
        lock (gate)
        {
            Changed?.Invoke(gate, EventArgs.Empty);
        }
    }

    private static int Count(params string[] names) => names.Length;
}
