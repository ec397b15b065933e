using System.Text.RegularExpressions;
using NanoResolver.Firmware;

namespace NanoResolver.Desktop;

/// <summary>The words that Tab offers. They are read from the help, so a new command needs nothing here.</summary>
internal static class Completion
{
    /// <summary>Returns the words that can take the place of the last one in a line, which may be unfinished or empty.</summary>
    public static string[] Of(string line)
    {
        int start = line.LastIndexOf(' ') + 1;
        string typed = line[start..];
        string[] before = line[..start].ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return [.. Candidates(before, typed).Where(word => word.StartsWith(typed, StringComparison.OrdinalIgnoreCase)).Distinct()];
    }

    private static IEnumerable<string> Candidates(string[] before, string typed)
    {
        if (before is [] or ["help"])
        {
            return Help.WordsAfter("").Cast<string>();
        }

        string usage = Help.Usage(string.Join(' ', before.Take(2))) ?? Help.Usage(before[0]) ?? "";
        if (typed.StartsWith('-'))
        {
            return Regex.Matches(usage, "--[a-z-]+").Select(option => option.Value).Append("--json").Append("--help");
        }

        return before switch
        {
            [.., ['-', '-', ..] option] => ChoicesAfter(option, usage),
            [string command] => Help.WordsAfter(command).Cast<string>().Concat(command == "json" ? ChoicesAfter(command, usage) : []),
            ["query", _] => ChoicesAfter("NAME", usage),
            _ => [],
        };
    }

    /// <summary>Finds the likes of <c>inet|inet6</c> after a word of the usage.</summary>
    private static string[] ChoicesAfter(string word, string usage) =>
        Regex.Match(usage, Regex.Escape(word) + @" \[?(\w+(?:[|,]\w+)+)").Groups[1].Value.Split(['|', ','], StringSplitOptions.RemoveEmptyEntries);
}
