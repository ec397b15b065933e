using nanoFramework.TestFramework;
using NanoResolver.Discovery;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class MulticastQueryTests
{
    [TestMethod]
    public void Link_answers_a_local_name_at_once_and_before_the_server()
    {
        DiscoveryRig rig = new();
        rig.Link.Host("plc.local", "192.168.1.50").Host("other.local", "192.168.1.66");
        rig.Dns.Host("plc.local", "192.0.2.1");

        Assert.AreEqual("192.168.1.50", rig.Query("PLC.local", RecordType.A));
        Assert.AreEqual((int)AnswerSource.Multicast, (int)rig.Records.Source);
        Assert.AreEqual(10, rig.Elapsed);
        Assert.IsFalse(rig.Group[0].WantsRecursion);
    }

    [TestMethod]
    public void Local_name_that_only_the_server_holds_is_found()
    {
        DiscoveryRig rig = new();
        rig.Dns.Add("plc.local", Packet.TypeTxt, Zone.Txt("x"));

        Assert.AreEqual("\"x\"", rig.Query("plc.local", RecordType.Txt));
        Check.Between(1000, 1400, rig.Elapsed);
        Assert.AreEqual("\"x\"", rig.Query("plc.local", RecordType.Txt, 100));
    }

    [TestMethod]
    public void Without_multicast_the_server_is_asked_at_once()
    {
        DiscoveryRig off = new();
        off.Rig.Options.Multicast = false;
        off.Dns.Host("plc.local", "192.0.2.1");
        Assert.AreEqual("192.0.2.1", off.Query("plc.local", RecordType.A));
        Assert.AreEqual(0, off.Group.QueryCount);

        Rig unreachable = new();
        unreachable.Server.Holds("plc.local", "192.0.2.1");
        long start = unreachable.Clock.Milliseconds;
        Check.Is(Reason.None, unreachable.Resolver.Query("plc.local", RecordType.A, new RecordSet()));
        Assert.AreEqual(10, unreachable.Clock.Milliseconds - start);
    }

    [TestMethod]
    public void Other_names_never_go_to_the_group()
    {
        DiscoveryRig rig = new();

        rig.Query("plc.local.test", RecordType.A);
        rig.Browse("_mqtt._tcp.test");

        Assert.AreEqual(0, rig.Group.QueryCount);
    }

    [TestMethod]
    public void Silent_link_on_a_flat_network_means_no_such_name() => Check.Fails(Reason.NameNotFound, new DiscoveryRig(0).Query("plc.local", RecordType.A));

    [TestMethod]
    public void Two_lost_questions_are_survived()
    {
        DiscoveryRig rig = new(0);
        rig.Link.Host("plc.local", "192.168.1.50");
        rig.Group.Script = query => rig.Link.RespondAfter(query, rig.Group.QueryCount < 3 ? 99_999 : 0);

        Assert.AreEqual("192.168.1.50", rig.Query("plc.local", RecordType.A));
    }

    [TestMethod]
    public void Late_reply_counts_when_the_server_is_dead()
    {
        DiscoveryRig rig = new();
        rig.Server.GoSilent();
        rig.Link.Host("plc.local", "192.168.1.50");
        rig.Group.Script = query =>
        {
            query.Send(query.Reply().Set(0, ~query.Id >> 8), 1400, Zone.Responder);
            rig.Link.RespondAfter(query, 1500);
        };

        Assert.AreEqual("192.168.1.50", rig.Query("plc.local", RecordType.A));
        Check.Between(0, 4000, rig.Elapsed);
    }

    [TestMethod]
    public void Pointers_are_collected_from_every_responder_and_a_goodbye_withdraws_one()
    {
        DiscoveryRig rig = new(0);
        rig.Group.Script = query =>
        {
            query.Send(query.Reply().Ptr(Zone.Local, "a." + Zone.Local).Ptr(Zone.Local, "gone." + Zone.Local), 0, Zone.Responder);
            query.Send(query.Reply().Ptr(Zone.Local, "b." + Zone.Local), 100, Peer.Parse("192.168.1.51:5353"));
            query.Send(query.Reply().Ptr(Zone.Local, "gone." + Zone.Local, 0), 120, Zone.Responder);
        };

        Assert.AreEqual("a._mqtt._tcp.local.|b._mqtt._tcp.local.", rig.Query(Zone.Local, RecordType.Ptr));
    }

    [TestMethod]
    public void Alias_and_cache_flush_bit_are_understood()
    {
        DiscoveryRig rig = new(0);
        rig.Group.Script = query => query.Send(
            query.Reply().Record("plc.local", Packet.TypeA, 10, new byte[] { 192, 168, 1, 50 }, 0x8001).Cname("www.local", "plc.local"), 0, Zone.Responder);

        Assert.AreEqual("192.168.1.50", rig.Query("www.local", RecordType.A));
        Assert.AreEqual("plc.local.", rig.Records.Name);
    }

    [TestMethod]
    public void Alias_loop_ends()
    {
        DiscoveryRig rig = new(0);
        rig.Group.Script = query => query.Send(query.Reply().Cname("a.local", "b.local").Cname("b.local", "a.local"), 0, Zone.Responder);

        Check.Fails(Reason.NameNotFound, rig.Query("a.local", RecordType.A));
    }

    [TestMethod]
    [DataRow("id")]
    [DataRow("name")]
    [DataRow("type")]
    [DataRow("not a reply")]
    [DataRow("code")]
    [DataRow("port")]
    [DataRow("off the link")]
    [DataRow("malformed data")]
    [DataRow("pointer loop")]
    public void Wrong_reply_is_ignored_and_counted(string fault)
    {
        DiscoveryRig rig = new(0);
        rig.Link.Service("real", Zone.Local, "plc.local", 1883).Host("plc.local", "192.168.1.50");
        rig.Group.Script = query =>
        {
            Packet wrong = new(fault == "id" ? query.Id ^ 0x100 : query.Id, query.Name, query.Type);
            wrong.Record(fault == "name" ? "_http._tcp.local" : Zone.Local, fault == "type" ? Packet.TypeNs : Packet.TypePtr, 10, Zone.Name("wrong." + Zone.Local));
            wrong.Set(2, fault == "not a reply" ? 0 : 0x84).Code(fault == "code" ? Packet.NxDomain : 0);
            _ = fault == "malformed data" ? wrong.Record("x.local", Packet.TypeTxt, 10, new byte[] { 5 })
                : fault == "pointer loop" ? wrong.Number(0xC000 | wrong.Length).Body(Packet.TypeA, 10, new byte[4])
                : wrong;
            query.Send(wrong, 0, Peer.Parse(fault == "port" ? "192.168.1.50:53" : fault == "off the link" ? "203.0.113.5:5353" : "192.168.1.50:5353"));
            rig.Link.RespondAfter(query, 20);
        };

        Assert.AreEqual("real._mqtt._tcp.local.", rig.Query(Zone.Local, RecordType.Ptr));
        Assert.AreEqual("real plc.local:1883 192.168.1.50", rig.Browse());
        Assert.AreEqual(rig.Group.QueryCount, rig.Rig.Resolver.GetStatistics().IgnoredReplies);
    }
}
