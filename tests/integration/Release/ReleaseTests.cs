using System.Text.Json;
using NanoResolver.Integration.Storage;

namespace NanoResolver.Integration;

/// <summary>
/// The folder 0.1 holds what release 0.1 (commit e826924) wrote: a flash folder, its board profiles, and its replies to a session
/// of commands on them. It is a record. If a test here fails, mend the product.
/// </summary>
[TestClass]
public sealed class ReleaseTests : IDisposable
{
    /// <summary>Stands in the record for a value that may change, such as the words of a message.</summary>
    private const string Any = "*";

    private static readonly string Record = ScratchFolder.InCheckout("tests", "integration", "Release", "0.1");

    private readonly ApplianceProcess _appliance = new();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    public void Files_of_the_release_open_whole_and_its_commands_keep_every_field()
    {
        foreach (string file in Directory.GetDirectories(Record).SelectMany(Directory.GetFiles))
        {
            FileInfo copy = new(Path.Combine(_appliance.Folder, Path.GetRelativePath(Record, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        List<string> losses = [];
        foreach (JsonElement step in File.ReadLines(Path.Combine(Record, "session.jsonl")).Select(Parse))
        {
            JsonElement reply = _appliance.Json(step.GetProperty("status").GetInt32(), step.Text("command").Split(' '));
            losses.AddRange(Losses(step.GetProperty("reply"), reply, step.Text("command") + ": reply"));
        }

        Assert.AreEqual("", string.Join('\n', losses));
    }

    [TestMethod]
    [DataRow("""{"a":"new","b":[{"c":1,"more":2}],"more":3}""", "")]
    [DataRow("""{"b":[{"c":1}]}""", "reply.a is gone")]
    [DataRow("""{"a":0,"b":[{"c":"1"}]}""", "reply.b[0].c was 1, and is \"1\"")]
    [DataRow("""{"a":0,"b":[]}""", """reply.b was [{"c":1}], and is []""")]
    public void A_reply_may_gain_fields_but_not_lose_or_change_one(string reply, string losses) =>
        Assert.AreEqual(losses, string.Concat(Losses(Parse("""{"a":"*","b":[{"c":1}]}"""), Parse(reply), "reply")));

    private static JsonElement Parse(string json) => JsonSerializer.Deserialize<JsonElement>(json);

    private static IEnumerable<string> Losses(JsonElement then, JsonElement now, string path) => (then.ValueKind, now.ValueKind) switch
    {
        (JsonValueKind.Object, JsonValueKind.Object) => then.EnumerateObject().SelectMany(field =>
            now.TryGetProperty(field.Name, out JsonElement value) ? Losses(field.Value, value, $"{path}.{field.Name}") : [$"{path}.{field.Name} is gone"]),
        (JsonValueKind.Array, JsonValueKind.Array) when then.GetArrayLength() == now.GetArrayLength() =>
            then.EnumerateArray().SelectMany((item, i) => Losses(item, now[i], $"{path}[{i}]")),
        _ when then.ToString() == Any || JsonElement.DeepEquals(then, now) => [],
        _ => [$"{path} was {then.GetRawText()}, and is {now.GetRawText()}"],
    };
}
