using NanoResolver.Platform;

namespace NanoResolver.Firmware;

/// <summary>The netdb look-ups, and <c>connect</c>.</summary>
internal static class LookupCommands
{
    private const string Families = " unspec=0 inet=2 inet6=23 ";

    internal static void GetHostByName(Appliance appliance, Arguments arguments, Reply reply)
    {
        Family family = (Family)Arguments.Number("--family", arguments.Take("--family") ?? "inet", Families);
        arguments.Expect(1, 1);
        HostEntry host = appliance.NewHostEntry();
        if (reply.Check(appliance.Resolver.GetHostByName(arguments[0], family, host, appliance.HostData)))
        {
            Show(host, reply);
        }
    }

    internal static void GetHostByAddr(Appliance appliance, Arguments arguments, Reply reply)
    {
        // The address tells its own family, but a script may pass the option to both calls.
        Arguments.Number("--family", arguments.Take("--family") ?? "inet", Families);
        arguments.Expect(1, 1);
        byte[]? address = ParseAddress(arguments[0]);
        HostEntry host = appliance.NewHostEntry();
        if (reply.Check(address == null ? Reason.BadAddress : appliance.Resolver.GetHostByAddr(address, host, appliance.HostData)))
        {
            Show(host, reply);
        }
    }

    internal static void GetAddrInfo(Resolver resolver, Arguments arguments, Reply reply)
    {
        AddressHints hints = new()
        {
            Family = (Family)Arguments.Number("--family", arguments.Take("--family") ?? "0", Families),
            SocketKind = (SocketKind)Arguments.Number("--type", arguments.Take("--type") ?? "0", " stream=1 dgram=2 raw=3 "),
            Protocol = Arguments.Number("--protocol", arguments.Take("--protocol") ?? "0", " tcp=6 udp=17 "),
            Flags = (AddrInfoFlags)TakeFlags(arguments),
        };
        arguments.Expect(1, 2);
        string? node = arguments[0] == "-" ? null : arguments[0];
        string? service = arguments.Count < 2 || arguments[1] == "-" ? null : arguments[1];
        using AddressList list = new();
        if (reply.Check(resolver.GetAddrInfo(node, service, hints, list), addrInfo: true))
        {
            Show(list, reply);
        }
    }

    internal static void GetNameInfo(Resolver resolver, Arguments arguments, Reply reply)
    {
        int flags = arguments.TakeFlag("--name-required") ? (int)NameInfoFlags.NameRequired : 0;
        flags |= arguments.TakeFlag("--dgram") ? (int)NameInfoFlags.Datagram : 0;
        arguments.Expect(1, 2);
        int port = arguments.Count < 2 ? 0 : Arguments.Number("PORT", arguments[1]);
        byte[]? address = ParseAddress(arguments[0]);
        string? name = null;
        string? service = null;
        if (reply.Check(address == null ? Reason.BadAddress : resolver.GetNameInfo(address, port, (NameInfoFlags)flags, out name, out service), addrInfo: true))
        {
            reply.Add("name", name);
            reply.Add("service", arguments.Count < 2 ? null : service);
        }
    }

    internal static void Connect(Resolver resolver, IBoard board, Arguments arguments, Reply reply)
    {
        arguments.Expect(2, 2);
        Reason reason = board.Connect(resolver, arguments[0], arguments[1], out Peer? peer);
        if (reason == Reason.ConnectFailed || reason == Reason.ConnectTimedOut)
        {
            string error = reason == Reason.ConnectFailed ? "ECONNREFUSED" : "ETIMEDOUT";
            reply.Fail(Reply.Failure, error, Names.Of(reason), reason.ToMessage(), "Check that the service is running, and on that port.");
        }
        else if (reply.Check(reason, addrInfo: true))
        {
            reply.Add("address", Netdb.InetNtop(peer!.GetAddressBytes()));
            reply.Add("port", peer.Port);
        }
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
            reply.Add("type", entry.SocketKind == SocketKind.Stream ? "stream" : entry.SocketKind == SocketKind.Datagram ? "dgram" : "raw");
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
