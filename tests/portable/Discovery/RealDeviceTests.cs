using nanoFramework.TestFramework;
using NanoResolver.Discovery;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>Responders that bend RFC 6762, and networks that are not as it imagines them.</summary>
[TestClass]
public class RealDeviceTests
{
    private const string Broker = "Broker plc.local:1883 192.168.1.50 v=5";
    private const string BrokerName = "Broker." + Zone.Local;

    [TestMethod]
    [DataRow("id 0", 0)]
    [DataRow("group", 0)]
    [DataRow("dozes", 0)]
    [DataRow("dozes", 1500)]
    public void Responder_is_heard_and_wins_over_a_server_that_answers_for_any_name(string quirk, int milliseconds)
    {
        DiscoveryRig rig = WithBroker(1);
        rig.Dns.Service("Broker", Zone.Local, "portal.test", 80, "v=0").Host("plc.local", "192.0.2.66").Host("portal.test", "192.0.2.66")
            .Add("_services._dns-sd._udp.local", Packet.TypePtr, Zone.Name("portal.test"));
        rig.Link.Add("_services._dns-sd._udp.local", Packet.TypePtr, Zone.Name(Zone.Local));
        int id = -1;
        long wakesAt = 0;
        rig.Group.Script = query =>
        {
            // Each call has an id of its own, and finds the device asleep again.
            wakesAt = query.Id != id && quirk == "dozes" ? query.Time + 900 : wakesAt;
            id = query.Id;
            if (query.Time < wakesAt || !rig.Link.Knows(query))
            {
                return;
            }

            if (quirk == "group")
            {
                query.SendToGroup(rig.Link.Everything(query, new Packet(0, null, 0)), Zone.Responder);
                return;
            }

            query.Send(rig.Link.Everything(query, new Packet(quirk == "id 0" ? 0 : id, query.Name, query.Type)), 0, Zone.Responder);
        };

        Assert.AreEqual("192.168.1.50", rig.Query("plc.local", RecordType.A, milliseconds));
        Assert.AreEqual("0 0 1883 plc.local.", rig.Query(BrokerName, RecordType.Srv, milliseconds));
        Assert.AreEqual(Zone.Local + ".", rig.Query("_services._dns-sd._udp.local", RecordType.Ptr, milliseconds));
        Assert.AreEqual((int)AnswerSource.Multicast, (int)rig.Records.Source);
        Assert.AreEqual(Broker, rig.Browse("_mqtt._tcp", milliseconds));
    }

    [TestMethod]
    public void Late_address_from_the_link_replaces_the_servers()
    {
        DiscoveryRig rig = new();
        rig.Link.Service("Broker", Zone.Local, "plc.local", 1883, "v=5");
        rig.Dns.Host("plc.local", "192.0.2.66");
        rig.Group.Script = query =>
        {
            rig.Link.Respond(query);
            if (rig.Group.QueryCount == 1)
            {
                query.SendToGroup(new Packet(0, null, 0).Address("other.local", "192.168.1.66"), Zone.Responder);
                query.Send(new Packet(0, null, 0).Address("plc.local", "192.168.1.50"), 3800, Zone.Responder);
            }
        };

        Assert.AreEqual(Broker, rig.Browse());
        Assert.IsTrue(rig.Server.Asked.IndexOf("plc.local") >= 0);
    }

