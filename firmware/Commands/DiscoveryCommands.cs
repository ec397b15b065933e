using NanoResolver.Discovery;

namespace NanoResolver.Firmware;

/// <summary><c>query</c> and <c>browse</c>.</summary>
internal static class DiscoveryCommands
{
    private const string Types = " a=1 cname=5 ptr=12 txt=16 aaaa=28 srv=33 ";

    internal static void Query(Resolver resolver, Arguments arguments, Reply reply)
    {
        arguments.Expect(2, 2);
        Arguments.Require(Types.IndexOf(" " + arguments[1].ToLower() + "=") >= 0, "Unknown record type '" + arguments[1] + "'.");
        RecordType type = (RecordType)Arguments.Number("the type", arguments[1], Types);
        RecordSet records = new(Room.RecordBytes);
        if (!reply.Check(resolver.Query(arguments[0], type, records)))
        {
            return;
        }

        reply.OpenTable("records", "TYPE   TTL     DATA");
        for (int i = 0; i < records.Count; i++)
        {
            reply.OpenRow();
            reply.Add("type", arguments[1].ToUpper());
            reply.Add("ttl", records.GetTtl(i));
            reply.Add("data", records.GetText(i));
            reply.Close();
        }

        reply.CloseTable(null);
        reply.AddTruncated(records.Truncated);
    }

    internal static void Browse(Resolver resolver, Arguments arguments, Reply reply)
    {
        arguments.Expect(1, 1);
        ServiceList services = new(Room.Instances, Room.Addresses, Room.TxtBytes);
        Reason reason = resolver.Browse(arguments[0], services);
        if (reason == Reason.InvalidArgument)
        {
            reply.Fail(Reply.Failure, "EINVAL", Names.Of(reason), "That is not the name of a service.", "Write it like _mqtt._tcp or _mqtt._tcp.example.com.");
        }

        if (!reply.Check(reason))
        {
            return;
        }

        reply.OpenTable("services", null);
        for (int i = 0; i < services.Count; i++)
        {
            Show(services[i], reply);
        }

        reply.CloseTable("No instance was found.");
        reply.AddTruncated(services.Truncated);
    }

    private static void Show(ServiceInstance service, Reply reply)
    {
        reply.OpenRow();
        reply.Add("instance", service.Instance);
        reply.Add("host", service.Host);
        reply.Add("port", service.Port);
        reply.OpenList("addresses");
        for (int i = 0; i < service.AddressCount; i++)
        {
            reply.Add(null, Netdb.InetNtop(service.GetAddress(i)));
        }

        reply.Close();
        reply.OpenList("txt");
        foreach (string text in service.GetTxt())
        {
            reply.Add(null, text);
        }

        reply.Close();
        reply.Close();
    }
}
