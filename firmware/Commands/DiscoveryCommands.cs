using NanoResolver.Discovery;

namespace NanoResolver.Firmware;

/// <summary><c>query</c> and <c>browse</c>.</summary>
internal static class DiscoveryCommands
{
    private const string Types = " a=1 cname=5 ptr=12 txt=16 aaaa=28 srv=33 ";

    // In a small heap these take the place of those in Room.
    private const int FewRecordBytes = 512;
    private const int FewInstances = 4;
    private const int FewTxtBytes = 200;

    internal static void Query(Inquiry inquiry, Arguments arguments)
    {
        arguments.Expect(1, 2);
        string typeName = arguments.Count < 2 ? "A" : arguments[1];
        Arguments.Require(Types.IndexOf(" " + typeName.ToLower() + "=") >= 0, "Unknown record type '" + typeName + "'.");
        RecordType type = (RecordType)Arguments.Number("the type", typeName, Types);
        RecordSet records = new(inquiry.Appliance.IsHeapSmall ? FewRecordBytes : Room.RecordBytes);
        Reason reason = inquiry.Appliance.Resolver.Query(arguments[0], type, records);
        if (reason == Reason.NameIsAddress)
        {
            inquiry.Reply.Fail(Reply.Failure, "EINVAL", Names.Of(reason), reason.ToMessage(), "For the name of an address, use 'query ADDRESS PTR'.");
        }
        else if (inquiry.Check(reason, arguments[0]))
        {
            Show(records, typeName.ToUpper(), inquiry.Reply);
        }
    }

    internal static void Browse(Inquiry inquiry, Arguments arguments)
    {
        arguments.Expect(1, 1);
        ServiceList services = inquiry.Appliance.IsHeapSmall
            ? new(FewInstances, Room.Addresses, FewTxtBytes)
            : new(Room.Instances, Room.Addresses, Room.TxtBytes);
        Reason reason = inquiry.Appliance.Resolver.Browse(arguments[0], services);
        if (reason == Reason.InvalidArgument)
        {
            inquiry.Reply.Fail(Reply.Failure, "EINVAL", Names.Of(reason), "That is not the name of a service.", "Write it like _mqtt._tcp or _mqtt._tcp.example.com.");
        }
        else if (inquiry.Check(reason, null))
        {
            Show(services, inquiry.Reply);
        }
    }

    private static void Show(RecordSet records, string typeName, Reply reply)
    {
        reply.OpenTable("records", "TYPE   TTL     DATA");
        for (int i = 0; i < records.Count; i++)
        {
            reply.OpenRow();
            reply.Add("type", typeName);
            reply.Add("ttl", records.GetTtl(i));
            reply.Add("data", records.GetText(i));
            reply.Close();
        }

        reply.CloseTable(null);
        reply.AddTruncated(records.Truncated);
    }

    private static void Show(ServiceList services, Reply reply)
    {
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
