using System.Collections;
using System.Linq;
using System.Text.Json;

namespace NanoResolver.Firmware;

internal static class JsonTree
{
    /// <summary>Turns what <see cref="JsonScreen"/> let through into Hashtable, ArrayList, string, int, bool and null.</summary>
    internal static Hashtable Parse(string text)
    {
        using JsonDocument document = JsonDocument.Parse(text);
        return (Hashtable)Convert(document.RootElement)!;
    }

    private static object? Convert(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => new Hashtable(element.EnumerateObject().ToDictionary(member => member.Name, member => Convert(member.Value))),
        JsonValueKind.Array => new ArrayList(element.EnumerateArray().Select(Convert).ToArray()),
        JsonValueKind.String => element.GetString(),
        JsonValueKind.Number => element.GetInt32(),
        JsonValueKind.Null => null,
        _ => element.GetBoolean(),
    };
}
