using System.Reflection;
using NanoResolver.Firmware;

namespace NanoResolver.Desktop;

/// <summary>The help of the desktop board's own options and commands.</summary>
internal static class Usage
{
    private const string Program = """
        Usage: appliance [OPTIONS] [COMMAND]

        The NanoResolver console. With no command, it reads one a line from standard input.

        Options:
          --flash DIR                       The folder that stands for flash (default: per user)
          --server IP[:PORT]|none           A name server; repeatable. none is a flat network
          --search DOMAIN                   Completes short names; repeatable
          --timeout MS                      The deadline of one look-up (default: 4000)
          --hosts-first                     Look in the hosts table before DNS
          --prefer first|fastest            Which server is asked first (default: first)
          --ipv6 on|off                     Act as a board with or without IPv6
          --multicast on|off                Ask for .local names by multicast (default: on)
          --trace                           Show each step of a look-up
          --json                            One JSON object on one line for each command
          --help, --version

        Commands on a computer only ('appliance COMMAND --help' tells more):
          demo                              See it work, with no network and no set-up
          provision                         Prepare a board's flash files
          flash                             Put firmware, files and app on a board

        Commands:
        """;

    private const string Demo = """
        Usage: appliance demo

        Starts a DNS server on loopback, resolves through it, stops it, and shows the hosts
        table taking over. It uses a temporary flash folder.
        """;

    private const string Provision = """
        Usage: appliance provision --out DIR [--board NAME] [--hosts FILE] [--domain NAME] [--config FILE]

        Makes a board's flash files, and nanoff's file-deployment JSON for them.

          --out DIR        A new folder, or one that provision made before
          --board NAME     esp32, esp32-c3, esp32-s3 or a profile's .json file (default: esp32-c3)
          --target NAME    Another nanoff target than the profile's, as for flash
          --hosts FILE     A hosts file
          --domain NAME    The device's domain name
          --config FILE    The JSON configuration
        """;

    private const string Flash = """
        Usage: appliance flash --board NAME --port PORT [--files DIR] [--network FILE] [--dry-run]

        Runs nanoff for the firmware, the files, the network settings and the app.
        What the board has stored is kept, except what --files replaces.

          --board NAME     esp32, esp32-c3, esp32-s3 or a profile's .json file
          --port PORT      Such as COM5 or /dev/ttyUSB0 ('nanoff --listports' lists them)
          --files DIR      A folder from 'appliance provision'
          --network FILE   nanoff's network-deployment JSON, with the Wi-Fi credentials
          --image FILE     The app (default: artifacts/nano/NanoResolver.Esp32.bin)
          --target NAME    Another nanoff target than the profile's
          --only STEPS     Some of firmware,files,network,app
          --erase          First erase the whole flash: tables, configuration and Wi-Fi settings
          --dry-run        Print the commands, and run nothing
        """;

    public static string Version => typeof(Usage).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>Returns the help of a desktop command, or null for any other word.</summary>
    public static string? Of(string verb) => verb switch
    {
        "demo" => Demo,
        "provision" => Provision,
        "flash" => Flash,
        _ => null,
    };

    /// <summary>Checks the first word against the console's commands and this program's own.</summary>
    public static void CheckCommand(string verb, bool trace)
    {
        string[] commands = [.. Help.WordsAfter("").Cast<string>(), "demo", "provision", "flash"];
        Arguments.Require(verb is "" or "quit" || commands.Contains(verb), $"Unknown command '{verb}'.{Spelling.Suggest(verb, commands)}");
        Arguments.Require(!trace || verb == "" || Command.IsLookUp(verb), Help.TraceIsForLookUps);
    }

    public static void Show(Reply reply, string verb)
    {
        string? text = verb == "" ? Program : Of(verb);
        if (text != null && reply.Json)
        {
            reply.Add("usage", text);
        }

        foreach (string line in text?.Split('\n') ?? [])
        {
            reply.Say(line);
        }

        if (Of(verb) == null)
        {
            Help.Show(reply, verb);
        }

        if (verb == "")
        {
            reply.Say("");
            reply.Say("Exit status: 0 success, 1 the command failed, 2 bad usage.");
        }
    }
}
