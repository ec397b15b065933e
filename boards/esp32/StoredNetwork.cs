using System;
using System.Net.NetworkInformation;
using Options = System.Net.NetworkInformation.Wireless80211Configuration.ConfigurationOptions;

namespace NanoResolver.Esp32;

/// <summary>
/// Tells which network the board is joining. nanoCLR itself brings up Ethernet, joins the stored Wi-Fi network
/// before Main runs, and joins it again after each loss (NF_ESP32_Wireless_Open in nf-interpreter).
/// WifiNetworkHelper.Reconnect would only wait for that, and its assembly would cost heap for good.
/// </summary>
internal static class StoredNetwork
{
    /// <summary>One line for the console. It never holds the network's name or password.</summary>
    public static string Describe()
    {
        try
        {
            bool ethernet = false;
            foreach (NetworkInterface adapter in NetworkInterface.GetAllNetworkInterfaces())
            {
                ethernet |= adapter.NetworkInterfaceType == NetworkInterfaceType.Ethernet;
                if (adapter.NetworkInterfaceType == NetworkInterfaceType.Wireless80211 && JoinsWifi(adapter))
                {
                    return "Joining the stored Wi-Fi network.";
                }
            }

            return ethernet
                ? "Using Ethernet."
                : "No Wi-Fi network is stored and enabled, so only the hosts table answers. Store one with nanoff --networkdeployment.";
        }
        catch (Exception)
        {
            return "The stored network settings cannot be read. Store them again with nanoff --networkdeployment.";
        }
    }

    private static bool JoinsWifi(NetworkInterface adapter)
    {
        Wireless80211Configuration wifi = Wireless80211Configuration.GetAllWireless80211Configurations()[adapter.SpecificConfigId];
        return !string.IsNullOrEmpty(wifi.Ssid) && (wifi.Options & (Options.Enable | Options.Disable)) == Options.Enable;
    }
}
