using System;
using System.IO;
using System.Threading;
using NanoResolver.Sleep;

namespace NanoResolver.Firmware;

/// <summary>One command, from its words to its reply. It answers exactly once, whatever it throws.</summary>
internal sealed class Command
{
    private readonly Appliance _appliance;
    private readonly string? _line;
    private readonly LineFault _fault;
    private readonly Arguments? _arguments;
    private string? _verb;
    private bool _wantsHelp;
    private bool _wantsTrace;
    private Reply? _reply;

    internal Command(Appliance appliance, string? line, LineFault fault)
    {
        _appliance = appliance;
        _line = line;
        _fault = fault;
    }

    internal Command(Appliance appliance, Arguments arguments)
    {
        _appliance = appliance;
        _arguments = arguments;
    }

    internal static bool IsLookUp(string verb) => verb is "gethostbyname" or "gethostbyaddr" or "query" or "browse" || HasAddrInfoErrors(verb);

    /// <summary>Turns whatever a command threw into its failure.</summary>
    internal static void Explain(Exception exception, Reply reply, string? usage)
    {
        if (exception is FormatException)
        {
            reply.Fail(Reply.BadUsage, "EINVAL", "Usage", exception.Message, usage ?? "'help' lists the commands.");
        }
        else if (exception is OutOfMemoryException)
        {
            reply.Check(Reason.OutOfMemory);
        }
        else
        {
            reply.Fail(Reply.Failure, "EIO", exception is IOException ? "FileError" : "InternalError", exception.Message, null);
        }
    }

    /// <summary>Returns the exit status. It throws only if it could not begin.</summary>
    internal int Run()
    {
        Exception? failure = null;
        try
        {
            Arguments.Require(_fault != LineFault.TooLong, "The line is too long: the limit is 4096 characters.");
            if (_fault == LineFault.None)
            {
                // Each open call takes 200 bytes of a board's heap, so Prepare returns before the command runs.
                Arguments arguments = _arguments ?? new Arguments(Arguments.Split(_line!));
                Prepare(arguments);
                if (_wantsHelp)
                {
                    Help.Show(_reply!, _verb!);
                }
                else if (IsLookUp(_verb!))
                {
                    LookUp(_verb!, arguments, new Inquiry(_appliance, _reply!, _wantsTrace || _appliance.Traces));
                }
                else
                {
                    Dispatch(_verb!, arguments, _reply!);
                }
            }
        }
        catch (Exception exception)
        {
            failure = exception;
        }

        // What the command held is garbage by now, so even a heap that was full has room for this.
        for (int attempt = 0; attempt < Output.Attempts; attempt++)
        {
            try
            {
                if (attempt > 0)
                {
                    Thread.Sleep(Output.PauseMilliseconds);
                }

                return Conclude(failure);
            }
            catch (OutOfMemoryException)
            {
                // The reply goes on from where it was broken off.
            }
        }

        return Reply.Failure;
    }

    private static bool HasAddrInfoErrors(string? verb) => verb is "getaddrinfo" or "getnameinfo" or "connect";

    /// <summary>Takes the verb and the options that every command has, and begins the reply.</summary>
    private void Prepare(Arguments arguments)
    {
        bool json = arguments.TakeFlag("--json");
        _wantsHelp = arguments.TakeFlag("--help");
        _wantsTrace = arguments.TakeFlag("--trace");
        _verb = arguments.TakeVerb();
        if (_verb == "json" && !_wantsHelp)
        {
            // Its own reply is already in the new form.
            arguments.Expect(1, 1);
            _appliance.Json = Arguments.Switch("json", arguments[0].ToLower());
        }

        if (_appliance.IsHeapSmall && _verb is not ("gethostbyname" or "gethostbyaddr"))
        {
            // The connection that sethostent keeps takes 800 bytes. The next look-up that wants it opens it again.
            _appliance.HostData.Streams?.Close();
        }

        _reply = CreateReply(json);
    }

    private int Conclude(Exception? failure)
    {
        _reply ??= CreateReply(_line != null && _line.IndexOf("--json") >= 0);
        if (failure is OutOfMemoryException || _fault == LineFault.OutOfMemory)
        {
            _reply.BreakOff(HasAddrInfoErrors(_verb));
        }
        else if (failure != null)
        {
            Explain(failure, _reply, _verb == null ? null : Help.Usage(_verb));
        }

        return _reply.End();
    }

    private Reply CreateReply(bool json) => Reply.Create(_appliance.Board, json || _appliance.Json, _appliance.IsSerial);

    private void LookUp(string verb, Arguments arguments, Inquiry inquiry)
    {
        Resolver resolver = _appliance.Resolver;
        ILookupObserver? appsOwn = resolver.Observer;
        try
        {
            resolver.Observer = inquiry;
            switch (verb)
            {
                case "gethostbyname":
                    LookupCommands.GetHostByName(inquiry, arguments);
                    break;
                case "gethostbyaddr":
                    LookupCommands.GetHostByAddr(inquiry, arguments);
                    break;
                case "getaddrinfo":
                    LookupCommands.GetAddrInfo(inquiry, arguments);
                    break;
                case "getnameinfo":
                    LookupCommands.GetNameInfo(inquiry, arguments);
                    break;
                case "connect":
                    LookupCommands.Connect(inquiry, _appliance.Board, arguments);
                    break;
                case "query":
                    DiscoveryCommands.Query(inquiry, arguments);
                    break;
                default:
                    DiscoveryCommands.Browse(inquiry, arguments);
                    break;
            }
        }
        finally
        {
            resolver.Observer = appsOwn;
        }

        inquiry.End();
    }

    private void Dispatch(string verb, Arguments arguments, Reply reply)
    {
        Arguments.Require(!_wantsTrace || Help.Usage(verb) == null, Help.TraceIsForLookUps);
        Resolver resolver = _appliance.Resolver;
        switch (verb)
        {
            case "sethostent":
                arguments.Expect(1, 1);
                Arguments.Require(arguments[0] == "0" || arguments[0] == "1", "Give 0 or 1.");
                reply.Check(resolver.SetHostEnt(arguments[0] == "1", _appliance.HostData));
                break;
            case "endhostent":
                arguments.Expect(0, 0);
                reply.Check(resolver.EndHostEnt(_appliance.HostData));
                break;
            case "getdomainname":
                StoreCommands.GetDomainName(resolver.Domain, arguments, reply);
                break;
            case "setdomainname":
                StoreCommands.SetDomainName(resolver.Domain, arguments, reply);
                break;
            case "hosts":
                StoreCommands.Hosts(resolver.Hosts, _appliance.Board, arguments, reply);
                break;
            case "alias":
                StoreCommands.Alias(resolver.Aliases, arguments, reply);
                break;
            case "config":
                arguments.Expect(0, 0);
                ConfigCommand.Show(resolver, _appliance.Configuration, reply);
                break;
            case "stats":
                arguments.Expect(0, 0);
                StatusCommands.Stats(resolver, reply);
                break;
            case "flush":
                arguments.Expect(0, 0);
                reply.Check(new SavedCache(resolver).Flush());
                break;
            case "cache":
                CacheCommands.Run(resolver, arguments, reply);
                break;
            case "help":
                arguments.Expect(0, 2);
                Help.Show(reply, arguments.TakeVerb());
                break;
            case "exit" or "quit":
                arguments.Expect(0, 0);
                Arguments.Require(!_appliance.IsSerial, "A board's console does not end.");
                _appliance.End();
                break;
            case "json":
                break;
            default:
                throw Help.UnknownCommand(verb);
        }
    }
}
