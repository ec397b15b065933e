using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using NanoResolver.Firmware;

namespace NanoResolver.Desktop;

/// <summary>
/// What nanoff 2.5.162 does with each setting of a network file, from its NetworkDeploymentManager. A setting that it would
/// pass over or stop at is a <see cref="FormatException"/>. One that it stores, but that may leave the board offline, is a warning.
/// </summary>
internal sealed partial class NetworkRules(FirmwareTarget firmware, List<string> warnings)
{
    private const int SsidBytes = 32;
    private const int PasswordBytes = 64;
    private const int LeastWpaPasswordLength = 8;

    private static readonly string[] FileKeys =
        ["WirelessClient", "Ethernet", "WirelessAccessPoint", "CACertificates", "CACertificatesPath", "DeviceCertificates", "DeviceCertificatesPath", "SerialPort"];

    private static readonly string[] EthernetKeys =
        ["DhcpEnabled", "AutomaticDNS", "IPv4Address", "IPv4NetMask", "IPv4Gateway", "IPv4DNSAddress1", "IPv4DNSAddress2", "MacAddress"];

    private static readonly string[] ClientKeys = ["Ssid", "Password", "Authentication", "Encryption", "ConfigurationOption", "RadioType", .. EthernetKeys];
    private static readonly string[] AccessPointKeys = [.. ClientKeys, "AccessPointOptions", "MaxConnections"];

    /// <summary>Whether the file has settings for Ethernet, and the firmware is known to have none.</summary>
    public bool AsksForMissingEthernet { get; private set; }

    /// <summary>Whether the file turns DHCP off or names a name server. nanoff stores no name server for Wi-Fi or Ethernet.</summary>
    public bool NeedsConfiguredServers { get; private set; }

    public void Check(JsonElement root, string port)
    {
        NetworkSection file = new("", root, FileKeys);
        file.Require((file.Text("SerialPort") ?? port) == port, "SerialPort", "differs from --port, and nanoff would use that one");
        NetworkSection? client = file.Section("WirelessClient", ClientKeys);
        NetworkSection? ethernet = file.Section("Ethernet", EthernetKeys);
        NetworkSection? accessPoint = file.Section("WirelessAccessPoint", AccessPointKeys);
        bool hasRoots = CheckCertificates(file, "CACertificates");
        bool hasOwnCertificates = CheckCertificates(file, "DeviceCertificates");
        Arguments.Require(
            (client ?? ethernet ?? accessPoint) != null || hasRoots || hasOwnCertificates,
            "it has no \"WirelessClient\", \"Ethernet\", \"WirelessAccessPoint\" or certificates, so nanoff would do nothing.");

        if (client != null)
        {
            CheckClient(client);
        }

        if (ethernet != null)
        {
            CheckAddressing(ethernet);
            AsksForMissingEthernet = firmware.IsPublished && firmware.EthernetPins.Length == 0;
        }

        if (accessPoint != null)
        {
            CheckAccessPoint(accessPoint);
        }
    }

    [GeneratedRegex(@"\A([0-9A-Fa-f]{12}|[0-9A-Fa-f]{1,2}(:[0-9A-Fa-f]{1,2}){5})\z")]
    private static partial Regex MacAddress();

    private static bool CheckCertificates(NetworkSection file, string key)
    {
        string? encoded = file.Text(key);
        string? path = file.Text(key + "Path");
        file.Require(encoded == null || path == null, key, $"and \"{key}Path\" are both given. nanoff takes only one");
        file.Require(encoded == null || Base64.IsValid(encoded), key, $"must be base64. For a PEM file, give \"{key}Path\"");
        file.Require(path == null || File.Exists(path), key + "Path", "names no file. nanoff looks for it from the current folder");
        return (encoded ?? path) != null;
    }

    private static void CheckFixedAddress(NetworkSection section, string when)
    {
        section.Require(section.Address("IPv4Address") != null, "IPv4Address", $"is needed {when}");
        byte[]? mask = section.Address("IPv4NetMask");
        section.Require(mask != null, "IPv4NetMask", $"is needed {when}");
        uint bits = BinaryPrimitives.ReadUInt32BigEndian(mask);
        section.Require(BitOperations.IsPow2(~bits + 1), "IPv4NetMask", "must be a mask, like 255.255.255.0");
    }

