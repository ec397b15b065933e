namespace NanoResolver.Guards;

/// <summary>Each guard yields its faults as lines of text. These assert on them.</summary>
internal static class Faults
{
    public const string RefreshAdvice = "If the change is meant, run tests/guards/refresh.sh and commit the result.";

    public static void None(IEnumerable<string> faults, string advice = "")
    {
        string[] lines = faults.Distinct().ToArray();
        if (lines.Length > 0)
        {
            Assert.Fail($"{advice}\n{string.Join('\n', lines)}");
        }
    }

    public static void Include(IEnumerable<string> faults, string text) => Assert.Contains(text, string.Join('\n', faults));

    /// <summary>What each of two named lists has and the other lacks.</summary>
    public static IEnumerable<string> Differences(string first, IEnumerable<string> inFirst, string second, IEnumerable<string> inSecond) =>
        inFirst.Except(inSecond).Select(item => $"{first} has {item}, and {second} does not")
            .Concat(inSecond.Except(inFirst).Select(item => $"{second} has {item}, and {first} does not"));
}
