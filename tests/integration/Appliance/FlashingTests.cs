using System.Text;
using System.Text.Json;

namespace NanoResolver.Integration;

/// <summary>No board is involved: a script on the PATH records what nanoff would be given.</summary>
[TestClass]
public sealed class FlashingTests : IDisposable
{
    private const string Profile = """
        {
          "version": 1,
          "target": "ESP32_C3",
          "deploymentAddress": "0x1B0000",
          "deploymentBytes": 2031616,
          "storageBytes": 2097152,
          "defaults": { "servers": ["127.0.0.1:5353"], "dots": 2 }
        }
        """;

    private readonly ApplianceProcess _appliance = new();

    private string[] Calls => _appliance.NanoffCalls();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    [DataRow("esp32", "ESP32_REV0", "0x1E0000", "32")]
    [DataRow("ESP32_C3", "ESP32_C3", "0x1B0000", "8")]
    [DataRow("esp32s3", "ESP32_S3_QUAD", "0x1B0000", "32")]
    public void A_profile_gives_target_address_and_the_boards_defaults(string board, string target, string address, string cacheEntries)
    {
        string[] commands = _appliance.Json(0, "flash", "--board", board, "--port", "COM5", "--dry-run").List("commands");
        _appliance.Json(0, "provision", "--board", board, "--out", _appliance.Flash);
        JsonElement configuration = _appliance.Json(0, "config");

        Assert.HasCount(3, commands);
        Assert.AreEqual($"nanoff --update --platform esp32 --target {target} --serialport COM5", commands[0]);
        Assert.EndsWith($"--address {address}", commands[2]);
        Assert.AreEqual(cacheEntries, configuration.GetProperty("sizes").Text("cacheEntries"));
    }

    [TestMethod]
    [DataRow("utf-8", true)]
    [DataRow("utf-16", true)]
    [DataRow("utf-16BE", false)]
    public void An_own_profile_is_read_however_it_was_saved(string encodingName, bool mark)
    {
        Encoding encoding = Encoding.GetEncoding(encodingName);
        string text = (mark ? "\uFEFF" : "") + Profile.Replace("2097152", "2097152.0").ReplaceLineEndings("\r\n");
        File.WriteAllBytes(Path.Combine(_appliance.Folder, "mine.json"), encoding.GetBytes(text));

        Assert.AreEqual("2097152", _appliance.Json(0, "provision", "--board", "mine.json", "--out", _appliance.Flash).Text("storageBytes"));
        Assert.AreEqual("""{"servers":["127.0.0.1:5353"],"dots":2}""", File.ReadAllText(Path.Combine(_appliance.Flash, "board.json")));
    }

    [TestMethod]
    [DataRow("2 }", "2 },,", "line 7: expected a key in double quotes.")]
    [DataRow("2031616", "NaN", "line 5: expected a value")]
    [DataRow("2031616", "\"2031616\"", "\"deploymentBytes\" must be a number")]
    [DataRow("2097152", "null", "\"storageBytes\" must be a number")]
    [DataRow("\"0x1B0000\"", "1769472", "\"deploymentAddress\" must be")]
    [DataRow("0x1B0000", "0x1B000", "\"deploymentAddress\" must be")]
    [DataRow("\"target\"", "\"Target\"", "unknown key \"Target\".")]
    [DataRow("\"version\": 1,", "\"version\": 1, \"heapBytes\": \"1M\",", "\"heapBytes\" must be a number")]
    [DataRow("\"version\": 1,", "", "\"version\" is missing.")]
    [DataRow("\"dots\": 2", "\"dots\": 99", "defaults: \"dots\" must be")]
    public void A_mistake_in_a_profile_is_named(string good, string bad, string complaint)
    {
        _appliance.Write("mine.json", Profile.Replace(good, bad));

        Assert.Contains(complaint, _appliance.Json(1, "provision", "--board", "mine.json", "--out", "out").Text("message"));
    }

