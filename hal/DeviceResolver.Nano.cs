namespace NanoResolver.Hal;

public static partial class DeviceResolver
{
    /// <summary>Where the hosts table, host aliases and domain name are kept: the internal flash drive.</summary>
    public static string FlashFolder => "I:\\";
}
