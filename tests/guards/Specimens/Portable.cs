namespace NanoResolver.Guards.Specimens;

/// <summary>Read by the guards' own tests, never run: nanoFramework compiles this, and desktop .NET lowers it to members of its own.</summary>
internal static partial class Portable
{
    public static string Interpolates(int count, string name) => $"{count} of {name}";

    public static string Joins(string name, char letter) => name + letter;

    public static int NoParams() => Count();

    public static int Searches(string[] names) => Array.IndexOf(names, "name", 0, 1);

    private static int Count(params string[] names) => names.Length;

    public static class Events
    {
        public static event EventHandler? Changed;

        public static void Raise(object gate)
        {
            lock (gate)
            {
                Changed?.Invoke(gate, EventArgs.Empty);
            }
        }
    }
}
