using System.Text.Json;
using NanoResolver.Firmware;

namespace NanoResolver.Desktop;

/// <summary>
/// One object of a network file. As for nanoff, case does not matter in a key, and null or an empty text means "not given".
/// A mistake is a <see cref="FormatException"/>. None quotes a value, since the password may be in any place.
/// </summary>
internal sealed class NetworkSection
{
    private readonly Dictionary<string, JsonElement> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _name;

    /// <param name="name">The object's key, or an empty string for the whole file.</param>
    /// <param name="element">The object.</param>
    /// <param name="keys">The keys that nanoff reads in it. It passes over any other in silence.</param>
    public NetworkSection(string name, JsonElement element, string[] keys)
    {
        _name = name;
        string place = name == "" ? "the file" : $"\"{name}\"";
        Arguments.Require(element.ValueKind == JsonValueKind.Object, $"{place} must be a JSON object, in braces.");
        foreach ((int index, JsonProperty member) in element.EnumerateObject().Index())
        {
            string? key = keys.FirstOrDefault(key => key.Equals(member.Name, StringComparison.OrdinalIgnoreCase));
            if (key != null)
            {
                Require(_values.TryAdd(key, member.Value), key, "is given twice");
            }
            else if (!IsRemark(member.Name))
            {
                // Only a word that is nearly one of nanoff's is safe to repeat.
                string suggestion = Spelling.Suggest(member.Name, keys);
                string quoted = suggestion != "" && member.Name.All(char.IsAsciiLetter) ? $", \"{member.Name}\"," : "";
                string advice = suggestion != "" ? suggestion : $" It knows {string.Join(", ", keys)}.";
                throw new FormatException($"key {index + 1} of {place}{quoted} is unknown to nanoff.{advice}");
            }
        }
    }

    /// <summary>JSON has no comments, so people write them as keys.</summary>
    public static bool IsRemark(string key) => key is ['_' or '$' or '#' or '/', ..] || key.StartsWith("comment", StringComparison.OrdinalIgnoreCase);

    public NetworkSection? Section(string key, string[] keys) => Find(key) is JsonElement value ? new(key, value, keys) : null;

    public string? Text(string key)
    {
        if (Find(key) is not JsonElement value)
        {
            return null;
        }

        Require(value.ValueKind == JsonValueKind.String, key, "must be text, in quotes");
        string text = value.GetString()!;
        Require(!text.Contains('\uFFFD'), key, "has a letter that is not in UTF-8. Save the file as UTF-8");
        return text == "" ? null : text;
    }

    /// <summary>Returns the choice as <paramref name="choices"/> spells it.</summary>
    public string? Choice(string key, params string[] choices)
    {
        string? text = Text(key);
        string? choice = choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        Require(text == null || choice != null, key, $"must be one of {string.Join(", ", choices)}");
        return choice;
    }

    public bool? Flag(string key)
    {
        bool isGiven = _values.TryGetValue(key, out JsonElement value);
        Require(!isGiven || value.ValueKind is JsonValueKind.True or JsonValueKind.False, key, "must be true or false, without quotes");
        return isGiven ? value.GetBoolean() : null;
    }

    public void CheckByte(string key) => Require(
        !_values.TryGetValue(key, out JsonElement value) || (value.ValueKind == JsonValueKind.Number && value.TryGetByte(out _)),
        key,
        "must be a whole number up to 255, without quotes");

    /// <summary>nanoff would also take 192.168.1 and 192.168.010.1, for other addresses than they seem.</summary>
    public byte[]? Address(string key)
    {
        string? text = Text(key);
        byte[]? address = Netdb.InetPton(text);
        Require(text == null || address is { Length: 4 }, key, "must be four numbers up to 255, like 192.0.2.1");
        return address;
    }

    public void Require(bool condition, string key, string rule) => Arguments.Require(condition, $"{NameOf(key)} {rule}.");

    public string NameOf(string key) => _name == "" ? $"\"{key}\"" : $"\"{_name}.{key}\"";

    private JsonElement? Find(string key) => _values.TryGetValue(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;
}
