using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace NanoResolver.Integration;

/// <summary>Runs the real <c>appliance</c> program in a temporary folder. Unless a test names a server, the network is flat.</summary>
internal sealed class ApplianceProcess : IDisposable
{
    internal string Folder { get; } = Directory.CreateTempSubdirectory("appliance test ").FullName;

    internal string Flash => Path.Combine(Folder, "flash");

    /// <summary>The only folder on the program's PATH, so that no test can start a real nanoff.</summary>
    internal string Tools => Path.Combine(Folder, "tools");

    internal string Write(string name, string content)
    {
        string path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, content);
        return path;
    }

    internal Process Start(params string[] arguments) => Process.Start(Describe(arguments))!;

    internal ProcessStartInfo Describe(params string[] arguments)
    {
        string[] flat = arguments.Contains("--server") || File.Exists(Path.Combine(Flash, "config.json")) ? [] : ["--server", "none"];
        string[] quiet = Loopback.InOwnNamespace ? [] : ["--multicast", "off"];
        string dotnet = Path.GetFullPath(Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));
        return new(dotnet, [Path.Combine(AppContext.BaseDirectory, "appliance.dll"), "--flash", Flash, .. quiet, .. flat, .. arguments])
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            Environment = { ["PATH"] = Tools, ["HOME"] = Folder, ["USERPROFILE"] = Folder, ["TMPDIR"] = Folder },
        };
    }

    internal Outcome Run(params string[] arguments) => Pipe("", arguments);

    internal Outcome Pipe(string input, params string[] arguments)
    {
        using Process process = Start(arguments);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromSeconds(60)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"appliance {string.Join(' ', arguments)} did not end.");
        }

        return new Outcome(process.ExitCode, output.Result, errors.Result);
    }

    /// <summary>Runs one command with --json, and checks its exit status and that it printed exactly one line.</summary>
    internal JsonElement Json(int status, params string[] arguments)
    {
        Outcome outcome = Run(["--json", .. arguments]);
        Assert.AreEqual(status, outcome.Status, outcome.Output + outcome.Errors);
        JsonElement reply = outcome.Replies.Single();
        Assert.AreEqual(status == 0, reply.GetProperty("ok").GetBoolean());
        return reply;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    internal sealed record Outcome(int Status, string Output, string Errors)
    {
        internal JsonElement[] Replies => [.. Output.TrimEnd('\n').Split('\n').Select(line => JsonSerializer.Deserialize<JsonElement>(line))];
    }
}

internal static class ReplyFields
{
    internal static string Text(this JsonElement reply, string name) => reply.GetProperty(name).ToString();

    internal static string[] List(this JsonElement reply, string name) => [.. reply.GetProperty(name).EnumerateArray().Select(item => item.ToString())];
}
