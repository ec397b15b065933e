using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using NanoResolver.Firmware;

namespace NanoResolver.Integration;

[TestClass]
public sealed class ApplianceTests : IDisposable
{
    private readonly ApplianceProcess _appliance = new();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    public void Gethostbyname_prints_what_dnsmasq_holds()
    {
        using ServerProcess server = Dnsmasq.Start("host-record=plc.test,192.0.2.1", "host-record=plc.test,192.0.2.2", "cname=line1.test,plc.test");

        JsonElement reply = _appliance.Json(0, "--server", server.Address, "gethostbyname", "line1.test");
        string text = _appliance.Run("--server", server.Address, "gethostbyname", "line1.test").Output;

        Assert.AreEqual("plc.test", reply.Text("name"));
        CollectionAssert.AreEqual(new[] { "line1.test" }, reply.List("aliases"));
        CollectionAssert.AreEquivalent(new[] { "192.0.2.1", "192.0.2.2" }, reply.List("addresses"));
        Assert.AreEqual("dns", reply.Text("source"));
        Assert.MatchesRegex(@"^name       plc\.test\naliases    line1\.test\naddresses  192\.0\.2\.[12]\n {11}192\.0\.2\.[12]\nsource     dns\n$", text);
    }

    [TestMethod]
    public void One_session_searches_caches_and_counts()
    {
        using ServerProcess server = Dnsmasq.Start("host-record=plc.test,192.0.2.1,60");

        JsonElement[] replies = _appliance.Pipe(
            "gethostbyname plc\ngethostbyname plc\nflush\nsethostent 1\ngethostbyaddr 192.0.2.1\nendhostent\ngetaddrinfo nothing.test.\nstats\n",
            "--json", "--server", server.Address, "--search", "test").Replies;

        Assert.AreEqual("dns", replies[0].Text("source"));
        Assert.AreEqual("cache", replies[1].Text("source"));
        Assert.AreEqual("plc.test", replies[4].Text("name"));
        Assert.AreEqual("EAI_NONAME", replies[6].Text("error"));
        Assert.AreEqual("1", replies[7].Text("hits"));
        Assert.AreEqual("good", replies[7].GetProperty("servers")[0].Text("health"));
    }

    [TestMethod]
    public void Query_and_browse_print_what_dnsmasq_holds()
    {
        using ServerProcess server = Dnsmasq.Start(
            "host-record=broker.test,192.0.2.1",
            "ptr-record=_mqtt._tcp.test,hall._mqtt._tcp.test",
            "srv-host=hall._mqtt._tcp.test,broker.test,1883,10,5",
            "txt-record=hall._mqtt._tcp.test,v=1,path=/mqtt");

        JsonElement[] replies = _appliance.Pipe("query hall._mqtt._tcp.test SRV\nbrowse _mqtt._tcp.test\n", "--json", "--server", server.Address).Replies;

        Assert.AreEqual("10 5 1883 broker.test.", replies[0].GetProperty("records")[0].Text("data"));
        Assert.AreEqual(
            """[{"instance":"hall","host":"broker.test","port":1883,"addresses":["192.0.2.1"],"txt":["v=1","path=/mqtt"]}]""",
            replies[1].Text("services"));
    }

    [TestMethod]
    public void Query_lists_every_record_of_a_long_answer()
    {
        string[] addresses = [.. Enumerable.Range(1, 100).Select(i => $"192.0.2.{i}")];
        using ServerProcess server = Dnsmasq.Start([.. addresses.Select(address => $"host-record=many.test,{address}")]);

        JsonElement reply = _appliance.Json(0, "--server", server.Address, "query", "many.test");

        CollectionAssert.AreEquivalent(addresses, reply.GetProperty("records").EnumerateArray().Select(record => record.Text("data")).ToArray());
    }

    [TestMethod]
    public void A_large_table_can_be_replaced_by_a_single_entry()
    {
        _appliance.Write("large", string.Concat(Enumerable.Range(1, 250).Select(i => $"192.0.2.{i} host{i}.test\n")));
        _appliance.Write("small", "198.51.100.1 only.test\n");

        JsonElement[] replies = _appliance.Pipe("hosts merge large\nhosts merge small --replace\ngethostbyname only.test\ngethostbyaddr 198.51.100.1\n", "--json").Replies;

        Assert.AreEqual("250", replies[1].Text("removed"));
        Assert.AreEqual("198.51.100.1", replies[2].List("addresses").Single());
        Assert.AreEqual("only.test", replies[3].Text("name"));
    }