    /// <summary>Checks the keys that every interface has. Returns whether they name a name server.</summary>
    private static bool CheckInterface(NetworkSection section)
    {
        string? mac = section.Text("MacAddress");
        section.Require(mac == null || MacAddress().IsMatch(mac), "MacAddress", "must be like 02:00:00:AA:BB:CC");
        section.Flag("DhcpEnabled");
        section.Flag("AutomaticDNS");
        byte[]? first = section.Address("IPv4DNSAddress1");
        byte[]? second = section.Address("IPv4DNSAddress2");
        return (first ?? second) != null;
    }

    private void CheckClient(NetworkSection client)
    {
        string? option = CheckRadio(client);
        CheckAddressing(client);
        bool isOffUntilTurnedOn = firmware.Chip == Chip.Classic && firmware.EthernetPins.Length > 0;
        if (option is "None" or "Disable" || (option == null && isOffUntilTurnedOn))
        {
            warnings.Add($"The board will not join the Wi-Fi network unless {client.NameOf("ConfigurationOption")} is AutoConnect.");
        }
    }

    private void CheckAccessPoint(NetworkSection accessPoint)
    {
        CheckRadio(accessPoint);
        CheckInterface(accessPoint);
        CheckFixedAddress(accessPoint, "for an access point");
        accessPoint.CheckByte("MaxConnections");
        accessPoint.Require(accessPoint.Text("IPv4Gateway") == null, "IPv4Gateway", "must be left out. nanoff would read the gateway of \"WirelessClient\" for it");
        if (accessPoint.Choice("AccessPointOptions", "AutoStart", "Enable", "Disable", "HiddenSSID", "None") is not ("AutoStart" or "Enable"))
        {
            warnings.Add($"The access point stays off unless {accessPoint.NameOf("AccessPointOptions")} is AutoStart.");
        }
    }

    /// <summary>Returns its ConfigurationOption.</summary>
    private string? CheckRadio(NetworkSection radio)
    {
        string? ssid = radio.Text("Ssid");
        string? password = radio.Text("Password");
        radio.Require(!string.IsNullOrWhiteSpace(ssid), "Ssid", "is missing. It is the network's name");
        CheckLength(radio, "Ssid", SsidBytes);
        CheckLength(radio, "Password", PasswordBytes);
        radio.Choice("Encryption", "WPA2", "WPA", "WEP", "WPA_PSK", "WPA2_PSK2", "Certificate", "None");
        radio.Choice("RadioType", "802.11a", "802.11b", "802.11g", "802.11n");
        if (radio.Choice("Authentication", "WPA2", "WPA", "WEP", "Open", "Shared", "EAP", "PEAP", "WCN", "None") is "WPA" or "WPA2")
        {
            radio.Require(password != null, "Password", "is missing, and \"Authentication\" asks for one");
            if (password!.Length < LeastWpaPasswordLength)
            {
                warnings.Add($"{radio.NameOf("Password")} is too short for WPA.");
            }
        }

        return radio.Choice("ConfigurationOption", "AutoConnect", "Enable", "SmartConfig", "Disable", "None");
    }

    private void CheckLength(NetworkSection radio, string key, int most)
    {
        int bytes = Encoding.UTF8.GetByteCount(radio.Text(key) ?? "");
        radio.Require(bytes <= most, key, $"is over {most} bytes");
        if (bytes == most)
        {
            warnings.Add($"{radio.NameOf(key)} leaves no room for the zero that the ESP32 firmware puts after it, so the firmware may not use it.");
        }
    }

    private void CheckAddressing(NetworkSection section)
    {
        NeedsConfiguredServers |= CheckInterface(section);
        bool? usesDhcp = section.Flag("DhcpEnabled");
        if (usesDhcp == false)
        {
            CheckFixedAddress(section, "without DHCP");
            section.Require(section.Address("IPv4Gateway") != null, "IPv4Gateway", "is needed without DHCP. Write 0.0.0.0 for none");
            NeedsConfiguredServers = true;
            return;
        }

        foreach (string key in new[] { "IPv4Address", "IPv4NetMask", "IPv4Gateway" })
        {
            // Text is read first, since nanoff stops at a value of another type even where it has no use for it.
            section.Require(section.Text(key) == null || usesDhcp == true, key, "has no effect without \"DhcpEnabled\": false");
        }
    }
}
