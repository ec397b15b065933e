using NanoResolver.Firmware;
using NanoResolver.Platform;

namespace NanoResolver.Desktop;

/// <summary>Refuses a configuration that is well formed but that this board cannot run.</summary>
internal sealed class BoardFit(TargetBoard board, Configuration configuration, List<string> warnings)
{
    private const string HowToSet = "in the file for 'appliance provision --config', or in a profile of your own (docs/flashing.md).";

    public void Check()
    {
        if (board.Chip is Chip chip)
        {
            CheckUart(chip);
            CheckPin(chip, "txPin", configuration.ConsoleTxPin, sends: true);
            CheckPin(chip, "rxPin", configuration.ConsoleRxPin, sends: false);
        }

        if (board.HeapBytes is int heap)
        {
            CheckHeap(heap);
        }

        if (board.Firmware is { IsPublished: true, HasIPv6: false })
        {
            CheckServersWithoutIPv6();
        }
    }

    private static CommandFailure Refusal(string message, string advice) => new("EINVAL", "BadConfiguration", message, advice);

    private void CheckUart(Chip chip)
    {
        if (configuration.ConsolePort[^1] - '0' > chip.Uarts)
        {
            throw Refusal($"\"console.port\" is {configuration.ConsolePort}, a UART that the {chip.Name} lacks.", $"Set it to COM2 {HowToSet}");
        }
    }

    private void CheckPin(Chip chip, string key, int pin, bool sends)
    {
        string setting = $"\"console.{key}\" is GPIO {pin}";
        string? obstacle = pin switch
        {
            _ when pin > chip.LastPin || chip.MissingPins.Contains(pin) => $"the {chip.Name} lacks",
            _ when board.Firmware.EthernetPins.Contains(pin) => $"the Ethernet of {board.Firmware.Name} uses",
            _ when board.Firmware.FlashPins.Contains(pin) => $"the {chip.Name}'s flash uses",
            _ when board.Firmware.PsramPins.Contains(pin) => $"the PSRAM of {board.Firmware.Name} uses",
            _ when chip.DebuggerPins.Contains(pin) => "nanoFramework's debugger uses",
            _ when sends && chip.InputPins.Contains(pin) => $"the {chip.Name} can only read",
            _ => null,
        };
        if (obstacle != null)
        {
            throw Refusal($"{setting}, which {obstacle}.", $"Choose another pin {HowToSet}");
        }

        if (chip.PinsOfEitherDebugger.Contains(pin))
        {
            warnings.Add($"{setting}, a pin of USB or of COM1. nanoFramework's debugger needs the one that the board's cable is wired to.");
        }
    }

    private void CheckHeap(int heap)
    {
        int sizes = HeapEstimate.OfResolver(configuration.Options, board.Firmware.HasIPv6);
        int inUse = sizes - HeapEstimate.OfTaskBuffers(configuration.Options);
        int room = heap - HeapEstimate.FirmwareBytes;
        string need = $"\"sizes\" take about {sizes / 1024} KB, and a heap of {heap / 1024} KB has room for {Math.Max(0, room - HeapEstimate.LargestCommandBytes) / 1024} KB";
        if (sizes > room || inUse + HeapEstimate.LookupBytes > room)
        {
            throw Refusal(
                $"{need} on {board.Firmware.Name}.",
                "Lower them. For a board with more memory, give its --board or --target, or a profile with \"heapBytes\" (docs/flashing.md).");
        }

        if (inUse + HeapEstimate.LargestCommandBytes > room)
        {
            warnings.Add($"{need}. The larger console commands may run out of memory.");
        }
    }

    private void CheckServersWithoutIPv6()
    {
        Peer[] servers = configuration.Options.Servers ?? [];
        int unreachable = servers.Count(server => server.GetAddressBytes().Length > 4);
        if (unreachable == 0)
        {
            return;
        }

        if (unreachable == servers.Length)
        {
            throw Refusal(
                $"\"servers\" has only IPv6 addresses, and {board.Firmware.Name} is built without IPv6.",
                "Add an IPv4 server, or give a --target that has IPv6, such as ESP32_PSRAM_REV3_IPV6.");
        }

        warnings.Add($"{board.Firmware.Name} is built without IPv6, so it cannot reach the IPv6 addresses in \"servers\".");
    }
}
