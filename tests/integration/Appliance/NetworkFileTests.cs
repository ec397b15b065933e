using System.Text;
using System.Text.Json;

namespace NanoResolver.Integration;

/// <summary>The JSON here is written with ' for ".</summary>
[TestClass]
public sealed class NetworkFileTests : IDisposable
{
    private const string Secret = "correcthorse";
    private const string Client = $"{{'WirelessClient':{{'Ssid':'lab','Password':'{Secret}'";
    private const string Static = Client + ",'DhcpEnabled':false,'IPv4Address':'192.0.2.9','IPv4NetMask':'255.255.255.0'";
    private const string AccessPoint = "{'WirelessAccessPoint':{'Ssid':'setup','IPv4Address':'192.0.2.1','IPv4NetMask':'255.255.255.0'";

    private readonly ApplianceProcess _appliance = new();

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    [DataRow("", "nanoff would do nothing")]
    [DataRow("{'SerialPort':'COM5','WirelessClient':null}", "nanoff would do nothing")]
    [DataRow("[]", "must be a JSON object")]
    [DataRow($"{{'Ssid':'lab','Password':'{Secret}'}}", "key 1 of the file is unknown to nanoff. It knows WirelessClient,")]
    [DataRow("{'WirelesClient':{}}", "\"WirelesClient\", is unknown to nanoff. Did you mean 'WirelessClient'?")]
    [DataRow($"{{'WirelessClient':{{'Ssid':'lab','Pasword':'{Secret}'}}}}", "Did you mean 'Password'?")]
    [DataRow($"{{'WirelessClient':{{'Ssid':'lab','{Secret}':''}}}}", "key 2 of \"WirelessClient\" is unknown")]
    [DataRow($"{{'WirelessClient':'{Secret}'}}", "\"WirelessClient\" must be a JSON object")]
    [DataRow($"{{'WirelessClient':{{'Password':'{Secret}'}}}}", "\"WirelessClient.Ssid\" is missing")]
    [DataRow("{'WirelessClient':{'Ssid':' '}}", "Ssid\" is missing")]
    [DataRow("{'WirelessClient':{'Ssid':'123456789012345678901234567890123'}}", "Ssid\" is over 32 bytes")]
    [DataRow("{'WirelessClient':{'Ssid':'lab','Password':12345678}}", "Password\" must be text")]
    [DataRow("{'WirelessClient':{'Ssid':'lab','Authentication':'wpa2'}}", "Password\" is missing")]
    [DataRow("{'WirelessClient':{'Ssid':'\\ud800'}}", "half a letter")]
    [DataRow($"{{'WirelessClient':{{'Ssid':'lab',\r\r'Password':'\\{Secret}'}}}}", "line 3 is not valid JSON")]
    [DataRow(Client + ",'SSID':'other'}}", "Ssid\" is given twice")]
    [DataRow(Client + $",'Authentication':'{Secret}'}}}}", "Authentication\" must be one of WPA2,")]
    [DataRow(Client + ",'Encryption':'AES'}}", "Encryption\" must be one of")]
    [DataRow(Client + ",'ConfigurationOption':'Auto'}}", "ConfigurationOption\" must be one of")]
    [DataRow(Client + ",'RadioType':'n'}}", "RadioType\" must be one of")]
    [DataRow(Client + ",'DhcpEnabled':'false'}}", "DhcpEnabled\" must be true or false")]
    [DataRow(Client + ",'MacAddress':'02-00-00-AA-BB-CC'}}", "MacAddress\" must be like")]
    [DataRow(Client + ",'IPv4Address':'192.0.2.9'}}", "has no effect without \"DhcpEnabled\": false")]
    [DataRow(Client + ",'DhcpEnabled':false}}", "IPv4Address\" is needed without DHCP")]
    [DataRow(Client + ",'DhcpEnabled':false,'IPv4Address':'192.0.2.9','IPv4NetMask':'192.0.2.1'}}", "must be a mask")]
    [DataRow(Static + "}}", "IPv4Gateway\" is needed")]
    [DataRow(Static + ",'IPv4Gateway':'192.0.010.1'}}", "IPv4Gateway\" must be four numbers")]
    [DataRow(Client + "},'SerialPort':'COM6'}", "differs from --port")]
    [DataRow(Client + "},'CACertificatesPath':'absent.pem'}", "names no file")]
    [DataRow("{'CACertificates':'-----BEGIN'}", "must be base64")]
    [DataRow("{'DeviceCertificates':'AAAA','DeviceCertificatesPath':'wifi.json'}", "both given")]
    [DataRow("{'WirelessAccessPoint':{'Ssid':'setup'}}", "IPv4Address\" is needed for an access point")]
    [DataRow(AccessPoint + ",'IPv4Gateway':'192.0.2.1'}}", "must be left out")]
    [DataRow(AccessPoint + ",'MaxConnections':'4'}}", "must be a whole number")]
    [DataRow("{'Ethernet':{}}", "ESP32_REV0 is built without")]
    public void A_file_that_nanoff_would_not_act_on_is_refused_without_its_password(string json, string complaint)
    {
        JsonElement reply = DryRun(1, json);

        Assert.AreEqual("BadNetworkFile", reply.Text("reason"));
        Assert.Contains(complaint, reply.Text("message"));
        Assert.DoesNotContain(Secret, reply.ToString());
        Assert.IsEmpty(Directory.GetDirectories(_appliance.Folder, "appliance-*"));
    }

