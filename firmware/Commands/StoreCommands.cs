using System;
using System.IO;

namespace NanoResolver.Firmware;

/// <summary>The commands of the hosts table, the host aliases and the domain name.</summary>
internal static class StoreCommands
{
    internal static void GetDomainName(DomainName domain, Arguments arguments, Reply reply)
    {
        arguments.Expect(0, 0);
        if (reply.Check(domain.Get(out string name)))
        {
            reply.Add("name", name);
        }
    }

    internal static void SetDomainName(DomainName domain, Arguments arguments, Reply reply)
    {
        bool untilReboot = arguments.TakeFlag("--until-reboot");
        arguments.Expect(1, 1);
        if (reply.Check(domain.Set(arguments[0], untilReboot)))
        {
            reply.Add("name", arguments[0]);
        }
    }

    internal static void Hosts(HostsTable table, IBoard board, Arguments arguments, Reply reply)
    {
        bool replace = arguments.TakeFlag("--replace");
        string verb = arguments.TakeVerb();
        Arguments.Require(!replace || verb == "merge", "Only merge takes --replace.");
        switch (verb)
        {
            case "list":
                arguments.Expect(0, 0);
                ListHosts(table, reply);
                break;
            case "add" or "change":
                arguments.Expect(2, int.MaxValue);
                Edited(verb == "add" ? table.Add(arguments[0], arguments.From(1)) : table.Change(arguments[0], arguments.From(1)), reply);
                break;
            case "rename":
                arguments.Expect(2, 2);
                Edited(table.Rename(arguments[0], arguments[1]), reply);
                break;
            case "remove":
                arguments.Expect(1, 1);
                Edited(table.Remove(arguments[0]), reply);
                break;
            case "merge":
                arguments.Expect(1, 1);
                Merge(table, board, arguments[0], replace, reply);
                break;
            case "export":
                arguments.Expect(1, 1);
                Export(table, board, arguments[0], reply);
                break;
            default:
                throw Unknown(verb);
        }
    }

    internal static void Alias(HostAliases aliases, Arguments arguments, Reply reply)
    {
        string verb = arguments.TakeVerb();
        switch (verb)
        {
            case "set":
                arguments.Expect(2, 2);
                Edited(aliases.Set(arguments[0], arguments[1]), reply);
                break;
            case "remove":
                arguments.Expect(1, 1);
                Edited(aliases.Remove(arguments[0]), reply);
                break;
            case "clear":
                arguments.Expect(0, 0);
                reply.Check(aliases.Clear());
                break;
            case "list":
                arguments.Expect(0, 0);
                ListAliases(aliases, reply);
                break;
            default:
                throw Unknown(verb);
        }
    }

    /// <summary>To a look-up a bad name or address is HOST_NOT_FOUND. To an edit it is a bad argument.</summary>
    private static void Edited(Reason reason, Reply reply)
    {
        if (reason.ToReturnCode() == ReturnCode.HostNotFound)
        {
            reply.Fail(Reply.Failure, "EINVAL", Names.Of(reason), reason.ToMessage(), "Nothing was changed. 'help' shows the order of the arguments.");
        }

        reply.Check(reason);
    }

    private static FormatException Unknown(string verb) => new(verb.Length == 0 ? "An operation is missing." : "Unknown operation '" + verb + "'.");

    // A list is read twice and never held: the first pass finds the column's width, and any damage before "ok" has gone out.
    private static void ListHosts(HostsTable table, Reply reply)
    {
        int width = 0;
        if (!reply.Check(table.List((address, _) => width = address.Length > width ? address.Length : width)))
        {
            return;
        }

        reply.OpenTable("entries", "ADDRESS".PadRight(width) + "  NAMES");
        Reason reason = table.List((address, names) =>
        {
            reply.OpenRow();
            reply.Add("address", address);
            reply.OpenList("names");
            foreach (string name in names)
            {
                reply.Add(null, name);
            }

            reply.Close();
            reply.Close();
        });
        reply.CloseTable("The hosts table is empty.");
        reply.Check(reason);
    }

    private static void ListAliases(HostAliases aliases, Reply reply)
    {
        int width = 0;
        if (!reply.Check(aliases.List((alias, _) => width = alias.Length > width ? alias.Length : width)))
        {
            return;
        }

        reply.OpenTable("aliases", "ALIAS".PadRight(width) + "  NAME");
        Reason reason = aliases.List((alias, names) =>
        {
            reply.OpenRow();
            reply.Add("alias", alias);
            reply.Add("name", names[0]);
            reply.Close();
        });
        reply.CloseTable("There is no host alias.");
        reply.Check(reason);
    }

    private static void Merge(HostsTable table, IBoard board, string path, bool replace, Reply reply)
    {
        using UserFile? file = Open(board, path, false, reply);
        HostsMerge? merge = file == null ? null : new HostsMerge(board, file, reply);
        if (merge != null && merge.Run(table, replace))
        {
            merge.Report();
        }
    }

    private static void Export(HostsTable table, IBoard board, string path, Reply reply)
    {
        // A damaged table must not empty the file, which may be its only copy.
        int count = 0;
        using UserFile? file = reply.Check(table.List((_, _) => count++)) ? Open(board, path, true, reply) : null;
        if (file == null)
        {
            return;
        }

        Reason reason = table.Export(file);
        if (file.Failed)
        {
            reply.Fail(Reply.Failure, "EIO", "FileError", "'" + path + "' cannot be written in full.", "Make room for it.");
        }
        else if (reply.Check(reason))
        {
            reply.Add("exported", count);
        }
    }

    private static UserFile? Open(IBoard board, string path, bool create, Reply reply)
    {
        try
        {
            return new UserFile(create ? board.CreateFile(path) : board.OpenFile(path));
        }
        catch (Exception exception)
        {
            // nanoFramework has no FileNotFoundException, so every IOException counts as a bad path.
            string message = "'" + path + "' cannot be opened. " + exception.Message;
            reply.Fail(Reply.Failure, exception is IOException or ArgumentException ? "ENOENT" : "EACCES", "FileError", message, "Check the path and the permissions.");
            return null;
        }
    }
}