    [TestMethod]
    public void A_file_name_may_be_in_any_script()
    {
        const string Name = "h\u00f4tes \u4e3b\u673a \U0001F600";
        _appliance.Write(Name, "192.0.2.1 a\n");

        ApplianceProcess.Outcome outcome = _appliance.Pipe($"hosts merge '{Name}'\nhosts merge '{Name}2'\n");

        Assert.StartsWith("added      1", outcome.Output);
        Assert.Contains($"'{Name}2'", outcome.Errors);
    }

    [TestMethod]
    public void Entries_aliases_and_the_domain_name_survive_a_restart()
    {
        Assert.AreEqual(0, _appliance.Pipe("hosts add 192.0.2.7 pump.test pump\nalias set p pump.test\nsetdomainname plant.test\nsetdomainname other --until-reboot\n").Status);

        JsonElement[] replies = _appliance.Pipe("gethostbyname p\ngetdomainname\n", "--json").Replies;

        CollectionAssert.AreEqual(new[] { "192.0.2.7" }, replies[0].List("addresses"));
        Assert.AreEqual("hosts", replies[0].Text("source"));
        Assert.AreEqual("plant.test", replies[1].Text("name"));
    }

    [TestMethod]
    public async Task Each_reply_arrives_before_the_next_command_is_sent()
    {
        using Process process = _appliance.Start("--json");
        for (int i = 1; i <= 3; i++)
        {
            await process.StandardInput.WriteAsync($"gethostbyname 192.0.2.{i}\r\n");
            Assert.Contains($"\"addresses\":[\"192.0.2.{i}\"]", (await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromSeconds(30)))!);
        }

