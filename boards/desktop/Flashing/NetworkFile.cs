using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace NanoResolver.Desktop;

/// <summary>The file of <c>--network</c>, as people save it, and as nanoff needs it. It holds a password, so no complaint quotes it.</summary>
internal sealed class NetworkFile
{
    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\x1A';

    private static readonly JsonDocumentOptions Forgiving = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
    private static readonly JsonNodeOptions AnyCase = new() { PropertyNameCaseInsensitive = true };

    private readonly string _path;

    // Null if nanoff reads the file rightly as it is.
    private readonly string? _rewritten;

    public NetworkFile(string path, string port, NetworkRules rules)
    {
        _path = path;
        string asNanoffReadsIt = UserFiles.ReadText(path);
        string text = WithoutMarks(IsUnmarkedUtf16(asNanoffReadsIt) ? ReadUnmarkedUtf16(path) : asNanoffReadsIt);
        try
        {
            using JsonDocument document = JsonDocument.Parse(text.Length > 0 ? text : "{}", Forgiving);
            rules.Check(document.RootElement, port);
            JsonObject settings = WithoutRemarks(document.RootElement);
            bool isPadded = PadForNanoff(settings);
            _rewritten = isPadded || !IsStrictJson(asNanoffReadsIt) ? settings.ToJsonString() : null;
        }
        catch (JsonException mistake)
        {
            throw Refusal($"line {mistake.LineNumber + 1} is not valid JSON. Look for a missing comma or quote; a backslash is written \\\\.");
        }
        catch (InvalidOperationException)
        {
            throw Refusal("a \\u escape stands for half a letter.");
        }
        catch (FormatException mistake)
        {
            throw Refusal(mistake.Message);
        }
    }

    /// <summary>Whether <see cref="PathForNanoff"/> writes a copy.</summary>
    public bool NeedsCopy => _rewritten != null;

    /// <summary>Returns the file's own path or, if nanoff would misread that, the path of a plain copy in a private folder.</summary>
    public string PathForNanoff(TemporaryFolder scratch)
    {
        if (_rewritten == null)
        {
            return _path;
        }

        string copy = Path.Combine(scratch.Path, "network.json");
        File.WriteAllText(copy, _rewritten);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(copy, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        return copy;
    }

    public CommandFailure Refusal(string problem) => new("EINVAL", "BadNetworkFile", $"'{_path}': {problem}", "docs/flashing.md has an example.");

    /// <summary>JSON begins with an ASCII character, which UTF-16 pairs with a zero.</summary>
    private static bool IsUnmarkedUtf16(string text) => text is ['\0', not '\0', ..] or [not '\0', '\0', ..];

    private static string ReadUnmarkedUtf16(string path)
    {
        byte[] bytes = UserFiles.ReadBytes(path, UserFiles.TextLimit);
        return (bytes[0] == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode).GetString(bytes);
    }

    /// <summary>Lines end in LF afterwards, so that a complaint counts them rightly.</summary>
    private static string WithoutMarks(string text) =>
        text.TrimStart(ByteOrderMark).TrimEnd().TrimEnd(DosEndOfFile, '\0').Replace("\r\n", "\n").Replace('\r', '\n');

    private static bool IsStrictJson(string text)
    {
        try
        {
            JsonDocument.Parse(text).Dispose();
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>A key that is a remark may stand several times, which a <see cref="JsonObject"/> does not allow.</summary>
    private static JsonObject WithoutRemarks(JsonElement section) => new(
        section.EnumerateObject().Where(member => !NetworkSection.IsRemark(member.Name)).Select(member => KeyValuePair.Create(
            member.Name,
            member.Value.ValueKind == JsonValueKind.Object ? WithoutRemarks(member.Value) : JsonSerializer.SerializeToNode(member.Value))),
        AnyCase);

    /// <summary>
    /// nanoff stores as many bytes of a name or password as it has characters, so "Café" would lose its last byte.
    /// A zero at the end for each further byte makes up for that. Returns whether any was added.
    /// </summary>
    private static bool PadForNanoff(JsonObject settings)
    {
        bool isPadded = false;
        foreach (JsonObject section in settings.Select(member => member.Value).OfType<JsonObject>())
        {
            foreach (string key in new[] { "Ssid", "Password" })
            {
                if ((string?)section[key] is string text && !Ascii.IsValid(text))
                {
                    section[key] = text.PadRight(Encoding.UTF8.GetByteCount(text), '\0');
                    isPadded = true;
                }
            }
        }

        return isPadded;
    }
}