    [TestMethod]
    [DataRow(Client + ",'Authentication':'WPA2','Encryption':'WPA2','ConfigurationOption':'AutoConnect'}}", "", "")]
    [DataRow("{'_note':1,'serialport':'COM5','wirelessclient':{'SSID':'open','Password':null,'authentication':'open'}}", "", "")]
    [DataRow("{'CACertificatesPath':'wifi.json'}", "", "")]
    [DataRow("{'Ethernet':{'MacAddress':'020000AABBCC'}}", "--target ESP32_OLIMEX", "")]
    [DataRow("{'Ethernet':{}}", "--only network", "")]
    [DataRow(AccessPoint + ",'AccessPointOptions':'AutoStart','MaxConnections':2}}", "", "")]
    [DataRow(AccessPoint + "}}", "", "access point stays off")]
    [DataRow(Client + "}}", "--target ESP32_OLIMEX", "will not join")]
    [DataRow(Client + ",'ConfigurationOption':'None'}}", "", "will not join")]
    [DataRow(Static + ",'IPv4Gateway':'192.0.2.1'}}", "", "does not store the name servers")]
    [DataRow(Client + ",'AutomaticDNS':false,'IPv4DNSAddress1':'192.0.2.1'}}", "", "does not store the name servers")]
    [DataRow("{'WirelessClient':{'Ssid':'12345678901234567890123456789012'}}", "", "no room for the zero")]
    [DataRow("{'WirelessClient':{'Ssid':'lab','Password':'short','Authentication':'WPA'}}", "", "too short")]
    public void A_good_file_goes_to_nanoff_itself_with_a_warning_if_the_board_may_stay_offline(string json, string options, string warning)
    {
        JsonElement reply = DryRun(0, json, options);

        Assert.Contains(Path.Combine(_appliance.Folder, "wifi.json"), string.Concat(reply.List("commands")));
        Assert.HasCount(warning == "" ? 0 : 1, reply.List("warnings"));
        Assert.Contains(warning, string.Concat(reply.List("warnings")));
    }

    [TestMethod]
    [DataRow("utf-8", "\uFEFF", "\r\n", "")]
    [DataRow("utf-8", "\uFEFF\uFEFF", "\n", "")]
    [DataRow("utf-8", "", ", // the lab\r", "\u001A")]
    [DataRow("iso-8859-1", "/* B\u00FCro */", "\n", "")]
    [DataRow("utf-16", "\uFEFF", "\r\n", "\r\n")]
    [DataRow("utf-16", "", "\r\n", "")]
    [DataRow("utf-16BE", "", ",'//':1,'//':2\n", "")]
    [DataRow("utf-32", "\uFEFF", "\n", "")]
    public void However_it_was_saved_nanoff_gets_plain_json_and_no_copy_stays(string encoding, string start, string lineEnd, string end)
    {
        JsonElement client = Flash(Encoding.GetEncoding(encoding), $"{start}{Client}{lineEnd}}}{lineEnd}}}{end}");

        Assert.AreEqual(("lab", Secret), (client.Text("Ssid"), client.Text("Password")));
        Assert.IsEmpty(Directory.GetDirectories(_appliance.Folder, "appliance-*"));
    }

    [TestMethod]
    public void Letters_beyond_ascii_survive_nanoff_storing_one_byte_for_each_character()
    {
        static string Stored(string given) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(given), 0, given.Length);

        JsonElement client = Flash(Encoding.UTF8, "{'WirelessClient':{'Ssid':'B\u00FCro \u20AC','Password':'p\u00E4ss//word'}}");

        Assert.AreEqual(("B\u00FCro \u20AC", "p\u00E4ss//word"), (Stored(client.Text("Ssid")), Stored(client.Text("Password"))));
    }

    [TestMethod]
    public void A_name_in_a_windows_code_page_is_refused_not_garbled()
    {
        Save(Encoding.Latin1, "{'WirelessClient':{'Ssid':'B\u00FCro'}}");

        Assert.Contains("Save the file as UTF-8", _appliance.Json(1, Command("--dry-run")).Text("message"));
    }

    [TestMethod]
    public void A_dry_run_says_where_it_left_a_copy()
    {
        JsonElement reply = DryRun(0, Client + "},}");

        string copy = Directory.GetFiles(_appliance.Folder, "network.json", SearchOption.AllDirectories).Single();
        Assert.Contains($"Delete {copy}", reply.List("warnings").Single());
        Assert.Contains(copy, reply.List("commands")[2]);
    }

    private static string[] Command(string options) =>
        $"flash --board esp32 --port COM5 --image app.bin --network wifi.json {options}".Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private void Save(Encoding encoding, string json) => File.WriteAllBytes(Path.Combine(_appliance.Folder, "wifi.json"), encoding.GetBytes(json.Replace('\'', '"')));

    private JsonElement DryRun(int status, string json, string options = "")
    {
        Save(Encoding.UTF8, json);
        _appliance.Write("app.bin", "NFMRK1");
        return _appliance.Json(status, Command("--dry-run " + options));
    }

    /// <summary>Returns the WirelessClient that nanoff gets, read as nanoff reads it. As the real one does, this nanoff first says that it has nothing to do.</summary>
    private JsonElement Flash(Encoding encoding, string json)
    {
        _appliance.InstallNanoffThatKeeps("--networkdeployment", "echo 'No operation was performed with the options supplied.'");
        Save(encoding, json);
        _appliance.Json(0, Command("--only network"));
        return JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(_appliance.FileGivenToNanoff())).GetProperty("WirelessClient");
    }
}
