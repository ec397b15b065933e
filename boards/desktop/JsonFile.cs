using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;
using NanoResolver.Firmware;

namespace NanoResolver.Desktop;

/// <summary>Reads a file as the configuration is read, so that it takes the same encodings and comments and gets the same complaints.</summary>
internal static class JsonFile
{
    /// <summary>Text comes back with '?' for what is not plain ASCII. The first mistake is a <see cref="FormatException"/> that names its line.</summary>
    public static JsonElement Parse(byte[] file)
    {
        JsonReader reader = new(file);
        return reader.Mistakes.Count == 0 ? JsonSerializer.SerializeToElement(ToNode(reader.Root)) : throw new FormatException((string?)reader.Mistakes[0]);
    }

    private static JsonNode? ToNode(object? value) => value switch
    {
        JsonMembers members => new JsonObject(Enumerable.Range(0, members.Count).Select(i => KeyValuePair.Create(members.KeyAt(i), ToNode(members.ValueAt(i))))),
        ArrayList items => new JsonArray([.. items.Cast<object?>().Select(ToNode)]),
        _ => JsonSerializer.SerializeToNode(value),
    };
}
