using System.ComponentModel;
using System.Diagnostics;

namespace NanoResolver.Desktop;

/// <summary>Runs nanoFramework's flashing tool. Arguments go to it as a list: no shell reads them.</summary>
internal static class Nanoff
{
    /// <summary>Returns the command as a person would type it.</summary>
    public static string Describe(IEnumerable<string> arguments) => string.Join(' ', arguments.Select(Quote).Prepend("nanoff"));

    /// <summary>Returns a word as a person would type it.</summary>
    public static string Quote(string word)
    {
        if (word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:".Contains(c) || c == Path.DirectorySeparatorChar))
        {
            return word;
        }

        return OperatingSystem.IsWindows() ? $"\"{word}\"" : $"'{word.Replace("'", @"'\''")}'";
    }

    /// <summary>Runs it on this terminal. It draws its progress with the cursor, which fails on a pipe.</summary>
    public static bool RunOnTerminal(IEnumerable<string> arguments)
    {
        using Process process = Start(new ProcessStartInfo(Locate(), arguments));
        process.WaitForExit();
        return process.ExitCode == 0;
    }

    /// <summary>Runs it and passes on what it prints. It exits with 0 after some failures, so those are read from its words.</summary>
    public static bool RunWatched(string[] arguments, TextWriter progress)
    {
        // Before it deploys network settings it always says that there is nothing to do.
        string[] signsOfFailure = arguments.Contains("--networkdeployment") ? [] : ["No operation was performed", "Error deploying content", "Exception deploying content"];
        using Process process = Start(new ProcessStartInfo(Locate(), arguments) { RedirectStandardOutput = true });
        bool failed = false;
        while (process.StandardOutput.ReadLine() is string line)
        {
            progress.WriteLine(line);
            failed |= signsOfFailure.Any(sign => line.Contains(sign, StringComparison.Ordinal));
        }

        process.WaitForExit();
        return process.ExitCode == 0 && !failed;
    }

    /// <summary>Looks on the PATH, then where <c>dotnet tool install -g</c> puts it. Never in the current folder, as Process.Start would.</summary>
    private static string Locate()
    {
        string tools = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".dotnet", "tools");
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Append(tools)
            .Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff"))
            .FirstOrDefault(File.Exists)
            ?? throw new CommandFailure("ENOENT", "NoNanoff", "nanoff is not installed.", "Install it with 'dotnet tool install -g nanoff'.");
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            throw new CommandFailure("EIO", "NoNanoff", exception.Message, "Install it again with 'dotnet tool update -g nanoff'.");
        }
    }
}
