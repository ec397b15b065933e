using System.Globalization;
using NanoResolver.Firmware;

namespace NanoResolver.Desktop;

/// <summary>The board that a command is for: a profile, with the firmware that it or <c>--target</c> names.</summary>
internal sealed class TargetBoard
{
    /// <param name="board">What <c>--board</c> said.</param>
    /// <param name="target">What <c>--target</c> said, or null.</param>
    /// <param name="warnings">Gets what could not be checked.</param>
    public TargetBoard(string board, string? target, List<string> warnings)
    {
        Arguments.Require(target == null || BoardProfile.IsTarget(target), $"Bad value for --target: '{target}'.");
        Profile = BoardProfile.Load(board);
        Firmware = FirmwareTarget.Named(target ?? Profile.Target);
        Chip? profileChip = FirmwareTarget.Named(Profile.Target).Chip;
        Chip = Firmware.Chip ?? profileChip;

        if (Firmware.IsOfAnotherPlatform)
        {
            throw WrongTarget($"{Firmware.Name} is not firmware for an ESP32.", "'nanoff --listtargets --platform esp32' lists those that are.");
        }

        if (profileChip != null && Chip != profileChip)
        {
            throw WrongTarget(
                $"--target {Firmware.Name} is for an {Chip!.Name}, and --board {board} is an {profileChip.Name}.",
                "Give the --board of that chip, or a profile of your own (docs/flashing.md).");
        }

        if (!Firmware.HasFileSystem)
        {
            throw WrongTarget($"{Firmware.Name} is built without the file system that the app needs.", "Give another --target.");
        }

        if (Firmware.Chip == null)
        {
            warnings.Add($"The name {Firmware.Name} does not tell its chip. Make sure that its app partition is at {Profile.DeploymentAddress}.");
        }
    }

    public BoardProfile Profile { get; }

    public FirmwareTarget Firmware { get; }

    /// <summary>Null if neither target's name tells.</summary>
    public Chip? Chip { get; }

    /// <summary>The managed heap, or null if there is no limit to check.</summary>
    public int? HeapBytes => Profile.HeapBytes ?? Firmware.HeapBytes;

    /// <summary>The room for the app. A profile may claim more than its partition has, and the board's storage lies behind that.</summary>
    public int AppBytes => Firmware.IsPublished
        ? Math.Clamp(Chip!.AppBytesBeside(Profile.StorageBytes), 0, Profile.DeploymentBytes)
        : Profile.DeploymentBytes;

    /// <summary>A profile that was copied from another chip's would put the app over the firmware, or where nanoCLR does not look.</summary>
    public void CheckAppAddress()
    {
        int address = int.Parse(Profile.DeploymentAddress.AsSpan(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        if (Firmware.IsPublished && address != Chip!.AppAddress)
        {
            throw new CommandFailure(
                "EINVAL",
                "BadProfile",
                $"The profile's \"deploymentAddress\" is {Profile.DeploymentAddress}, and {Firmware.Name} runs the app at 0x{Chip.AppAddress:X}.",
                "Correct the profile.");
        }
    }

    private static CommandFailure WrongTarget(string message, string advice) => new("EINVAL", "WrongTarget", message, advice);
}
