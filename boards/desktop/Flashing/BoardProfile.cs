using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using NanoResolver.Firmware;

namespace NanoResolver.Desktop;

/// <summary>One file of boards/esp32/profiles, or a user's own of the same shape.</summary>
/// <param name="Version">The format: 1.</param>
/// <param name="Target">nanoff's name for the nanoFramework firmware.</param>
/// <param name="DeploymentAddress">Where the app image goes, as nanoff's <c>--address</c> wants it.</param>
/// <param name="DeploymentBytes">The room there.</param>
/// <param name="StorageBytes">The size of drive I:.</param>
/// <param name="Defaults">Settings that the board uses where its configuration is silent.</param>
internal sealed partial record BoardProfile(int Version, string Target, string DeploymentAddress, int DeploymentBytes, int StorageBytes, JsonElement Defaults)
{
    private static readonly string[] Keys = ["version", "target", "deploymentAddress", "deploymentBytes", "storageBytes", "heapBytes", "defaults"];

    public static IEnumerable<string> Names => typeof(BoardProfile).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);

    /// <summary>The managed heap, for a board that has another than its target is known for. The key is optional.</summary>
    public int? HeapBytes { get; private init; }

    /// <summary>Finds a built-in profile, however its name is spelled (ESP32_C3, esp32c3), or reads a .json file.</summary>
    public static BoardProfile Load(string board)
    {
        if (board.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return Parse(UserFiles.ReadBytes(board, Configuration.MaxBytes), board);
        }

        string? name = Names.FirstOrDefault(name => Letters(name) == Letters(board));
        Arguments.Require(name != null, $"Unknown board '{board}'. Use {string.Join(", ", Names)}, or a profile's .json file.");
        using Stream resource = typeof(BoardProfile).Assembly.GetManifestResourceStream(name!)!;
        byte[] bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return Parse(bytes, name!);
    }

    public static bool IsTarget(string text) => TargetPattern().IsMatch(text);

    /// <summary>Returns the content of the board's defaults file.</summary>
    public byte[] GetDefaultsFile() => JsonSerializer.SerializeToUtf8Bytes(Defaults);

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static BoardProfile Parse(byte[] file, string source)
    {
        try
        {
            Arguments.Require(file.Length <= Configuration.MaxBytes, Configuration.TooLong);
            JsonElement root = JsonFile.Parse(file);
            foreach (JsonProperty member in root.EnumerateObject())
            {
                Arguments.Require(Keys.Contains(member.Name), $"unknown key \"{member.Name}\"");
            }

            JsonElement Value(string key) => root.TryGetProperty(key, out JsonElement value) ? value : throw new FormatException($"\"{key}\" is missing");
            int Number(string key) => Value(key).ValueKind == JsonValueKind.Number ? Value(key).GetInt32() : -1;
            string Text(string key) => Value(key).ValueKind == JsonValueKind.String ? Value(key).GetString()! : "";
            BoardProfile profile = new(Number("version"), Text("target"), Text("deploymentAddress"), Number("deploymentBytes"), Number("storageBytes"), Value("defaults"))
            {
                HeapBytes = root.TryGetProperty("heapBytes", out _) ? Number("heapBytes") : null,
            };
            profile.Check();
            return profile;
        }
        catch (FormatException mistake)
        {
            throw new CommandFailure("EINVAL", "BadProfile", $"The profile {source} is unusable: {mistake.Message}.", "docs/flashing.md describes profiles.");
        }
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_.]*\z")]
    private static partial Regex TargetPattern();

    private void Check()
    {
        const string Size = "must be a number from 1 to 99999999";
        Arguments.Require(Version == 1, "\"version\" must be the number 1");
        Arguments.Require(IsTarget(Target), "\"target\" must be a nanoff target name");
        Arguments.Require(IsPartitionAddress(DeploymentAddress), "\"deploymentAddress\" must be a multiple of 0x10000 in quotes, such as \"0x1B0000\"");
        Arguments.Require(DeploymentBytes > 0, $"\"deploymentBytes\" {Size}");
        Arguments.Require(StorageBytes > 0, $"\"storageBytes\" {Size}");
        Arguments.Require(HeapBytes is null or > 0, $"\"heapBytes\" {Size}");
        Arguments.Require(Defaults.ValueKind == JsonValueKind.Object, "\"defaults\" must be an object");
        if (new Configuration().Apply("defaults", GetDefaultsFile()).Problem is string problem)
        {
            throw new FormatException(problem.TrimEnd('.'));
        }
    }

    // An address that is a digit short would put the app over the firmware.
    private static bool IsPartitionAddress(string text) =>
        text.StartsWith("0x", StringComparison.Ordinal)
        && int.TryParse(text.AsSpan(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int address)
        && address > 0x10000 && address % 0x10000 == 0;
}
