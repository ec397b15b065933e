using System;
using System.Collections;

namespace NanoResolver.Firmware;

/// <summary>What the console tells people about itself. It is all literals, which stay in flash, where a table would hold RAM.</summary>
internal static class Help
{
    internal const string TraceIsForLookUps = "Only a command that looks a name up takes --trace.";

    private const int SummaryColumn = 36;
    private const int LineWidth = 80;

    /// <summary>Lists every command, or those that start with a word.</summary>
    internal static void Show(Reply reply, string topic)
    {
        if (topic.Length > 0 && Usage(topic) == null)
        {
            throw UnknownCommand(topic);
        }

        reply.OpenTable("commands", null);
        for (int i = 0; Line(i) != null; i++)
        {
            string[] parts = Line(i)!.Split('\t');
            if (topic.Length > 0 && !IsAbout(parts[0], topic))
            {
                continue;
            }

            if (reply.Json)
            {
                reply.OpenRow();
                reply.Add("usage", parts[0]);
                reply.Add("summary", parts[1]);
                reply.Close();
                continue;
            }

            Say(parts[0], parts[1], reply);
        }

        reply.CloseTable(null);
    }

    /// <summary>Returns the forms of a command, one a line, or null if there is no such command.</summary>
    internal static string? Usage(string command)
    {
        string? usage = null;
        for (int i = 0; Line(i) != null; i++)
        {
            string syntax = Line(i)!.Split('\t')[0];
            if (IsAbout(syntax, command))
            {
                usage = (usage == null ? "Usage: " : usage + "\n       ") + syntax;
            }
        }

        return usage;
    }

    /// <summary>Returns the words that can follow a command, such as <c>list</c> after <c>hosts</c>. The commands follow an empty one.</summary>
    internal static ArrayList WordsAfter(string command)
    {
        ArrayList words = new();
        for (int i = 0; Line(i) != null; i++)
        {
            string[] form = Line(i)!.Split('\t')[0].Split(' ');
            if (command.Length == 0 && !words.Contains(form[0]))
            {
                words.Add(form[0]);
            }
            else if (form[0] == command && form.Length > 1 && IsOperation(form[1]))
            {
                words.Add(form[1]);
            }
        }

        return words;
    }

    internal static FormatException UnknownCommand(string verb) => new("Unknown command '" + verb + "'." + Spelling.Suggest(verb, WordsAfter(string.Empty)));

    internal static FormatException UnknownOperation(string command, string operation) => new(operation.Length == 0
        ? "An operation is missing."
        : "Unknown operation '" + operation + "'." + Spelling.Suggest(operation, WordsAfter(command)));

    /// <summary>Returns what to do next, where the reason's own text does not say.</summary>
    internal static string? Advice(Reason reason) => reason switch
    {
        Reason.NameNotFound or Reason.ReservedName => "Check the spelling, or add it with 'hosts add ADDRESS NAME'.",
        Reason.NoServer => "Add it with 'hosts add ADDRESS NAME', or configure a server.",
        Reason.NoData => "Try another address family (--family) or record type.",
        Reason.EmptyName or Reason.NameTooLong or Reason.LabelTooLong or Reason.EmptyLabel or Reason.BadCharacter =>
            "Give a bare host name such as broker.example.com, with no scheme, port or path.",
        Reason.BadAddress => "Write an address like 192.0.2.1 or 2001:db8::1, and a name with no scheme or port.",
        Reason.WrongFamily or Reason.BadFamily or Reason.FamilyNotConfigured => "Use --family inet for IPv4, or --family inet6 for IPv6.",
        Reason.NotNumeric => "Give numbers, or leave out the numerichost and numericserv flags.",
        Reason.UnknownInterface => "After '%', give an interface's name or index.",
        Reason.BadFlags or Reason.BadSocketType => "'help getaddrinfo' lists the values.",
        Reason.UnknownService => "Give a port from 0 to 65535, or a name such as mqtt or https.",
        Reason.TimedOut => "The timeout is \"timeoutMilliseconds\" in config.json, or --timeout. 'stats' shows each server's health.",
        Reason.ServerFailure => "Try again. 'stats' shows each server's health.",
        Reason.ServerUnreachable => "Start the server, or correct its address and port. 'config' shows the present ones.",
        Reason.OutOfMemory => "If it happens again, lower the \"sizes\" in config.json.",
        Reason.NetworkDown => "Check the cable or Wi-Fi and the gateway, and try again.",
        Reason.NoSocket => "Try again when other connections have closed.",
        Reason.Refused or Reason.BadReply or Reason.Referral or Reason.TcpFailed => "Use another name server. 'config' shows the present ones.",
        Reason.AliasLoop => "Correct the name's CNAME records on the server.",
        Reason.NoSuchEntry => "'hosts list' and 'alias list' show what is there.",
        Reason.NotAHostsFile => "Nothing was changed. Each line needs an address, then its names.",
        Reason.FlashFull => "Even removing an entry needs room. Save what 'hosts export -' shows, then clear; or delete other files.",
        Reason.FlashError or Reason.TableUnreadable or Reason.AliasesUnreadable => "Check the flash (on a computer, the --flash folder), and try again.",
        Reason.StoreDamaged => "Write it anew, with 'hosts merge FILE --replace', 'hosts clear', 'alias clear' or 'setdomainname NAME'.",
        Reason.StoreTooNew => "Use the newer version that wrote it.",
        Reason.PoolExhausted => "Raise sizes.addressInfoEntries in the configuration.",
        _ => null,
    };

