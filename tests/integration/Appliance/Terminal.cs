using System.Diagnostics;
using System.Text.RegularExpressions;

namespace NanoResolver.Integration;

/// <summary>The <c>appliance</c> program in a real terminal: a tmux server of the test's own.</summary>
internal sealed class Terminal : IDisposable
{
    private const string ThenShowStatus = "trap : INT; \"$@\"; echo \"status $?\"; read -r _";

    private readonly string _tmux = Needs.Program("tmux", "tmux");
    private readonly string _socket;

    internal Terminal(ApplianceProcess appliance, string type, params string[] arguments)
    {
        _socket = Path.Combine(appliance.Folder, Path.GetRandomFileName());
        ProcessStartInfo program = appliance.Describe(arguments);
        Tmux(
        [
            "new-session", "-d", "-x", "100", "-y", "60", "-c", appliance.Folder, "/bin/sh", "-c", ThenShowStatus, "sh",
            "/usr/bin/env", $"TERM={type}", $"HOME={appliance.Folder}", $"XDG_DATA_HOME={appliance.Folder}", program.FileName, .. program.ArgumentList,
        ]);
    }

    /// <summary>Types texts, and keys by tmux's names.</summary>
    internal void Type(params string[] keys) => Tmux(["send-keys", .. keys]);

    /// <summary>Waits until the screen matches, and returns it without its empty end.</summary>
    internal string Expect(string pattern)
    {
        string screen = "";
        for (int look = 0; look < 600; look++)
        {
            screen = Tmux(["capture-pane", "-p"]).TrimEnd();
            if (Regex.IsMatch(screen, pattern))
            {
                return screen;
            }

            Thread.Sleep(50);
        }

        throw new AssertFailedException($"The screen does not match {pattern}:\n{screen}");
    }

    public void Dispose() => Tmux(["kill-server"]);

    private string Tmux(string[] arguments)
    {
        using Process tmux = Process.Start(new ProcessStartInfo(_tmux, ["-f", "/dev/null", "-S", _socket, .. arguments]) { RedirectStandardOutput = true })!;
        string output = tmux.StandardOutput.ReadToEnd();
        tmux.WaitForExit();
        return output;
    }
}
