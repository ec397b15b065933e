using System.Text.Json;

namespace NanoResolver.Integration;

/// <summary><c>cache save</c> of the real program, with real files, the computer's date and its own network.</summary>
[TestClass]
public sealed class SavedCacheTests : IDisposable
{
    private readonly ApplianceProcess _appliance = new();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    public void The_next_start_answers_without_a_packet_and_writes_nothing_until_a_flush()
    {
        using ServerProcess server = Unbound.Start(Unbound.Record("plc.test. 3600 A 192.0.2.1"));
        JsonElement[] Run(string script) => _appliance.Pipe(script, "--json", "--server", server.Address).Replies;

        JsonElement[] first = Run("gethostbyname plc.test\ncache save\ncache save\n");
        Assert.AreEqual(("1", "True", "False"), (first[1].Text("saved"), first[1].Text("written"), first[2].Text("written")));

        JsonElement[] second = Run("gethostbyname plc.test\nstats\ncache save\n");
        Assert.AreEqual(("cache", "0", "False"), (second[0].Text("source"), second[1].Text("queries"), second[2].Text("written")));
        Assert.AreEqual("[]", _appliance.Json(0, "cache").Text("entries"), "Another list of servers.");

        Run("flush\n");
        Assert.AreEqual("dns", Run("gethostbyname plc.test\n")[0].Text("source"));
    }

    [TestMethod]
    public void Flush_with_nothing_saved_leaves_flash_alone()
    {
        _appliance.Json(0, "flush");
        Assert.IsFalse(Directory.Exists(_appliance.Flash));
    }
}
