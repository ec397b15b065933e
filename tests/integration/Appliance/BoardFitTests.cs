using System.Text.Json;

namespace NanoResolver.Integration;

/// <summary>A target, a profile or a configuration that would end in a dead board. The JSON here is written with ' for ".</summary>
[TestClass]
public sealed class BoardFitTests : IDisposable
{
    private const string LargeCache = "{'sizes':{'cacheEntries':256,'cacheBytes':16384}}";
    private const string HugeCache = "{'sizes':{'cacheEntries':1024,'cacheBytes':65535}}";

    private readonly ApplianceProcess _appliance = new();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    [DataRow("esp32", "ESP32_C3", "is for an ESP32-C3, and --board esp32 is an ESP32.")]
    [DataRow("esp32", "AtomS3", "is for an ESP32-S3")]
    [DataRow("esp32", "FEATHER_S2", "is for an ESP32-S2")]
    [DataRow("esp32-c3", "ESP32_PSRAM_REV3", "is for an ESP32,")]
    [DataRow("esp32-c3", "M5Core2", "is for an ESP32,")]
    [DataRow("esp32-c3", "ESP32_C61", "is for an ESP32-C61")]
    [DataRow("esp32-s3", "XIAO_ESP32C3", "is for an ESP32-C3")]
    [DataRow("esp32", "ST_NUCLEO64_F091RC", "not firmware for an ESP32")]
    [DataRow("esp32", "LilygoTWatch2021", "without the file system")]
    public void A_target_of_another_chip_is_refused(string board, string target, string complaint)
    {
        JsonElement reply = DryRun(1, $"--board {board} --target {target} --only app");

        Assert.AreEqual("WrongTarget", reply.Text("reason"));
        Assert.Contains(complaint, reply.Text("message"));
    }

    [TestMethod]
    [DataRow("esp32-s3", "AtomS3", "AtomS3", 0)]
    [DataRow("esp32-c3", "XIAO_ESP32C3", "XIAO_ESP32C3", 0)]
    [DataRow("esp32", "esp32_psram_rev3", "ESP32_PSRAM_REV3", 0)]
    [DataRow("esp32", "OurOwnBoard", "OurOwnBoard", 1)]
    public void Nanoff_is_told_the_platform_for_the_boot_loaders_steps_alone(string board, string target, string spelled, int warnings)
    {
        JsonElement reply = DryRun(0, $"--board {board} --target {target}");

        CollectionAssert.AreEqual(new[] { true, false, true }, reply.List("commands").Select(command => command.Contains("--platform")).ToList());
        Assert.Contains($"--deploy --platform esp32 --target {spelled} ", reply.List("commands")[2]);
        Assert.HasCount(warnings, reply.List("warnings"));
    }

    [TestMethod]
    [DataRow("--board esp32-c3", "{'console':{'port':'COM3'}}", "a UART that the ESP32-C3 lacks")]
    [DataRow("--board esp32-c3", "{'console':{'txPin':22}}", "GPIO 22, which the ESP32-C3 lacks")]
    [DataRow("--board esp32-c3", "{'console':{'rxPin':14}}", "flash uses")]
    [DataRow("--board esp32-s3", "{'console':{'rxPin':23}}", "lacks")]
    [DataRow("--board esp32-s3 --target ESP32_S3_OCTAL", "{'console':{'rxPin':35}}", "PSRAM")]
    [DataRow("--board esp32", "{'console':{'txPin':34}}", "can only read")]
    [DataRow("--board esp32", "{'console':{'txPin':1}}", "debugger uses")]
    [DataRow("--board esp32 --target ESP32_LILYGO", "{}", "\"console.rxPin\" is GPIO 5, which the Ethernet of ESP32_LILYGO uses")]
    [DataRow("--board esp32 --target ESP32_ETHERNET_KIT_1.2", "{}", "Ethernet")]
    [DataRow("--board esp32 --target M5Core", "{}", "Ethernet")]
    [DataRow("--board esp32 --target ESP32_OLIMEX", "{'console':{'txPin':21}}", "Ethernet")]
    [DataRow("--board esp32-c3", LargeCache, "a heap of 53 KB")]
    [DataRow("--board esp32-c3", "{'sizes':{'cacheEntries':48,'cacheBytes':4096}}", "\"sizes\" take")]
    [DataRow("--board esp32-c3", "{'sizes':{'taskBuffers':64}}", "\"sizes\" take")]
    [DataRow("--board esp32-c3", "{'sizes':{'addressInfoCalls':8,'nameBytes':4096}}", "\"sizes\" take")]
    [DataRow("--board esp32", HugeCache, "a heap of 111 KB")]
    [DataRow("--board esp32-s3", HugeCache, "\"sizes\" take")]
    [DataRow("--board esp32", "{'servers':['::1']}", "without IPv6")]
    public void A_configuration_that_the_board_cannot_run_is_refused_by_both_commands(string board, string json, string complaint)
    {
        Write("site/config.json", json);

        foreach (JsonElement reply in new[] { Provision(1, board), DryRun(1, board + " --files site") })
        {
            Assert.AreEqual("BadConfiguration", reply.Text("reason"));
            Assert.Contains(complaint, reply.Text("message"));
        }

        Assert.IsFalse(Directory.Exists(Path.Combine(_appliance.Folder, "out")));
    }

