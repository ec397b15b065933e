using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace NanoResolver.Integration;

/// <summary><c>--trace</c> of the real program, against servers on loopback.</summary>
[TestClass]
public sealed class TraceTests : IDisposable
{
    private readonly ApplianceProcess _appliance = new();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    public void Each_search_candidate_shows_with_its_packets_and_then_the_cache_answers()
    {
        using ServerProcess server = Unbound.Start(Unbound.Record("plc.b.test. 60 A 192.0.2.1"));

        JsonElement[] replies = _appliance.Pipe(
            "gethostbyname plc --trace\ngethostbyname plc --trace\ngethostbyname plc\n",
            "--json", "--server", server.Address, "--search", "a.test", "--search", "b.test").Replies;

        Assert.AreEqual(
            $"""
            candidate plc.a.test
            cache plc.a.test A miss
            send plc.a.test A {server.Address}
            reply plc.a.test A {server.Address} NXDOMAIN
            candidate plc.b.test
            cache plc.b.test A miss
            send plc.b.test A {server.Address}
            reply plc.b.test A {server.Address} NOERROR
            """,
            Story(replies[0]));
        Assert.AreEqual("candidate plc.a.test\ncache plc.a.test A denied\ncandidate plc.b.test\ncache plc.b.test A fresh", Story(replies[1]));
        Assert.IsFalse(replies[2].TryGetProperty("trace", out _));
    }

    [TestMethod]
    public void As_text_each_step_is_a_line_before_the_answer()
    {
        using ServerProcess server = Dnsmasq.Start();
        _appliance.Json(0, "alias", "set", "pump", "pump.test");
        _appliance.Json(0, "hosts", "add", "192.0.2.7", "pump.test");

        string text = _appliance.Run("--server", server.Address, "gethostbyname", "pump", "--trace").Output;

        Assert.MatchesRegex(
            $@"^ *\d+ ms  alias +pump  pump\.test\n(.*\n)* *\d+ ms  reply +pump\.test  A  {server.Address}  NXDOMAIN\n *\d+ ms  hosts +pump\.test  found\nname +pump\.test\n",
            text);
    }

    [TestMethod]
    [DataRow("gethostbyname plc.test", "gethostbyname none.test")]
    [DataRow("gethostbyaddr 192.0.2.1", "gethostbyaddr 192.0.2.2")]
    [DataRow("getaddrinfo plc.test 80", "getaddrinfo none.test 80")]
    [DataRow("getnameinfo 192.0.2.1", "getnameinfo 192.0.2.2 --name-required")]
    [DataRow("query plc.test", "query none.test TXT")]
    [DataRow("browse _mqtt._tcp.test", "browse _mqtt._tcp.refused.example")]
    [DataRow("connect here.test PORT", "connect none.test PORT")]
    public void Every_look_up_has_a_trace_in_success_and_in_failure(string succeeds, string fails)
    {
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        using ServerProcess server = Dnsmasq.Start(
            "host-record=plc.test,192.0.2.1",
            "host-record=here.test,127.0.0.1",
            "ptr-record=_mqtt._tcp.test,hall._mqtt._tcp.test",
            "srv-host=hall._mqtt._tcp.test,plc.test,1883");
        string script = $"{succeeds} --trace\n{fails} --trace\n".Replace("PORT", $"{Loopback.PortOf(listener.Server)}");

        JsonElement[] replies = _appliance.Pipe(script, "--json", "--server", server.Address).Replies;

        Assert.AreEqual("True False", $"{replies[0].Text("ok")} {replies[1].Text("ok")}");
        Assert.MatchesRegex($"send .* {server.Address}\n(.*\n)*reply .* NOERROR", Story(replies[0]));
        Assert.MatchesRegex($"send .* {server.Address}\n(.*\n)*reply .* (NXDOMAIN|REFUSED)", Story(replies[1]));
    }