    [TestMethod]
    public void Provisioned_files_are_a_flash_that_the_appliance_starts_from()
    {
        _appliance.Write("hosts", "192.0.2.7 pump\n192.0.2.300 bad\n");
        _appliance.Write("settings.json", """{"servers":[],"dots":3}""");

        JsonElement reply = _appliance.Json(0, "provision", "--out", "out", "--hosts", "hosts", "--domain", "plant.test", "--config", "settings.json");
        Directory.CreateDirectory(_appliance.Flash);
        foreach (JsonElement file in Manifest(reply.Text("deployment")).Where(file => file.TryGetProperty("SourceFilePath", out _)))
        {
            File.Copy(file.Text("SourceFilePath"), Path.Combine(_appliance.Flash, file.Text("DestinationFilePath")[@"I:\".Length..]));
        }

        JsonElement[] replies = _appliance.Pipe("gethostbyname pump\ngetdomainname\nconfig\n", "--json").Replies;
        Assert.AreEqual("2", reply.GetProperty("skipped")[0].Text("line"));
        Assert.AreEqual(("192.0.2.7", "plant.test", "3"), (replies[0].List("addresses")[0], replies[1].Text("name"), replies[2].Text("dots")));
    }

    [TestMethod]
    public void Only_what_was_given_is_replaced_and_its_other_slot_goes()
    {
        string manifest = _appliance.Json(0, "provision", "--out", "out", "--domain", "").Text("deployment");

        CollectionAssert.AreEquivalent(
            new[] { @"I:\board.json", @"I:\domain.a", @"I:\domain.b", @"I:\domain.new" },
            Manifest(manifest).Select(file => file.Text("DestinationFilePath")).ToList());
    }

    [TestMethod]
    public void Two_thousand_entries_fit_and_ten_thousand_are_refused()
    {
        static string Hosts(int count) => string.Concat(Enumerable.Range(0, count).Select(i => $"10.0.{i / 256}.{i % 256} sensor-{i}.plant.example sensor-{i}\n"));
        _appliance.Write("small", Hosts(2000));
        _appliance.Write("large", Hosts(10_000));

        _appliance.Json(0, "provision", "--out", "out", "--hosts", "small");
        string[] before = Directory.GetFiles(Path.Combine(_appliance.Folder, "out"));
        Assert.AreEqual("TableTooBig", _appliance.Json(1, "provision", "--out", "out", "--hosts", "large").Text("reason"));
        CollectionAssert.AreEquivalent(before, Directory.GetFiles(Path.Combine(_appliance.Folder, "out")));

        _appliance.Json(0, "hosts", "merge", "large");
        Assert.AreEqual("TableTooBig", _appliance.Json(1, "flash", "--board", "esp32", "--port", "COM5", "--files", "flash", "--dry-run").Text("reason"));
    }

    [TestMethod]
    public void Provision_refuses_a_bad_configuration_and_somebody_elses_folder()
    {
        _appliance.Write("mine/config.json", """{"serverz":[]}""");

        Assert.Contains("serverz", _appliance.Json(1, "provision", "--out", "out", "--config", "mine/config.json").Text("message"));
        Assert.AreEqual("OutputInUse", _appliance.Json(1, "provision", "--out", "mine").Text("reason"));
        Assert.IsFalse(Directory.Exists(Path.Combine(_appliance.Folder, "out")));
    }

    [TestMethod]
    public void Flash_runs_each_step_with_no_shell_no_erase_and_no_password()
    {
        _appliance.InstallNanoff("");
        _appliance.Write("wifi.json", """{"WirelessClient":{"Ssid":"lab","Password":"not-a-real-one"}}""");

        ApplianceProcess.Outcome outcome = _appliance.Run("flash", "--board", "esp32", "--port", "a b;$c", "--image", "app.bin", "--network", "wifi.json");

        Assert.AreEqual(0, outcome.Status, outcome.Errors);
        Assert.HasCount(4, Calls);
        Assert.AreEqual("--update|--platform|esp32|--target|ESP32_REV0|--serialport|a b;$c|--verbosity|minimal|", Calls[0]);
        Assert.Contains("--filedeployment|", Calls[1]);
        Assert.Contains("--networkdeployment|", Calls[2]);
        Assert.EndsWith("app.bin|--address|0x1E0000|", Calls[3]);
        Assert.Contains("working", outcome.Output);
        Assert.DoesNotContain("not-a-real-one", outcome.Output + outcome.Errors + string.Concat(Calls));
    }

    [TestMethod]
    public void Erasing_takes_an_option_and_a_dry_run_starts_nothing()
    {
        _appliance.InstallNanoff("");

        Assert.Contains("--masserase", _appliance.Json(0, "flash", "--board", "esp32", "--port", "COM5", "--erase", "--dry-run").List("commands")[0]);
        Assert.IsEmpty(Calls);
    }

    [TestMethod]
    [DataRow("exit 1", 1)]
    [DataRow("echo 'No operation was performed with the options supplied.'", 1)]
    [DataRow("case $3 in --filedeployment) echo 'Error deploying content file a to b';; esac", 2)]
    public void A_failed_step_stops_the_rest_even_if_nanoff_exits_with_0(string script, int calls)
    {
        _appliance.InstallNanoff(script);

        Assert.AreEqual("NanoffFailed", _appliance.Json(1, "flash", "--board", "esp32", "--port", "COM5", "--image", "app.bin").Text("reason"));
        Assert.HasCount(calls, Calls);
    }

    [TestMethod]
    [DataRow("--image missing.bin", "NoImage")]
    [DataRow("--image wifi.json", "BadImage")]
    [DataRow("--image app.bin --files nowhere", "NoFiles")]
    [DataRow("--image app.bin --network wifi.json", "BadNetworkFile")]
    public void Nothing_is_written_until_every_input_is_good(string arguments, string reason)
    {
        _appliance.InstallNanoff("");
        _appliance.Write("wifi.json", """{"WirelessClient":{"Password":not-a-real-one}}""");

        JsonElement reply = _appliance.Json(1, ["flash", "--board", "esp32", "--port", "COM5", .. arguments.Split(' ')]);

        Assert.AreEqual(reason, reply.Text("reason"));
        Assert.DoesNotContain("not-a-real", reply.ToString());
        Assert.IsEmpty(Calls);
    }

    private static JsonElement[] Manifest(string path) => [.. JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(path)).GetProperty("Files").EnumerateArray()];
}
