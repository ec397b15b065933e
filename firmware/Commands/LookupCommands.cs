using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Firmware;

/// <summary>The netdb look-ups, and <c>connect</c>.</summary>
internal static class LookupCommands
{
    private const string Families = " unspec=0 inet=2 inet6=23 ";

    internal static void GetHostByName(Inquiry inquiry, Arguments arguments)
    {
        Family family = (Family)Arguments.Number("--family", arguments.Take("--family") ?? "inet", Families);
        arguments.Expect(1, 1);
        Appliance appliance = inquiry.Appliance;
        HostEntry host = appliance.NewHostEntry();
        if (inquiry.Check(appliance.Resolver.GetHostByName(arguments[0], family, host, appliance.HostData), arguments[0]))
        {
            Show(host, inquiry.Reply);
            inquiry.CompareWithTable(arguments[0], AddressesOf(host), !host.Truncated);
        }
    }

    internal static void GetHostByAddr(Inquiry inquiry, Arguments arguments)
    {
        // The address tells its own family, but a script may pass the option to both calls.
        Arguments.Number("--family", arguments.Take("--family") ?? "inet", Families);
        arguments.Expect(1, 1);
        Appliance appliance = inquiry.Appliance;
        byte[]? address = ParseAddress(arguments[0]);
        HostEntry host = appliance.NewHostEntry();
        if (inquiry.Check(address == null ? Reason.BadAddress : appliance.Resolver.GetHostByAddr(address, host, appliance.HostData), null))
        {
            Show(host, inquiry.Reply);
        }
    }

    internal static void GetAddrInfo(Inquiry inquiry, Arguments arguments)
    {
        AddressHints hints = TakeHints(arguments);
        arguments.Expect(1, 2);
        string? node = arguments[0] == "-" ? null : arguments[0];
        string? service = arguments.Count < 2 || arguments[1] == "-" ? null : arguments[1];
        using AddressList list = new();
        if (inquiry.Check(inquiry.Appliance.Resolver.GetAddrInfo(node, service, hints, list), node, addrInfo: true))
        {
            Show(list, inquiry.Reply);
            inquiry.CompareWithTable(arguments[0], AddressesOf(list), !list.Truncated);
        }
    }

    internal static void GetNameInfo(Inquiry inquiry, Arguments arguments)
    {
        int flags = arguments.TakeFlag("--name-required") ? (int)NameInfoFlags.NameRequired : 0;
        flags |= arguments.TakeFlag("--dgram") ? (int)NameInfoFlags.Datagram : 0;
        arguments.Expect(1, 2);
        int port = arguments.Count < 2 ? 0 : Arguments.Number("PORT", arguments[1]);
        byte[]? address = ParseAddress(arguments[0]);
        string? name = null;
        string? service = null;
        Reason reason = address == null ? Reason.BadAddress : inquiry.Appliance.Resolver.GetNameInfo(address, port, (NameInfoFlags)flags, out name, out service);
        if (inquiry.Check(reason, null, addrInfo: true))
        {
            inquiry.Reply.Add("name", name);
            inquiry.Reply.Add("service", arguments.Count < 2 ? null : service);
        }
    }

    internal static void Connect(Inquiry inquiry, IBoard board, Arguments arguments)
    {
        arguments.Expect(2, 2);
        Reply reply = inquiry.Reply;
        Reason reason = board.Connect(inquiry.Appliance.Resolver, arguments[0], arguments[1], out Peer? peer);
        if (reason == Reason.ConnectFailed || reason == Reason.ConnectTimedOut)
        {
            string error = reason == Reason.ConnectFailed ? "ECONNREFUSED" : "ETIMEDOUT";
            reply.Fail(Reply.Failure, error, Names.Of(reason), reason.ToMessage(), "Check that the service is running, and on that port. 'getaddrinfo' shows the addresses.");
        }
        else if (inquiry.Check(reason, arguments[0], addrInfo: true))
        {
            reply.Add("address", Netdb.InetNtop(peer!.Address));
            reply.Add("port", peer.Port);
            inquiry.CompareWithTable(arguments[0], new ArrayList { peer.Address }, isWhole: false);
        }
    }

