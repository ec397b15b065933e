using System;
using System.IO;

namespace NanoResolver.Firmware;

/// <summary>The console: it reads commands, runs them on a resolver, and outlives whatever they do.</summary>
public sealed class Appliance
{
    private readonly Configuration _configuration;
    private readonly IBoard _board;
    private bool _serial;
    private bool _ending;

    /// <summary>Creates the console of a resolver that was made from the configuration.</summary>
    public Appliance(Resolver resolver, Configuration configuration, IBoard board)
    {
        Resolver = resolver;
        _configuration = configuration;
        _board = board;
    }

    /// <summary>Whether each command answers with one line of JSON, with no banner, prompt or echo.</summary>
    public bool Json { get; set; }

    internal Resolver Resolver { get; }

    /// <summary>Carries <c>sethostent</c> to later look-ups.</summary>
    internal HostEntryData HostData { get; } = new();

    /// <summary>Runs commands until the input ends. Returns the last one's exit status, as a shell does.</summary>
    public int Serve(ConsoleMode mode)
    {
        _serial = mode == ConsoleMode.Serial;
        LineReader lines = new(_board, _serial);
        Output? person = mode == ConsoleMode.Script ? null : new Output(_board, _serial, 16);
        if (person != null && !Json)
        {
            Greet();
        }

        int status = Reply.Success;
        for (_ending = false; !_ending;)
        {
            if (person != null && !Json)
            {
                person.Write("> ");
                person.Flush();
            }

            string? line = lines.Read(_serial && !Json ? person : null);
            if (line == null)
            {
                break;
            }

            if (lines.TooLong || Arguments.IsCommand(line))
            {
                status = Run(lines.TooLong ? null : line, null);
            }
        }

        Resolver.EndHostEnt(HostData);
        return status;
    }

    /// <summary>Runs one command. Returns 0 for success, 1 if it failed, 2 for bad usage.</summary>
    internal int Run(Arguments command) => Run(null, command);

    /// <summary>Turns whatever a command threw into its failure.</summary>
    internal static void Explain(Exception exception, Reply reply, string? usage)
    {
        if (exception is FormatException)
        {
            reply.Fail(Reply.BadUsage, "EINVAL", "Usage", exception.Message, usage ?? "'help' lists the commands.");
        }
        else if (exception is OutOfMemoryException)
        {
            reply.Fail(Reply.Failure, "ENOMEM", "OutOfMemory", "There is not enough memory.", "Lower the sizes in the configuration.");
        }
        else
        {
            reply.Fail(Reply.Failure, "EIO", exception is IOException ? "FileError" : "InternalError", exception.Message, null);
        }
    }

    /// <summary>Returns a hostent of the configured size. It is garbage after the command, so an idle console holds none.</summary>
    internal HostEntry NewHostEntry() => new(_configuration.Options.MaxAddresses, _configuration.Options.NameBytes);

    private void Greet()
    {
        Reply reply = new(_board, false, _serial);
        reply.Say("NanoResolver. 'help' lists the commands.");
        if (_configuration.Problem != null || !_configuration.Stored)
        {
            reply.Say(_configuration.Problem ?? "There is no config.json in flash: using the defaults.");
        }

        reply.End();
    }

    /// <summary>Runs a line, or words that are split already. Neither stands for a line that was too long.</summary>
    private int Run(string? line, Arguments? arguments)
    {
        Reply? reply = null;
        string verb = string.Empty;
        try
        {
            Arguments.Require(arguments != null || line != null, "The line is too long: the limit is 4096 characters.");
            arguments ??= new Arguments(Arguments.Split(line!));
            bool json = arguments.TakeFlag("--json");
            bool help = arguments.TakeFlag("--help");
            verb = arguments.TakeVerb();
            if (verb == "json" && !help)
            {
                // Its own reply is already in the new form.
                arguments.Expect(1, 1);
                Json = Arguments.Switch("json", arguments[0].ToLower());
            }

            reply = new Reply(_board, json || Json, _serial);
            if (help)
            {
                Help.Show(reply, verb);
            }
            else
            {
                Dispatch(verb, arguments, reply);
            }
        }
        catch (Exception exception)
        {
            reply ??= new Reply(_board, Json || line != null && line.IndexOf("--json") >= 0, _serial);
            Explain(exception, reply, Help.Usage(verb));
        }

        return reply.End();
    }

    private void Dispatch(string verb, Arguments arguments, Reply reply)
    {
        switch (verb)
        {
            case "gethostbyname":
                LookupCommands.GetHostByName(this, arguments, reply);
                break;
            case "gethostbyaddr":
                LookupCommands.GetHostByAddr(this, arguments, reply);
                break;
            case "getaddrinfo":
                LookupCommands.GetAddrInfo(Resolver, arguments, reply);
                break;
            case "getnameinfo":
                LookupCommands.GetNameInfo(Resolver, arguments, reply);
                break;
            case "connect":
                LookupCommands.Connect(Resolver, _board, arguments, reply);
                break;
            case "query":
                DiscoveryCommands.Query(Resolver, arguments, reply);
                break;
            case "browse":
                DiscoveryCommands.Browse(Resolver, arguments, reply);
                break;
            case "sethostent":
                arguments.Expect(1, 1);
                Arguments.Require(arguments[0] == "0" || arguments[0] == "1", "Give 0 or 1.");
                reply.Check(Resolver.SetHostEnt(arguments[0] == "1", HostData));
                break;
            case "endhostent":
                arguments.Expect(0, 0);
                reply.Check(Resolver.EndHostEnt(HostData));
                break;
            case "getdomainname":
                StoreCommands.GetDomainName(Resolver.Domain, arguments, reply);
                break;
            case "setdomainname":
                StoreCommands.SetDomainName(Resolver.Domain, arguments, reply);
                break;
            case "hosts":
                StoreCommands.Hosts(Resolver.Hosts, _board, arguments, reply);
                break;
            case "alias":
                StoreCommands.Alias(Resolver.Aliases, arguments, reply);
                break;
            case "config":
                arguments.Expect(0, 0);
                ConfigCommand.Show(Resolver, _configuration, reply);
                break;
            case "stats":
                arguments.Expect(0, 0);
                StatusCommands.Stats(Resolver, reply);
                break;
            case "flush":
                arguments.Expect(0, 0);
                Resolver.FlushCache();
                break;
            case "help":
                arguments.Expect(0, 2);
                Help.Show(reply, arguments.TakeVerb());
                break;
            case "exit" or "quit":
                arguments.Expect(0, 0);
                Arguments.Require(!_serial, "A board's console does not end.");
                _ending = true;
                break;
            case "json":
                break;
            default:
                throw new FormatException("Unknown command '" + verb + "'.");
        }
    }
}
