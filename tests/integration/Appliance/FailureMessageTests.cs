using System.Text.Json;

namespace NanoResolver.Integration;

/// <summary>What the real program says of a look-up that fails or surprises, against servers on loopback.</summary>
[TestClass]
public sealed class FailureMessageTests : IDisposable
{
    private readonly ApplianceProcess _appliance = new();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    [DataRow("gethostbyname", true)]
    [DataRow("gethostbyname", false)]
    [DataRow("getaddrinfo", true)]
    [DataRow("query", false)]
    public void A_silent_server_and_one_that_refuses_are_both_named(string command, bool isSilentFirst)
    {
        using ScriptedServer silent = new(_ => null);
        using ServerProcess refusing = Unbound.Start();
        string[] servers = isSilentFirst ? [$"{silent.EndPoint}", refusing.Address] : [refusing.Address, $"{silent.EndPoint}"];

        string message = _appliance.Json(1, "--server", servers[0], "--server", servers[1], "--timeout", "2000", "--ipv6", "on", command, "plc.example").Text("message");

        Assert.Contains($"{silent.EndPoint} did not answer", message);
        Assert.Contains($"{refusing.Address} refused the query", message);
    }

    [TestMethod]
    public void Not_found_lists_the_names_that_were_tried_also_when_the_cache_remembers()
    {
        using ServerProcess server = Unbound.Start(Unbound.Record("plc.x.test. 60 A 192.0.2.1"));

        JsonElement[] replies = _appliance.Pipe(
            "gethostbyname plc.test\ngethostbyname plc.test\n", "--json", "--server", server.Address, "--search", "a.test", "--search", "b.test").Replies;

        Assert.AreEqual("HOST_NOT_FOUND", replies[0].Text("error"));
        Assert.EndsWith($"Tried plc.test, plc.test.a.test, plc.test.b.test. {server.Address} knows no such name (NXDOMAIN).", replies[0].Text("message"));
        Assert.EndsWith("Tried plc.test, plc.test.a.test, plc.test.b.test. The cache remembers a server's denial. 'flush' forgets it.", replies[1].Text("message"));
    }

    [TestMethod]
    [DataRow("gethostbyname plc.test")]
    [DataRow("--ipv6 off getaddrinfo plc.test")]
    [DataRow("--ipv6 on getaddrinfo plc.test")]
    [DataRow("query plc.test TXT")]
    public void A_closed_port_fails_without_waiting_for_the_deadline(string command)
    {
        string closed = $"127.0.0.1:{Loopback.FreePort()}";

        // The deadline is longer than the time after which the program counts as hung.
        JsonElement reply = _appliance.Json(1, ["--server", closed, "--timeout", "600000", .. command.Split(' ')]);

        Assert.AreEqual("ServerUnreachable", reply.Text("reason"));
        Assert.Contains($"{closed} could not be reached (port closed)", reply.Text("message"));
    }

    [TestMethod]
    public void A_server_that_answers_for_one_family_is_not_called_silent()
    {
        using ScriptedServer server = new(query => query.Type == WireQuery.A ? query.Reply().ToArray() : null);

        JsonElement reply = _appliance.Json(1, "--server", $"{server.EndPoint}", "--timeout", "2000", "--ipv6", "on", "getaddrinfo", "plc.test");

        Assert.EndsWith($"{server.EndPoint} answered, but not the query for AAAA.", reply.Text("message"));
    }

    [TestMethod]
    public void A_reply_that_could_not_be_used_says_why()
    {
        using ScriptedServer server = new(query =>
            query.Reply().Pointer(WireQuery.Cname, "other.test").Pointer(WireQuery.Cname, query.Name, "other.test").ToArray());

        JsonElement reply = _appliance.Json(1, "--server", $"{server.EndPoint}", "gethostbyname", "plc.test");

        Assert.EndsWith($"{server.EndPoint} sent a reply that could not be used (its aliases loop).", reply.Text("message"));
    }

    [TestMethod]
    public void A_timeout_names_its_setting()
    {
        using ScriptedServer silent = new(_ => null);

        string errors = _appliance.Run("--server", $"{silent.EndPoint}", "--timeout", "200", "gethostbyname", "plc.test").Errors;

        Assert.StartsWith("TRY_AGAIN", errors);
        Assert.Contains("\"timeoutMilliseconds\" in config.json, or --timeout", errors);
    }

    [TestMethod]
    [DataRow("gethostbyname plc", true)]
    [DataRow("getaddrinfo plc", true)]
    [DataRow("gethostbyname plc.test", false)]
    [DataRow("--search test gethostbyname plc", false)]
    public void Only_a_short_name_with_no_search_list_names_search(string command, bool namesSearch)
    {
        using ServerProcess server = Dnsmasq.Start();

        string advice = _appliance.Json(1, ["--server", server.Address, .. command.Split(' ')]).Text("advice");

        Assert.AreEqual(namesSearch, advice.Contains("\"search\""), advice);
    }

    [TestMethod]
    [DataRow("gethostbyname")]
    [DataRow("getaddrinfo")]
    public void A_table_that_differs_from_DNS_is_told_and_hosts_first_uses_it(string command)
    {
        using ServerProcess server = Dnsmasq.Start("host-record=plc.test,192.0.2.1", "host-record=same.test,192.0.2.2");
        _appliance.Pipe("hosts add 192.0.2.9 plc.test\nhosts add 192.0.2.2 same.test\n");

        JsonElement[] replies = _appliance.Pipe($"{command} plc.test\n{command} plc.test\n{command} same.test\n", "--json", "--server", server.Address).Replies;
        JsonElement tableFirst = _appliance.Json(0, "--server", server.Address, "--hosts-first", command, "plc.test");

        Assert.MatchesRegex("192.0.2.9 .*--hosts-first", replies[0].Text("note"));
        Assert.AreEqual(replies[0].Text("note"), replies[1].Text("note"), "The second answer is from the cache.");
        Assert.IsFalse(replies[2].TryGetProperty("note", out _));
        Assert.Contains("\"192.0.2.9\"", tableFirst.ToString());
        Assert.IsFalse(tableFirst.TryGetProperty("note", out _));
    }

    [TestMethod]
    public void A_denial_that_the_table_overrules_gets_no_note()
    {
        using ServerProcess server = Dnsmasq.Start("txt-record=plc.test,no-address");
        _appliance.Json(0, "hosts", "add", "192.0.2.9", "plc.test");

        JsonElement reply = _appliance.Json(0, "--server", server.Address, "gethostbyname", "plc.test");

        Assert.AreEqual("hosts", reply.Text("source"));
        Assert.IsFalse(reply.TryGetProperty("note", out _));
    }
}