    [TestMethod]
    public void Every_packet_that_a_silent_server_got_is_a_step_and_time_only_grows()
    {
        int packets = 0;
        using ScriptedServer silent = new(_ =>
        {
            Interlocked.Increment(ref packets);
            return null;
        });

        JsonElement reply = _appliance.Json(1, "--server", $"{silent.EndPoint}", "--timeout", "2000", "--trace", "gethostbyname", "plc.test");

        JsonElement[] steps = [.. reply.GetProperty("trace").EnumerateArray()];
        int[] times = [.. steps.Select(step => step.GetProperty("ms").GetInt32())];
        int sends = steps.Count(step => step.Text("event") == "send");
        Assert.IsTrue(SpinWait.SpinUntil(() => packets == sends, 10_000), $"{packets} packets, {sends} steps");
        Assert.EndsWith($"timeout plc.test A {silent.EndPoint}\nhosts plc.test not found", Story(reply));
        CollectionAssert.AreEqual(times.Order().ToArray(), times);
        Assert.IsGreaterThanOrEqualTo(2000, times[^1]);
    }

    [TestMethod]
    public void A_reply_that_is_not_used_says_why()
    {
        ScriptedServer? server = null;
        using (server = new(query =>
        {
            byte[] forged = query.Reply().Address("192.0.2.66").ToArray();
            forged[0] ^= 0x80;
            server!.Send(forged, query.From!);
            return query.Reply().Address("192.0.2.1").ToArray();
        }))
        {
            JsonElement reply = _appliance.Json(0, "--server", $"{server.EndPoint}", "--trace", "gethostbyname", "plc.test");

            Assert.Contains($"ignored {server.EndPoint} wrong id", Story(reply));
            Assert.AreEqual("192.0.2.1", reply.List("addresses").Single());
        }
    }

    [TestMethod]
    public void A_long_answer_shows_its_move_to_tcp()
    {
        using ScriptedServer server = new(query => (query.OverTcp ? query.Reply().Address("192.0.2.1") : query.Reply().Truncated()).ToArray());

        JsonElement reply = _appliance.Json(0, "--server", $"{server.EndPoint}", "--trace", "gethostbyname", "plc.test");

        Assert.Contains($"ignored plc.test A {server.EndPoint} truncated\nsend plc.test A {server.EndPoint} tcp", Story(reply));
        Assert.AreEqual($"reply plc.test A {server.EndPoint} NOERROR", Describe(reply.GetProperty("trace").EnumerateArray().Last()));
    }

    [TestMethod]
    public void A_name_from_the_network_stays_text()
    {
        using ScriptedServer server = new(query => query.Reply().Pointer(WireQuery.Ptr, "a\u001b[2J\"\n\u009b._mqtt._tcp.test").ToArray());
        string[] browse = ["--server", $"{server.EndPoint}", "--trace", "browse", "_mqtt._tcp.test"];

        string text = _appliance.Run(browse).Output;
        JsonElement reply = _appliance.Run(["--json", .. browse]).Replies.Single();

        Assert.Contains(@"send a\027\0912J\034\010\155._mqtt._tcp.test SRV", Story(reply));
        Assert.Contains(@"a\027\0912J\034\010\155._mqtt._tcp.test  SRV", text);
        Assert.IsFalse(text.Any(c => char.IsControl(c) && c != '\n'), text);
    }

    [TestMethod]
    [DataRow("first", "192.0.2.1")]
    [DataRow("fastest", "192.0.2.2")]
    public void Prefer_decides_whose_answer_is_given(string preference, string address)
    {
        using ScriptedServer slow = new(query =>
        {
            Thread.Sleep(60);
            return query.Reply().Address("192.0.2.1").ToArray();
        });
        using ScriptedServer fast = new(query => query.Reply().Address("192.0.2.2").ToArray());
        string script = string.Concat(Enumerable.Range(0, 9).Select(i => $"gethostbyname host{i}.test\n"));

        JsonElement[] replies = _appliance.Pipe(script, "--json", "--server", $"{slow.EndPoint}", "--server", $"{fast.EndPoint}", "--prefer", preference).Replies;

        // On a busy computer the first server may now and then be late enough to be passed over.
        Assert.IsGreaterThan(4, replies.Count(reply => reply.List("addresses").Single() == address));
    }

    /// <summary>The steps, one a line, without their times. A busy computer may send a datagram again, so those that repeat are left out.</summary>
    private static string Story(JsonElement reply) => string.Join('\n', reply.GetProperty("trace").EnumerateArray().Select(Describe).Distinct());

    private static string Describe(JsonElement step) =>
        string.Join(' ', step.EnumerateObject().Where(field => field.Name != "ms").Select(field => field.Value.GetString()).Where(text => text is not ("udp" or "edns")));
}
