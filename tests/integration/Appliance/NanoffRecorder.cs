namespace NanoResolver.Integration;

/// <summary>A script that stands on the PATH as nanoff, and records what it is given.</summary>
internal static class NanoffRecorder
{
    /// <summary>Also writes app.bin, the least that passes for an image.</summary>
    internal static void InstallNanoff(this ApplianceProcess appliance, string lastLine)
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Inconclusive("The recorder is a shell script.");
            return;
        }

        appliance.Write("app.bin", "NFMRK1");
        string script = appliance.Write("tools/nanoff", $"#!/bin/sh\n{{ printf '%s|' \"$@\"; echo; }} >>calls\necho working\n{lastLine}\n");
        File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    /// <summary>Installs a nanoff that keeps the file after an option, for <see cref="FileGivenToNanoff"/>.</summary>
    internal static void InstallNanoffThatKeeps(this ApplianceProcess appliance, string option, string lastLine = "") =>
        appliance.InstallNanoff($"while [ $# -gt 1 ]; do [ \"$1\" != {option} ] || /bin/cp \"$2\" given; shift; done\n{lastLine}");

    internal static string FileGivenToNanoff(this ApplianceProcess appliance) => Path.Combine(appliance.Folder, "given");

    /// <summary>One line a run, with a bar after each argument.</summary>
    internal static string[] NanoffCalls(this ApplianceProcess appliance)
    {
        string log = Path.Combine(appliance.Folder, "calls");
        return File.Exists(log) ? File.ReadAllLines(log) : [];
    }
}
