using System.Text.Json;
using NanoResolver.Discovery;

namespace NanoResolver.Integration;

/// <summary>Replies of real servers, replayed, against what dnspython decodes from them.</summary>
[TestClass]
public sealed class CapturedReplyTests
{
    [TestMethod]
    [DataRow(false, DisplayName = "over UDP")]
    [DataRow(true, DisplayName = "over TCP")]
    public void Every_address_and_pointer_reply_gives_its_recorded_result(bool overTcp)
    {
        Capture[] captures = [.. ReadCaptures().Where(capture => capture.Type is "A" or "AAAA" or "PTR")];
        Assert.IsNotEmpty(captures);

        foreach (Capture capture in captures)
        {
            using ScriptedServer server = Serve(capture, overTcp);
            using LiveResolver live = new(server.Peer);
            Found found = capture.Type == "PTR"
                ? Found.ByAddress(live.Resolver, string.Join('.', capture.Name.Split('.').Take(4).Reverse()))
                : Found.ByName(live.Resolver, capture.Name, capture.Type == "A" ? Family.Inet : Family.Inet6);

            string label = $"{capture.Source}: {capture.Name} {capture.Type} gave {found}";
            Assert.AreEqual(capture.Rcode == "NXDOMAIN" ? Reason.NameNotFound : capture.Values.Length == 0 ? Reason.NoData : Reason.None, found.Reason, label);
            if (capture.Type == "PTR")
            {
                Assert.AreEqual(capture.Values[0], found.Name, label);
            }
            else if (found.Reason == Reason.None)
            {
                Assert.AreEqual(capture.Canonical, found.Name, StringComparer.OrdinalIgnoreCase, label);
                CollectionAssert.AreEqual(capture.Values, found.Addresses, label);
            }
        }
    }

    [TestMethod]
    [DataRow(false, DisplayName = "over UDP")]
    [DataRow(true, DisplayName = "over TCP")]
    public void Every_txt_reply_gives_its_recorded_result(bool overTcp)
    {
        Capture[] captures = [.. ReadCaptures().Where(capture => capture.Type == "TXT")];
        Assert.IsNotEmpty(captures);

        foreach (Capture capture in captures)
        {
            using ScriptedServer server = Serve(capture, overTcp);
            using LiveResolver live = new(server.Peer);
            RecordSet set = new();

            Assert.AreEqual(string.Join('\n', capture.Values.Order(StringComparer.Ordinal)), Discovered.Records(live.Resolver, capture.Name, RecordType.Txt, set));
            Assert.AreEqual(capture.Canonical + ".", set.Name);
        }
    }

    private static ScriptedServer Serve(Capture capture, bool overTcp) =>
        new(query => overTcp && !query.OverTcp ? query.Reply().Truncated().ToArray() : Replay(capture, query));

    // A chain that ends without data is asked about again. The capture has no such reply, so the server has no data.
    private static byte[] Replay(Capture capture, WireQuery query) => query.Name.Equals(capture.Name, StringComparison.OrdinalIgnoreCase)
        ? [.. query.Bytes[..2], .. Convert.FromHexString(capture.Hex)[2..]]
        : query.Reply().ToArray();

    private static IEnumerable<Capture> ReadCaptures()
    {
        DirectoryInfo? root = new(AppContext.BaseDirectory);
        while (root != null && !File.Exists(Path.Combine(root.FullName, "Appliance.sln")))
        {
            root = root.Parent;
        }

        string path = Path.Combine(root?.FullName ?? ".", "..", "shared", "data", "replies.jsonl");
        if (!File.Exists(path))
        {
            Assert.Inconclusive("The captured replies are not beside the checkout, in ../shared/data/replies.jsonl.");
        }

        return File.ReadLines(path).Select(line => JsonSerializer.Deserialize<Capture>(line, JsonSerializerOptions.Web)!);
    }

    private sealed record Capture(string Source, string Name, string Type, string Rcode, string Canonical, string[] Values, string Hex);
}
