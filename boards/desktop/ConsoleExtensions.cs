using NanoResolver.Firmware;

namespace NanoResolver.Desktop;

/// <summary>What the desktop commands need beyond the firmware's own argument reader and reply.</summary>
internal static class ConsoleExtensions
{
    /// <summary>Takes an option that names a file or folder. The path is made absolute, so that no tool can take it for an option.</summary>
    public static string? TakePath(this Arguments arguments, string option)
    {
        string? path = arguments.Take(option);
        Arguments.Require(path != "", $"{option} needs a path.");
        return path == null ? null : Path.GetFullPath(path);
    }

    /// <summary>They are comments, so that the output of a dry run stays a script.</summary>
    public static void SayWarnings(this Reply reply, List<string> warnings) => warnings.ForEach(warning => reply.Say($"# warning: {warning}"));

    public static void AddList(this Reply reply, string name, IEnumerable<string> items)
    {
        reply.OpenList(name);
        foreach (string item in items)
        {
            reply.Add(null, item);
        }

        reply.Close();
    }
}
