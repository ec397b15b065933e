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
                HostsListing.ShowTable(table, reply);
                break;
            case "add" or "change":
                arguments.Expect(2, int.MaxValue);
                string[] names = arguments.From(1);
                Edited(table, verb == "add" ? table.Add(arguments[0], names) : table.Change(arguments[0], names), reply);
                break;
            case "rename":
                arguments.Expect(2, 2);
                Edited(table, table.Rename(arguments[0], arguments[1]), reply);
                break;
            case "remove":
                arguments.Expect(1, 1);
                Edited(table, table.Remove(arguments[0]), reply);
                break;
            case "merge":
                arguments.Expect(1, 1);
                HostsMerge.Run(table, board, arguments[0], replace, reply);
                break;
            case "export":
                arguments.Expect(1, 1);
                HostsExport.Run(table, board, arguments[0], reply);
                break;
            case "clear":
                arguments.Expect(0, 0);
                ClearHosts(table, reply);
                break;
            default:
                throw Help.UnknownOperation("hosts", verb);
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
                throw Help.UnknownOperation("alias", verb);
        }
    }

    /// <summary>Makes the reply a failure that names the limit.</summary>
    /// <param name="limit">The one that was passed.</param>
    /// <param name="subject">What passed it, such as "Line 7".</param>
    /// <param name="reply">The reply.</param>
    internal static void FailOverLimit(Limit limit, string subject, Reply reply)
    {
        string message = limit switch
        {
            Limit.LineBytes => subject + " is over the limit of 8,192 bytes a line.",
            Limit.Entries => subject + " is over the limit of 100,000 entries.",
            Limit.FileBytes => "The file is over the limit of 16 MB.",
            _ => subject + " takes the table over the limit of 16 MB as a hosts file.",
        };
        string advice = limit == Limit.LineBytes ? "Nothing was changed. Spread the names over several entries." : "Nothing was changed. Use fewer entries.";
        reply.Fail(Reply.Failure, "EINVAL", Names.Of(Reason.LimitExceeded), message, advice);
    }

    private static void Edited(HostsTable table, Reason reason, Reply reply)
    {
        if (reason == Reason.LimitExceeded)
        {
            FailOverLimit(table.Exceeded, "The entry", reply);
        }

        Edited(reason, reply);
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

    private static void ClearHosts(HostsTable table, Reply reply)
    {
        if (reply.Check(table.Clear(out int removed)))
        {
            reply.Add("removed", removed);
        }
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
}
