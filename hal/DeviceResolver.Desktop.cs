using System;
using System.IO;

namespace NanoResolver.Hal;

public static partial class DeviceResolver
{
    /// <summary>Where the hosts table, host aliases and domain name are kept: a data folder of the user's.</summary>
    public static string FlashFolder => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "NanoResolver");
}
