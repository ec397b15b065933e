using System.Text.Json;
using NanoResolver.Firmware;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Desktop;

/// <summary>
/// The files that go on a board: the profile's defaults, and what a folder holds. A table or configuration that the folder
/// lacks is not touched on the board. Creating one checks that everything is readable and fits.
/// </summary>
internal sealed class Deployment
{
    public const string ManifestName = "deployment.json";
    private const int BlockBytes = 4096;

    // littlefs's own blocks, and the Wi-Fi settings and certificates that nanoFramework keeps on the same drive.
    private const int ReservedBytes = 6 * BlockBytes;

    private static readonly FlashFile[][] Groups =
    [
        [FlashFile.Configuration],
        [FlashFile.HostsA, FlashFile.HostsNew, FlashFile.HostsB],
        [FlashFile.AliasesA, FlashFile.AliasesNew, FlashFile.AliasesB],
        [FlashFile.DomainA, FlashFile.DomainNew, FlashFile.DomainB],
    ];

    private static readonly JsonSerializerOptions ManifestFormat = new() { WriteIndented = true, DefaultIgnoreCondition = System.Text.Json.Serialization.JsonIgnoreCondition.WhenWritingNull };

    private readonly BoardProfile _profile;

    // No source means "delete": the board's other slot of a table would otherwise win over the new one.
    private readonly List<(string Name, FileInfo? Source)> _files = [];

    public Deployment(BoardProfile profile, string? folder)
    {
        _profile = profile;
        Configuration = new Configuration().Apply(Configuration.DefaultsFileName, profile.GetDefaultsFile());
        if (folder == null)
        {
            return;
        }

        foreach (FlashFile[] group in Groups)
        {
            FileInfo[] files = [.. group.Select(file => new FileInfo(Path.Combine(folder, FileFlash.NameOf(file))))];
            if (files.Any(file => file.Exists))
            {
                _files.AddRange(files.OrderBy(file => !file.Exists).Select(file => (file.Name, file.Exists ? file : null)));
            }
        }

        if (_files.Count == 0 && !File.Exists(Path.Combine(folder, ManifestName)))
        {
            throw new CommandFailure("ENOENT", "NoFiles", $"'{folder}' holds no flash files.", "Make them with 'appliance provision'.");
        }

        ApplyConfiguration(Path.Combine(folder, Configuration.FileName));
        CheckRoom(folder);
    }

    /// <summary>The profile's defaults, with the folder's configuration over them.</summary>
    public Configuration Configuration { get; }

    /// <summary>The bytes of storage that the files take at the height of an edit.</summary>
    public long PeakBytes { get; private set; }

    /// <summary>The files that are written on the board.</summary>
    public IEnumerable<string> Names => _files.Where(file => file.Source != null).Select(file => file.Name).Prepend(Configuration.DefaultsFileName);

    /// <summary>Writes the profile's defaults and nanoff's file-deployment JSON into a folder, and returns the latter's path.</summary>
    public string Write(string folder)
    {
        string defaults = Path.Combine(folder, Configuration.DefaultsFileName);
        File.WriteAllBytes(defaults, _profile.GetDefaultsFile());

        // nanoff reads a relative path from its own current folder, so these are absolute.
        var files = _files.Prepend((Name: Configuration.DefaultsFileName, Source: new FileInfo(defaults)))
            .Select(file => new { DestinationFilePath = @"I:\" + file.Name, SourceFilePath = file.Source?.FullName });
        string manifest = Path.Combine(folder, ManifestName);
        File.WriteAllText(manifest, JsonSerializer.Serialize(new { Files = files }, ManifestFormat) + "\n");
        return manifest;
    }

    private static long InBlocks(long bytes) => (bytes + BlockBytes - 1) / BlockBytes * BlockBytes;

    private void ApplyConfiguration(string path)
    {
        if (File.Exists(path) && Configuration.Apply(Configuration.FileName, UserFiles.ReadBytes(path, Configuration.MaxBytes)).Problem is string problem)
        {
            throw new CommandFailure("EINVAL", "BadConfiguration", problem, "docs/configuration.md lists the keys.");
        }
    }

    /// <summary>An edit writes a whole new table beside the old one, and sorts its keys in temporary files.</summary>
    private void CheckRoom(string folder)
    {
        using OfflineStore store = new(folder);
        int entries = 0;
        long keys = 0;
        OfflineStore.Require(store.Resolver.Hosts.List((_, names) => (entries, keys) = (entries + 1, keys + 1 + names.Length)), "The hosts table");
        OfflineStore.Require(store.Resolver.Aliases.List((_, _) => keys += 3), "The host aliases");
        OfflineStore.Require(store.Resolver.Domain.Get(out _), "The domain name");

        long[] sizes = [BlockBytes, .. _files.Select(file => InBlocks(file.Source?.Length ?? 0))];
        PeakBytes = ReservedBytes + sizes.Sum() + sizes.Max() + InBlocks(keys * 64 / 10);
        if (PeakBytes > _profile.StorageBytes)
        {
            throw new CommandFailure(
                "ENOSPC",
                "TableTooBig",
                $"A hosts table of {entries} entries needs {PeakBytes / 1024} KB with room to edit, and the board's partition has {_profile.StorageBytes / 1024} KB.",
                "Use fewer entries, or a board with 8 MB of flash and a profile that says so (docs/flashing.md).");
        }
    }
}
