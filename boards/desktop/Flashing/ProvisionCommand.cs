using NanoResolver.Firmware;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Desktop;

/// <summary><c>appliance provision</c>: builds the files in a temporary folder, so that a refusal leaves the output as it was.</summary>
internal static class ProvisionCommand
{
    public static void Run(IBoard board, Arguments arguments, Reply reply)
    {
        string? output = arguments.TakePath("--out");
        string boardName = arguments.Take("--board") ?? "esp32-c3";
        string? target = arguments.Take("--target");
        string? hosts = arguments.TakePath("--hosts");
        string? domain = arguments.Take("--domain");
        string? configuration = arguments.TakePath("--config");
        arguments.Expect(0, 0);
        Arguments.Require(output != null, "Give --out DIR, the folder for the files.");
        List<string> warnings = [];
        TargetBoard targetBoard = new(boardName, target, warnings);
        BoardProfile profile = targetBoard.Profile;
        CheckOutput(output!);

        using TemporaryFolder scratch = new();
        using OfflineStore store = new(scratch.Path);
        using UserFile? file = hosts == null ? null : new UserFile(board.OpenFile(hosts));
        HostsMerge? merge = file == null ? null : new HostsMerge(board, file, reply);
        if (merge != null && !Fill(store.Resolver.Hosts, merge))
        {
            return;
        }

        if (domain != null)
        {
            // As with the table: an empty name must be a file too.
            OfflineStore.Require(store.Resolver.Domain.Set(domain == "" ? "placeholder" : domain), "--domain");
            OfflineStore.Require(store.Resolver.Domain.Set(domain), "--domain");
        }

        if (configuration != null)
        {
            File.WriteAllBytes(Path.Combine(scratch.Path, Configuration.FileName), UserFiles.ReadBytes(configuration, Configuration.MaxBytes));
        }

        // The first deployment only checks: its paths are the temporary ones.
        File.WriteAllText(Path.Combine(scratch.Path, Deployment.ManifestName), "");
        new BoardFit(targetBoard, new Deployment(profile, scratch.Path).Configuration, warnings).Check();
        Publish(scratch.Path, output!);
        Deployment deployment = new(profile, output);

        reply.ValueColumn = 14;
        reply.Add("deployment", deployment.Write(output!));
        reply.AddList("files", deployment.Names);
        reply.Add("peakBytes", deployment.PeakBytes);
        reply.Add("storageBytes", profile.StorageBytes);
        merge?.Report();
        reply.SayWarnings(warnings);
        if (reply.Json)
        {
            reply.AddList("warnings", warnings);
        }

        reply.Say("");
        string targetOption = target == null ? "" : $" --target {target}";
        reply.Say($"Next: appliance flash --board {Nanoff.Quote(boardName)}{targetOption} --port PORT --files {Nanoff.Quote(output!)}");
    }

    /// <summary>An edit that changes nothing writes nothing, yet an empty table must be a file, or the board would keep its old one.</summary>
    private static bool Fill(HostsTable table, HostsMerge merge)
    {
        OfflineStore.Require(table.Add("192.0.2.0", "placeholder.invalid"), "The hosts table");
        return merge.Run(table, replace: true);
    }

    private static void CheckOutput(string folder)
    {
        if (File.Exists(folder)
            || Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()
                && !(File.Exists(Path.Combine(folder, Deployment.ManifestName)) && File.Exists(Path.Combine(folder, Configuration.DefaultsFileName))))
        {
            throw new CommandFailure("EINVAL", "OutputInUse", $"'{folder}' holds files that provision did not make.", "Give a new or empty folder.");
        }
    }

    private static void Publish(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (string name in Enum.GetValues<FlashFile>().Select(FileFlash.NameOf).Where(name => name != Configuration.DefaultsFileName).Append(Deployment.ManifestName))
        {
            if (File.Exists(Path.Combine(from, name)))
            {
                File.Copy(Path.Combine(from, name), Path.Combine(to, name), overwrite: true);
            }
            else
            {
                File.Delete(Path.Combine(to, name));
            }
        }
    }
}
