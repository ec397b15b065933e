namespace NanoResolver.Desktop;

/// <summary>A build of nanoFramework's firmware, which nanoff calls a target. The facts are from nf-interpreter's targets/ESP32/defconfig.</summary>
/// <param name="Name">nanoff's name for it.</param>
/// <param name="Chip">Null if the name does not tell.</param>
internal sealed record FirmwareTarget(string Name, Chip? Chip)
{
    // The classic chip's own Ethernet always takes these. Each board adds a clock, two management pins and often a reset.
    private static readonly int[] RmiiPins = [19, 21, 22, 25, 26, 27];
    private static readonly int[] ClassicPsramPins = [16, 17];
    private static readonly int[] P4EthernetPins = [28, 29, 30, 31, 34, 35, 49, 50, 51, 52];

    // The flash inside a PICO is wired to other pins than an outside one.
    private static readonly int[] PicoFlashPins = [6, 7, 8, 11, 16, 17];

    private static readonly string[] PrefixesOfOtherPlatforms =
        ["ST_", "STM32", "MBN_", "NETDUINO", "GHI", "IngenuityMicro", "WeAct_F", "ORGPAL", "Pyb", "NESHTEC", "TI_", "SL_", "RP_", "RP2", "PICO", "NXP_"];

    private static readonly FirmwareTarget[] Published =
    [
        .. new[] { "ESP32_REV0", "ESP32_REV3", "ESP32_BLE_REV0", "ESP32_BLE_REV3", "ESP32_GenericDisplay_REV0", "M5Stack" }.Select(Classic),
        .. new[] { "ESP32_PICO", "M5StickC", "M5StickCPlus" }.Select(name => Classic(name) with { FlashPins = PicoFlashPins }),
        .. new[] { "ESP32_PSRAM_REV0", "ESP32_PSRAM_REV3", "ESP32_PSRAM_XTAL26_REV0", "ESP32_PSRAM_BLE_GenericGraphic_REV3" }.Select(ClassicWithPsram),
        .. new[] { "ESP_WROVER_KIT", "M5Core2", "LilygoTWatch2020" }.Select(ClassicWithPsram),
        ClassicWithPsram("ESP32_PSRAM_REV3_IPV6") with { HasIPv6 = true },
        ClassicWithPsram("LilygoTWatch2021") with { HasFileSystem = false },
        ClassicWithPsram("ESP32_ETHERNET_KIT_1.2") with { EthernetPins = [.. RmiiPins, 0, 18, 23, 5] },
        ClassicWithPsram("ESP32_OLIMEX_WROVER") with { EthernetPins = [.. RmiiPins, 0, 18, 23, 12] },
        Classic("ESP32_OLIMEX") with { EthernetPins = [.. RmiiPins, 17, 18, 23, 12] },
        Classic("ESP32_LILYGO") with { EthernetPins = [.. RmiiPins, 17, 18, 23, 5] },
        Classic("ESP32_WT32_ETH01") with { EthernetPins = [.. RmiiPins, 0, 18, 23, 16] },
        Classic("ESP32_WESP32") with { EthernetPins = [.. RmiiPins, 0, 16, 17] },
        Classic("M5Core") with { EthernetPins = [0, 5, 18, 19, 23, 35] },
        .. new[] { "ESP32_C3", "ESP32_C3_BETA", "ESP32_S2", "ESP32_S3_QUAD", "AtomS3" }.Select(Guess),
        .. new[] { "ESP32_C5_THREAD", "ESP32_C6_THREAD", "ESP32_C61", "ESP32_H2_THREAD" }.Select(Guess),
        Guess("ESP32_S3_OCTAL") with { PsramPins = [33, 34, 35, 36, 37] },
        Guess("ESP32_P4") with { EthernetPins = P4EthernetPins },
        Guess("ESP32_P4_REV_LESS3") with { EthernetPins = P4EthernetPins },
    ];

    /// <summary>False for a build of someone's own, or a newer one. Nothing is known of it but its chip.</summary>
    public bool IsPublished { get; private init; }

    public int[] EthernetPins { get; private init; } = [];

    public int[] PsramPins { get; private init; } = [];

    public int[] FlashPins { get; private init; } = Chip?.FlashPins ?? [];

    public bool HasIPv6 { get; private init; } = Chip?.HasIPv6 ?? false;

    public bool HasFileSystem { get; private init; } = true;

    /// <summary>The managed heap. Null if it is not known, or is in PSRAM, where any sizes fit.</summary>
    public int? HeapBytes => PsramPins.Length > 0 || Has(Name, "PSRAM") ? null : Chip?.HeapBytes;

    public bool IsOfAnotherPlatform => Chip == null && PrefixesOfOtherPlatforms.Any(prefix => Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));

    /// <summary>A published target gets its proper spelling, under which nanoff looks for the download.</summary>
    public static FirmwareTarget Named(string name) =>
        Published.FirstOrDefault(target => target.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is FirmwareTarget known
            ? known with { IsPublished = true }
            : Guess(name);

    private static FirmwareTarget Classic(string name) => new(name, Chip.Classic);

    private static FirmwareTarget ClassicWithPsram(string name) => Classic(name) with { PsramPins = ClassicPsramPins };

    /// <summary>The series stands after "ESP32" or ends a word, as in XIAO_ESP32C3, FEATHER_S2 and AtomS3.</summary>
    private static FirmwareTarget Guess(string name)
    {
        bool Names(Chip chip) => Has(name, "ESP32" + chip.Series) || Has(name + "_", chip.Series + "_");
        Chip? later = Chip.Later.FirstOrDefault(Names);
        return later == null && Has(name, "ESP32") ? Classic(name) : new(name, later);
    }

    private static bool Has(string name, string part) => name.Contains(part, StringComparison.OrdinalIgnoreCase);
}
