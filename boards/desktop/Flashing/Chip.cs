namespace NanoResolver.Desktop;

/// <summary>A member of the ESP32 family, as nanoFramework's firmware lays it out.</summary>
/// <param name="Series">What follows "ESP32-" in its name. Empty for the classic ESP32.</param>
/// <param name="Uarts">How many UARTs it has. The first is COM1.</param>
/// <param name="LastPin">Its highest GPIO.</param>
/// <param name="AppAddress">Where the app's partition begins.</param>
/// <param name="AppBytesOf4Mb">That partition's size with 4 MB of flash.</param>
/// <param name="AppBytesOf8Mb">Its size with more.</param>
internal sealed record Chip(string Series, int Uarts, int LastPin, int AppAddress, int AppBytesOf4Mb, int AppBytesOf8Mb)
{
    private const int StorageOf2Mb = 64 * 1024;
    private const int StorageOf4Mb = 256 * 1024;
    private const int ClassicHeapBytes = 111 * 1024;

    public static readonly Chip Classic = new("", Uarts: 3, LastPin: 39, 0x1E0000, 0x1C0000, 0x2B0000)
    {
        HeapBytes = ClassicHeapBytes,
        MissingPins = [24, 28, 29, 30, 31],
        InputPins = [34, 35, 36, 37, 38, 39],
        FlashPins = [6, 7, 8, 9, 10, 11],
        DebuggerPins = [1, 3],
    };

    public static readonly Chip C3 = new("C3", Uarts: 2, LastPin: 21, 0x1B0000, 0x1F0000, 0x1F0000)
    {
        HeapBytes = 54_472,
        FlashPins = [11, 12, 13, 14, 15, 16, 17],
        PinsOfEitherDebugger = [18, 19, 20, 21],
    };

    public static readonly Chip S3 = new("S3", Uarts: 3, LastPin: 48, 0x1B0000, 0x1F0000, 0x2E0000)
    {
        // No figure is known for an S3 without PSRAM. It has about as much RAM as the classic chip.
        HeapBytes = ClassicHeapBytes,
        MissingPins = [22, 23, 24, 25],
        FlashPins = [26, 27, 28, 29, 30, 31, 32],
        PinsOfEitherDebugger = [19, 20, 43, 44],
    };

    /// <summary>Every chip but the classic one. C61 stands before C6, with which its name begins.</summary>
    public static readonly Chip[] Later =
    [
        C3,
        S3,
        new("S2", Uarts: 2, LastPin: 46, 0x1B0000, 0x1F0000, 0x2E0000) { MissingPins = S3.MissingPins, FlashPins = S3.FlashPins, InputPins = [46] },
        new("C5", Uarts: 2, LastPin: 28, 0x250000, 0x170000, 0x240000) { HasIPv6 = true },
        new("C61", Uarts: 3, LastPin: 29, 0x250000, 0x170000, 0x240000) { HasIPv6 = true },
        new("C6", Uarts: 2, LastPin: 30, 0x250000, 0x170000, 0x240000) { HasIPv6 = true },
        new("H2", Uarts: 2, LastPin: 27, 0x1C0000, 0x1E0000, 0x1E0000) { HasIPv6 = true },
        new("P4", Uarts: 5, LastPin: 54, 0x1B0000, 0x1F0000, 0x2E0000) { HasIPv6 = true },
    ];

    public string Name => Series == "" ? "ESP32" : "ESP32-" + Series;

    /// <summary>The managed heap without PSRAM, or null if it is not known.</summary>
    public int? HeapBytes { get; init; }

    /// <summary>Whether its ordinary firmware may have IPv6.</summary>
    public bool HasIPv6 { get; init; }

    public int[] MissingPins { get; init; } = [];

    /// <summary>The pins that cannot send.</summary>
    public int[] InputPins { get; init; } = [];

    public int[] FlashPins { get; init; } = [];

    public int[] DebuggerPins { get; init; } = [];

    /// <summary>The pins of USB and of COM1. A board's cable, and so the debugger, is on one of the two.</summary>
    public int[] PinsOfEitherDebugger { get; init; } = [];

    /// <summary>The size of the app's partition. The size of the storage tells how much flash the board has.</summary>
    public int AppBytesBeside(int storageBytes) => storageBytes switch
    {
        <= StorageOf2Mb => (2 * 1024 * 1024) - StorageOf2Mb - AppAddress,
        <= StorageOf4Mb => AppBytesOf4Mb,
        _ => AppBytesOf8Mb,
    };
}