        process.StandardInput.Close();
        Assert.AreEqual("", await process.StandardOutput.ReadToEndAsync());
    }

    [TestMethod]
    [DataRow("--server nonsense stats")]
    [DataRow("--server 127.0.0.1:70000 stats")]
    [DataRow("--server none --server 127.0.0.1 stats")]
    [DataRow("--timeout 0 stats")]
    [DataRow("--timeout")]
    [DataRow("--ipv6 maybe stats")]
    [DataRow("--search a..b stats")]
    [DataRow("--verbose")]
    [DataRow("--prefer last stats")]
    [DataRow("--trace stats")]
    [DataRow("hosts")]
    [DataRow("demo now")]
    [DataRow("provision")]
    [DataRow("flash --board pdp11 --port COM5")]
    [DataRow("flash --board esp32 --port -x")]
    public void Bad_usage_is_status_2_and_still_JSON(string arguments) => Assert.AreEqual("Usage", _appliance.Json(2, arguments.Split(' ')).Text("reason"));

    [TestMethod]
    [DataRow("--sever 127.0.0.1 stats", "--server")]
    [DataRow("--hostsfirst stats", "--hosts-first")]
    [DataRow("gethostbyname a --timout 5", "--timeout")]
    [DataRow("provison", "provision")]
    [DataRow("gethostbynam a", "gethostbyname")]
    [DataRow("flash --board esp32 --port COM5 --dryrun", "--dry-run")]
    public void A_mistyped_word_suggests_the_nearest(string arguments, string word) =>
        Assert.EndsWith($"Did you mean '{word}'?", _appliance.Json(2, arguments.Split(' ')).Text("message"));

    [TestMethod]
    public void The_options_of_order_reach_the_resolver()
    {
        JsonElement reply = _appliance.Json(0, "--hosts-first", "--prefer", "fastest", "config");

        Assert.AreEqual(("True", "fastest"), (reply.Text("hostsFirst"), reply.Text("prefer")));
    }

    [TestMethod]
    public void A_failure_for_people_goes_to_standard_error_with_advice()
    {
        ApplianceProcess.Outcome outcome = _appliance.Run("gethostbyname", "nothing.test");

        Assert.AreEqual((1, ""), (outcome.Status, outcome.Output));
        Assert.StartsWith("HOST_NOT_FOUND: ", outcome.Errors);
        Assert.Contains("hosts add", outcome.Errors);
        Assert.IsFalse(Directory.Exists(_appliance.Flash), "A look-up wrote to flash.");
    }

    [TestMethod]
    [DataRow("on", "::ffff:192.0.2.1")]
    [DataRow("off", "192.0.2.1")]
    public void The_ipv6_option_decides_whether_addresses_are_mapped(string ipv6, string address) =>
        Assert.AreEqual(address, _appliance.Json(0, "--ipv6", ipv6, "getaddrinfo", "192.0.2.1", "80", "--flags", "v4mapped").GetProperty("entries")[0].Text("address"));

    [TestMethod]
    public void Options_win_over_the_stored_configuration_whose_mistakes_are_told()
    {
        _appliance.Write("flash/config.json", """{"servers":["127.0.0.1:9"],"timeoutMilliseconds":700,"dots":2,"colour":1}""");

        ApplianceProcess.Outcome outcome = _appliance.Run("--json", "--timeout", "300", "config");

        JsonElement reply = outcome.Replies.Single();
        Assert.AreEqual(("127.0.0.1:9", "300", "2"), (reply.List("servers").Single(), reply.Text("timeoutMilliseconds"), reply.Text("dots")));
        Assert.Contains("unknown key \"colour\"", outcome.Errors);
    }

    [TestMethod]
    public void Ten_thousand_entries_merge_list_and_export()
    {
        string hosts = string.Concat(Enumerable.Range(0, 10_000).Select(i => $"10.0.{i / 256}.{i % 256} host{i}.test\n"));
        _appliance.Write("my hosts", hosts + string.Concat(Enumerable.Repeat("10.0.0.256 bad\n", 1500)));

        JsonElement[] replies = _appliance.Pipe("hosts merge \"my hosts\"\nhosts list\nhosts export out.txt\n", "--json").Replies;

        Assert.AreEqual("10000", replies[0].Text("added"));
        Assert.AreEqual("11500", replies[0].GetProperty("skipped")[1499].Text("line"));
        Assert.AreEqual(10_000, replies[1].GetProperty("entries").GetArrayLength());
        Assert.AreEqual(hosts, File.ReadAllText(Path.Combine(_appliance.Folder, "out.txt")));
    }

    [TestMethod]
    public void A_hosts_file_can_come_through_a_pipe()
    {
        Needs.Linux();
        Assert.AreEqual("1", _appliance.Pipe("192.0.2.1 a\n", "--json", "hosts", "merge", "/dev/stdin").Replies.Single().Text("added"));
    }

    [TestMethod]
    public void A_damaged_table_does_not_empty_an_earlier_export()
    {
        _appliance.Pipe("hosts add 192.0.2.1 a\nhosts export backup\n");
        File.WriteAllText(Path.Combine(_appliance.Flash, "hosts.a"), new string('x', 600));

        Assert.AreEqual("EIO", _appliance.Json(1, "hosts", "export", "backup").Text("error"));
        Assert.AreEqual("192.0.2.1 a\n", File.ReadAllText(Path.Combine(_appliance.Folder, "backup")));
    }

    [TestMethod]
    public void Connect_tells_who_answered()
    {
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        string port = $"{((IPEndPoint)listener.LocalEndpoint).Port}";

        JsonElement reply = _appliance.Json(0, "connect", "localhost", port);
        listener.Stop();

        Assert.AreEqual(("127.0.0.1", port), (reply.Text("address"), reply.Text("port")));
        Assert.AreEqual("ConnectFailed", _appliance.Json(1, "connect", "127.0.0.1", port).Text("reason"));
    }

    [TestMethod]
    public void The_demo_uses_DNS_then_the_table_and_leaves_nothing()
    {
        ApplianceProcess.Outcome outcome = _appliance.Run("demo");

        Assert.AreEqual(0, outcome.Status, outcome.Errors);
        Assert.Contains("192.0.2.10 192.0.2.11 (dns)", outcome.Output);
        Assert.Contains("plant.example.com (flash)", outcome.Output);
        Assert.Contains("192.0.2.99 (hosts)", outcome.Output);
        Assert.IsEmpty(Directory.GetDirectories(_appliance.Folder));
    }

    [TestMethod]
    public void Help_names_every_option_and_command()
    {
        ApplianceProcess.Outcome outcome = _appliance.Run("--help");

        Assert.AreEqual(0, outcome.Status);
        foreach (string word in "--flash --server --search --timeout --ipv6 --multicast --json demo provision flash gethostbyname browse stats".Split(' '))
        {
            Assert.Contains($"  {word} ", outcome.Output);
        }
    }

    [TestMethod]
    public void Every_reason_has_its_name_for_the_device()
    {
        foreach (Reason reason in Enum.GetValues<Reason>())
        {
            Assert.AreEqual(reason.ToString(), Names.Of(reason), "Add it to firmware/Commands/Names.cs.");
        }
    }

    [TestMethod]
    public void Every_return_code_has_a_name_of_its_own() =>
        CollectionAssert.AllItemsAreUnique(Enum.GetValues<ReturnCode>().Where(code => code != ReturnCode.Success).Select(code => Names.Of(code)).ToList());
}
