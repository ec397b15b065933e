using System.Text;
using NanoResolver.Firmware;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Desktop;

internal static class Program
{
    private static int Main(string[] words)
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Console.InputEncoding = new UTF8Encoding(false);
        }

        DesktopBoard board = new();
        Arguments arguments = new(words);
        Reply reply = Reply.Create(board, arguments.TakeFlag("--json"), serial: false);
        string verb = "";
        try
        {
            bool help = arguments.TakeFlag("--help") | arguments.TakeFlag("-h");
            bool version = arguments.TakeFlag("--version");
            DesktopOptions options = new(arguments);
            if (arguments.Count > 0 && arguments[0].StartsWith('-'))
            {
                throw arguments.UnknownOption(arguments[0]);
            }

            verb = arguments.Count == 0 ? "" : arguments[0].ToLowerInvariant();
            Usage.CheckCommand(verb, options.Trace);
            if (!help && !version && verb != "help" && Usage.Of(verb) == null)
            {
                return RunFirmware(board, options, reply.Json, arguments);
            }

            arguments.TakeVerb();
            if (version)
            {
                reply.Add("version", Usage.Version);
            }
            else if (help || verb == "help")
            {
                Usage.Show(reply, verb == "help" ? arguments.TakeVerb() : verb);
            }
            else if (verb == "demo")
            {
                Demo.Run(arguments, reply);
            }
            else if (verb == "provision")
            {
                ProvisionCommand.Run(board, arguments, reply);
            }
            else
            {
                FlashCommand.Run(arguments, reply);
            }
        }
        catch (CommandFailure failure)
        {
            reply.Fail(Reply.Failure, failure.Error, failure.Reason, failure.Message, failure.Advice);
        }
        catch (FileNotFoundException missing)
        {
            reply.Fail(Reply.Failure, "ENOENT", "FileError", $"'{missing.FileName}' cannot be opened. {missing.Message}", "Check the path.");
        }
        catch (UnauthorizedAccessException denied)
        {
            reply.Fail(Reply.Failure, "EACCES", "FileError", denied.Message, "Check the permissions.");
        }
        catch (Exception exception)
        {
            Command.Explain(exception, reply, Usage.Of(verb)?.Split('\n')[0] ?? "'appliance --help' lists the options and commands.");
        }

        return reply.End();
    }

    private static int RunFirmware(DesktopBoard board, DesktopOptions options, bool json, Arguments command)
    {
        FileFlash flash = new(options.FlashFolder);
        board.FlashFolder = options.FlashFolder;
        Configuration configuration = Configuration.Load(flash);
        options.ApplyTo(configuration.Options);

        using SocketNetwork sockets = new();
        INetwork network = options.IPv6 is bool present ? new PretendIPv6(sockets, present) : sockets;
        using Resolver resolver = configuration.CreateResolver(network, flash, new SystemClock(), new SystemRandom());

        bool person = command.Count == 0 && !Console.IsInputRedirected;
        if (configuration.Problem != null && (json || !person))
        {
            // A person at the console reads it in the banner.
            Console.Error.WriteLine($"warning: {configuration.Problem}");
        }

        Appliance appliance = new(resolver, configuration, board) { Json = json, Traces = options.Trace };
        if (command.Count > 0)
        {
            return appliance.Run(command);
        }

        if (!person || json || !LineEditor.IsUsable)
        {
            return appliance.Serve(person ? ConsoleMode.Terminal : ConsoleMode.Script);
        }

        using LineEditor editor = new();
        board.Editor = editor;
        return appliance.Serve(ConsoleMode.Editor);
    }
}