    [TestMethod]
    public void Pointers_that_only_the_server_holds_are_found()
    {
        DiscoveryRig rig = new();
        rig.Dns.Service("Wired", Zone.Local, "plc.local", 1);

        Assert.AreEqual("Wired." + Zone.Local + ".", rig.Query(Zone.Local, RecordType.Ptr));
        Assert.AreEqual((int)AnswerSource.Dns, (int)rig.Records.Source);
        Check.Fails(Reason.NameNotFound, rig.Query("_http._tcp.local", RecordType.Ptr));
        rig.Server.GoSilent();
        Check.Fails(Reason.TimedOut, rig.Query(Zone.Local, RecordType.Ptr));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void Soft_access_point_alone_carries_the_link(int servers)
    {
        DiscoveryRig rig = WithBroker(servers);
        rig.Rig.Options.Servers = servers == 0 ? null : rig.Rig.Options.Servers;
        rig.Rig.Network.Offer(NetworkState.Neighbours);

        Assert.AreEqual(Broker, rig.Browse());
        Assert.AreEqual("\"v=5\"", rig.Query(BrokerName, RecordType.Txt));
        Assert.AreEqual(BrokerName + ".", rig.Query(Zone.Local, RecordType.Ptr));
        Assert.AreEqual("", rig.Browse("_http._tcp"));
        Check.Fails(Reason.NameNotFound, rig.Query("_http._tcp.local", RecordType.Ptr));
        Check.Fails(Reason.NetworkDown, rig.Browse("_mqtt._tcp.example.com"));
        Assert.AreEqual(0, rig.Rig.Queries);
    }

    [TestMethod]
    public void Reply_may_fill_a_frame_though_the_resolvers_buffer_is_small()
    {
        DiscoveryRig rig = new(0) { Records = new RecordSet(2000), Services = new ServiceList(1, 1, 1300) };
        rig.Rig.UseMinimalOptions();
        rig.Rig.Options.Multicast = true;
        string text = Check.NameOf(250);
        rig.Link.Service("Broker", Zone.Local, "plc.local", 1883, text, text, text, text, text).Host("plc.local", "192.168.1.50");

        rig.Query(BrokerName, RecordType.Txt);
        Assert.AreEqual(5, rig.Records.GetStrings(0).Length);
        Assert.AreEqual("192.168.1.50", rig.Query("plc.local", RecordType.A));
        rig.Browse();
        Assert.AreEqual(5, rig.Services[0].GetTxt().Length);
        Assert.AreEqual(1, rig.Services[0].AddressCount);
        Assert.IsFalse(rig.Services.Truncated);
    }

    [TestMethod]
    [DataRow(5, 0, 5, false)]
    [DataRow(12, 5, 12, false)]
    [DataRow(12, 0, 6, true)]
    public void Responders_that_answer_at_once_may_overflow_the_queue_and_then_the_list_says_so(int responders, int apart, int found, bool isShort)
    {
        DiscoveryRig rig = new(0) { Services = new ServiceList(16) };
        Zone[] zones = new Zone[responders];
        for (int i = 0; i < responders; i++)
        {
            string host = "h" + i.ToString() + ".local";
            zones[i] = new Zone().Service("n" + i.ToString(), Zone.Local, host, 1).Host(host, "192.168.1.50");
        }

        rig.Group.Script = query =>
        {
            for (int i = 0; i < responders; i++)
            {
                zones[i].RespondAfter(query, i * apart);
            }
        };

        rig.Browse();
        Assert.AreEqual(found, rig.Services.Count);
        Assert.AreEqual(isShort, rig.Services.Truncated);
        rig.Query(Zone.Local, RecordType.Ptr);
        Assert.AreEqual(found, rig.Records.Count);
        Assert.AreEqual(isShort, rig.Records.Truncated);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(120)]
    public void Questions_about_twenty_instances_do_not_overflow_the_queue(int roundTrip)
    {
        DiscoveryRig rig = WithTwenty();
        rig.Group.RoundTrip = roundTrip;

        rig.Browse();

        Assert.AreEqual(20, rig.Services.Count);
        Assert.IsFalse(rig.Services.Truncated);
        Assert.AreEqual(1, rig.Services[19].AddressCount);
        Check.Between(46, 65, rig.Group.QueryCount);
    }

    [TestMethod]
    public void Browse_that_ends_before_it_has_asked_about_every_instance_says_so()
    {
        DiscoveryRig rig = WithTwenty();

        rig.Browse(Zone.Local, 100);

        Assert.AreEqual(20, rig.Services.Count);
        Assert.IsTrue(rig.Services.Truncated);
    }

    [TestMethod]
    public void Talk_in_the_group_while_a_dead_server_is_asked_does_not_crowd_out_the_last_replies()
    {
        DiscoveryRig rig = WithBroker(1);
        rig.Server.GoSilent();
        long wakesAt = rig.Rig.Clock.Milliseconds + 3000;
        rig.Group.Script = query =>
        {
            for (int i = 0; i < 3; i++)
            {
                query.Send(new Packet(0, null, 0).Address("other.local", "192.168.1.66"), 1500, Zone.Responder);
            }

            if (query.Time >= wakesAt)
            {
                rig.Link.Respond(query);
            }
        };

        Assert.AreEqual(Broker, rig.Browse());
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void Reply_that_lacks_some_of_its_pointers_makes_the_list_short(bool isFlagged)
    {
        DiscoveryRig rig = new(0);
        rig.Group.Script = query =>
        {
            Packet reply = new Packet(query.Id, Zone.Local, Packet.TypePtr).Ptr(Zone.Local, "a." + Zone.Local);
            query.Send(isFlagged ? reply.Truncated() : reply.Ptr(Zone.Local, "b." + Zone.Local).Cut(reply.Length - 1), 0, Zone.Responder);
        };

        Assert.AreEqual("a ?:0...", rig.Browse());
        Assert.AreEqual("a." + Zone.Local + "....", rig.Query(Zone.Local, RecordType.Ptr));
    }

    [TestMethod]
    public void Host_that_replies_twice_is_not_asked_twice_for_the_rest()
    {
        const int TypeAny = 255;
        DiscoveryRig rig = new(0);
        rig.Group.Script = query =>
        {
            Packet reply = query.Reply();
            if (query.Type == TypeAny)
            {
                reply.Set(5, 2).Name(Zone.Local).Number(Packet.TypePtr).Number(1).Ptr(Zone.Local, "a." + Zone.Local);
            }

            reply.Ptr(Zone.Local, (query.Type == TypeAny ? "b." : "a.") + Zone.Local).Record("x.local", Packet.TypeTxt, 9, new byte[390]);
            query.Send(reply, 0, Zone.Responder);
            query.Send(reply, 1, Zone.Responder);
        };

        Assert.AreEqual("a." + Zone.Local + ".|b." + Zone.Local + "....", rig.Query(Zone.Local, RecordType.Ptr));

        // Five times: the try, a follow-up for each reply to it, and one for all the replies to those.
        Assert.AreEqual(20, rig.Group.QueryCount);
    }

    [TestMethod]
    public void Txt_record_that_never_comes_makes_the_list_short()
    {
        DiscoveryRig rig = new(0);
        rig.Link.Add(Zone.Local, Packet.TypePtr, Zone.Name(BrokerName)).Add(BrokerName, Packet.TypeSrv, Zone.Srv(0, 0, 1, "plc.local"));

        Assert.AreEqual("Broker plc.local:1...", rig.Browse());
    }

    [TestMethod]
    public void Link_that_goes_down_makes_the_list_short_or_fails_an_empty_one()
    {
        DiscoveryRig rig = WithBroker(0);
        rig.Group.Script = query =>
        {
            rig.Link.Respond(query);
            rig.Rig.Network.Offer(NetworkState.Down);
        };
        Assert.AreEqual(Broker + "...", rig.Browse());

        rig.Rig.Network.Offer(FakeNetwork.IPv4Only);
        Check.Fails(Reason.NetworkDown, rig.Browse("_http._tcp"));
    }

    private static DiscoveryRig WithBroker(int servers)
    {
        DiscoveryRig rig = new(servers);
        rig.Link.Service("Broker", Zone.Local, "plc.local", 1883, "v=5").Host("plc.local", "192.168.1.50");
        return rig;
    }

    private static DiscoveryRig WithTwenty()
    {
        DiscoveryRig rig = new(0) { Services = new ServiceList(20) };
        for (int i = 0; i < 20; i++)
        {
            rig.Link.Service("n" + i.ToString(), Zone.Local, "plc.local", 1);
        }

        rig.Link.Host("plc.local", "192.168.1.50");
        rig.Group.Script = rig.Link.RespondSparingly;
        return rig;
    }
}