    /// <summary>A form that is too long for its column has lines of its own, broken before an option.</summary>
    private static void Say(string syntax, string summary, Reply reply)
    {
        string[] parts = syntax.Split('[');
        string line = "  " + parts[0];
        for (int i = 1; i < parts.Length; i++)
        {
            if (line.Length + parts[i].Length > LineWidth)
            {
                reply.Say(line.TrimEnd());
                line = "    ";
            }

            line += "[" + parts[i];
        }

        if (line.Length + 2 > SummaryColumn)
        {
            reply.Say(line);
            line = " ";
        }

        reply.Say(line.PadRight(SummaryColumn) + summary);
    }

    private static bool IsOperation(string word) => word[0] is >= 'a' and <= 'z' && word.IndexOf('|') < 0;

    private static bool IsAbout(string syntax, string command) => syntax == command || syntax.StartsWith(command + " ");

    private static string? Line(int index) => index switch
    {
        0 => "gethostbyname NAME [--family inet|inet6] [--trace]\tFind a name's addresses; --trace shows how",
        1 => "gethostbyaddr ADDRESS [--trace]\tFind an address's names",
        2 => "getaddrinfo NODE|- [SERVICE] [--family unspec|inet|inet6] [--type stream|dgram|raw]"
            + " [--protocol N] [--flags passive,canonname,numerichost,numericserv,v4mapped,all,addrconfig] [--trace]\tList socket addresses, in the order to try",
        3 => "getnameinfo ADDRESS [PORT] [--name-required] [--dgram] [--trace]\tFind the host and service names",
        4 => "getdomainname\tShow the device's domain name",
        5 => "setdomainname NAME [--until-reboot]\tSet it, in flash or only in RAM",
        6 => "sethostent 0|1\t1: keep the table open, and ask over TCP",
        7 => "endhostent\tClose the table and the connection",
        8 => "hosts list\tShow the hosts table",
        9 => "hosts add ADDRESS NAME...\tAdd an entry",
        10 => "hosts change ADDRESS NAME...\tGive an address new names",
        11 => "hosts rename OLD NEW\tMove an address's entries to a new address",
        12 => "hosts remove ADDRESS|NAME\tRemove an address's entries, or a name",
        13 => "hosts merge FILE [--replace]\tAdd a hosts file, or replace the table",
        14 => "hosts export FILE|-\tWrite the table as a hosts file, or show it",
        15 => "hosts clear\tRemove every entry, even on full flash",
        16 => "alias set SHORT FULL\tLet a one-label name stand for a full one",
        17 => "alias remove SHORT\tRemove a host alias",
        18 => "alias list\tShow the host aliases",
        19 => "alias clear\tRemove every host alias",
        20 => "query NAME [A|AAAA|PTR|CNAME|SRV|TXT] [--trace]\tShow DNS records (default: A)",
        21 => "browse SERVICE [--trace]\tFind instances of a service, like _mqtt._tcp",
        22 => "connect NODE SERVICE [--trace]\tTry a TCP connection, and show who answered",
        23 => "config\tShow the settings in force",
        24 => "stats\tShow counters, servers and free buffers",
        25 => "cache\tShow what is cached, and for how long",
        26 => "cache save\tKeep the cache for the next start",
        27 => "flush\tEmpty the cache, and its saved copy",
        28 => "json on|off\tAnswer in JSON (for one command: --json)",
        29 => "help [COMMAND]\tShow this list, or one command",
        30 => "exit\tEnd the console (on a computer)",
        _ => null,
    };
}