    [TestMethod]
    [DataRow("--board esp32-c3", "{}", "")]
    [DataRow("--board esp32-s3", "{'console':{'port':'COM3','txPin':47,'rxPin':35}}", "")]
    [DataRow("--board esp32", "{'console':{'port':'COM3','txPin':17,'rxPin':34}}", "")]
    [DataRow("--board esp32 --target ESP32_LILYGO", "{'console':{'txPin':32,'rxPin':33}}", "")]
    [DataRow("--board esp32", LargeCache, "")]
    [DataRow("--board esp32 --target ESP32_PSRAM_REV3", HugeCache, "")]
    [DataRow("--board esp32 --target ESP32_PSRAM_REV3_IPV6", "{'servers':['::1']}", "")]
    [DataRow("--board esp32", "{'servers':['::1','127.0.0.1']}", "without IPv6")]
    [DataRow("--board esp32-c3", "{'console':{'txPin':21}}", "debugger needs")]
    [DataRow("--board esp32-c3", "{'sizes':{'cacheEntries':24,'cacheBytes':1536}}", "may run out of memory")]
    [DataRow("--board esp32-c3", "{'sizes':{'taskBuffers':4,'cacheEntries':16,'cacheBytes':1024,'addressInfoEntries':16,'addressInfoCalls':1}}", "may run out of memory")]
    public void One_that_it_can_run_passes_with_a_warning_if_there_is_doubt(string board, string json, string warning)
    {
        Write("site/config.json", json);

        string[] warnings = Provision(0, board).List("warnings");

        Assert.HasCount(warning == "" ? 0 : 1, warnings);
        Assert.Contains(warning, string.Concat(warnings));
    }

    [TestMethod]
    public void The_default_pins_are_checked_unless_the_board_keeps_its_own()
    {
        Assert.Contains("Ethernet", DryRun(1, "--board esp32 --target ESP32_LILYGO").Text("message"));
        Assert.Contains("Ethernet", DryRun(1, "--board esp32 --target ESP32_LILYGO --only firmware,app --erase").Text("message"));
        DryRun(0, "--board esp32 --target ESP32_LILYGO --only app");
    }

    [TestMethod]
    public void A_profile_may_say_that_its_board_has_more_heap()
    {
        const string Profile = "{'version':1,'target':'ESP32_S3_QUAD','deploymentAddress':'0x1B0000','deploymentBytes':2031616,'storageBytes':262144,'defaults':" + HugeCache;
        Write("site/config.json", "{}");

        Write("mine.json", Profile + "}");
        Assert.AreEqual("BadConfiguration", Provision(1, "--board mine.json").Text("reason"));
        Write("mine.json", Profile + ",'heapBytes':700000}");
        Assert.IsEmpty(Provision(0, "--board mine.json").List("warnings"));
    }

    [TestMethod]
    public void A_profile_with_another_chips_address_writes_no_app()
    {
        Write("mine.json", "{'version':1,'target':'ESP32_REV3','deploymentAddress':'0x1B0000','deploymentBytes':2031616,'storageBytes':262144,'defaults':{}}");

        Assert.Contains("ESP32_REV3 runs the app at 0x1E0000", DryRun(1, "--board mine.json").Text("message"));
    }

    private void Write(string name, string json) => _appliance.Write(name, json.Replace('\'', '"'));

    private JsonElement Provision(int status, string options) => _appliance.Json(status, $"provision --out out --config site/config.json {options}".Split(' '));

    private JsonElement DryRun(int status, string options)
    {
        _appliance.Write("app.bin", "NFMRK1");
        return _appliance.Json(status, $"flash --port COM5 --image app.bin --dry-run {options}".Split(' '));
    }
}