    private static AddressHints TakeHints(Arguments arguments) => new()
    {
        Family = (Family)Arguments.Number("--family", arguments.Take("--family") ?? "0", Families),
        SocketKind = (SocketKind)Arguments.Number("--type", arguments.Take("--type") ?? "0", " stream=1 dgram=2 raw=3 "),
        Protocol = Arguments.Number("--protocol", arguments.Take("--protocol") ?? "0", " tcp=6 udp=17 "),
        Flags = (AddrInfoFlags)TakeFlags(arguments),
    };

    private static ArrayList AddressesOf(HostEntry host)
    {
        ArrayList addresses = new();
        for (int i = 0; i < host.AddressCount; i++)
        {
            addresses.Add(host.GetAddress(i));
        }

        return addresses;
    }

    private static ArrayList AddressesOf(AddressList list)
    {
        ArrayList addresses = new();
        for (AddressInfo? entry = list.First; entry != null; entry = entry.Next)
        {
            addresses.Add(entry.GetAddress());
        }

        return addresses;
    }

    /// <summary>A zone, as <c>hosts list</c> shows it, plays no part in a reverse look-up.</summary>
    private static byte[]? ParseAddress(string text)
    {
        int percent = text.IndexOf('%');
        return Netdb.InetPton(percent > 0 && text.IndexOf(':') >= 0 ? text.Substring(0, percent) : text);
    }

    private static int TakeFlags(Arguments arguments)
    {
        const string Known = " passive=1 canonname=2 numerichost=4 numericserv=8 v4mapped=16 all=32 addrconfig=64 ";
        int flags = 0;
        for (string? list = arguments.TakeNext("--flags"); list != null; list = arguments.TakeNext("--flags"))
        {
            foreach (string flag in list.Split(','))
            {
                flags |= flag.Length == 0 ? 0 : Arguments.Number("--flags", flag, Known);
            }
        }

        return flags;
    }

    private static void Show(HostEntry host, Reply reply)
    {
        reply.Add("name", host.Name);
        reply.OpenList("aliases");
        for (int i = 0; i < host.AliasCount; i++)
        {
            reply.Add(null, host.GetAlias(i));
        }

        reply.Close();
        reply.OpenList("addresses");
        for (int i = 0; i < host.AddressCount; i++)
        {
            reply.Add(null, Netdb.InetNtop(host.GetAddress(i)));
        }

        reply.Close();
        reply.AddTruncated(host.Truncated);
        reply.Add("source", Names.Of(host.Source));
    }

    private static void Show(AddressList list, Reply reply)
    {
        string? canonical = list.First?.CanonicalName;
        if (reply.Json || canonical != null)
        {
            reply.Add("canonical", canonical);
        }

        int width = 15;
        for (AddressInfo? entry = list.First; entry != null; entry = entry.Next)
        {
            int length = Netdb.InetNtop(entry.GetAddress())!.Length;
            width = length > width ? length : width;
        }

        reply.OpenTable("entries", "FAMILY  TYPE    PROTOCOL  " + "ADDRESS".PadRight(width) + "  PORT   SCOPE");
        for (AddressInfo? entry = list.First; entry != null; entry = entry.Next)
        {
            reply.OpenRow();
            reply.Add("family", entry.Family == Family.Inet ? "inet" : "inet6");
            reply.Add("type", Names.Of(entry.SocketKind));
            reply.Add("protocol", entry.Protocol);
            reply.Add("address", Netdb.InetNtop(entry.GetAddress()));
            reply.Add("port", entry.Port);
            reply.Add("scope", entry.ScopeId);
            reply.Close();
        }

        reply.CloseTable(null);
        reply.AddTruncated(list.Truncated);
    }
}
