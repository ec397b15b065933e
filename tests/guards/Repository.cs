using System.Diagnostics;

[assembly: Parallelize(Scope = ExecutionScope.ClassLevel)]

namespace NanoResolver.Guards;

/// <summary>The checkout and what has been built from it.</summary>
internal static class Repository
{
    private static readonly DirectoryInfo s_output = new(AppContext.BaseDirectory);

    public static string Root { get; } = FindRoot();

    /// <summary>Set by refresh.sh: a test that compares a committed list writes the list first.</summary>
    public static bool Refreshing => Environment.GetEnvironmentVariable("REFRESH_GUARDS") == "1";

    /// <summary>NANO_PACKAGES, the folder of the real nanoFramework assemblies, if it is set.</summary>
    public static string? Packages => Environment.GetEnvironmentVariable("NANO_PACKAGES") is { Length: > 0 } folder ? folder : null;

    public static string PathOf(string relative) => Path.GetFullPath(relative.Replace('\\', '/'), Root);

    public static string Relative(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');

    /// <summary>A file of another project's output, in this build's configuration.</summary>
    public static string Built(string project, string file) => Path.Combine(s_output.Parent!.Parent!.FullName, project, s_output.Name, file);

    /// <summary>The lines of a committed list, less comments and blank lines.</summary>
    public static IEnumerable<string> Entries(string relative) =>
        File.ReadLines(PathOf(relative)).Where(line => line.Length > 0 && line[0] != '#');

    /// <summary>Runs a program to its end. The output is standard output, then standard error.</summary>
    public static (int Status, string Output) Run(ProcessStartInfo start, params string[] arguments)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        arguments.ToList().ForEach(start.ArgumentList.Add);
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output + errors.Result);
    }

    private static string FindRoot()
    {
        DirectoryInfo? folder = s_output;
        while (folder != null && !File.Exists(Path.Combine(folder.FullName, "Appliance.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException("The guards must run inside the checkout.");
    }
}
