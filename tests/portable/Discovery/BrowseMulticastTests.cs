using nanoFramework.TestFramework;
using NanoResolver.Discovery;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class BrowseMulticastTests
{
    private const string Broker = "Broker plc.local:1883 192.168.1.50 path=/mqtt tls";
    private const string BrokerName = "Broker." + Zone.Local;

    [TestMethod]
    public void Whole_reply_needs_no_further_question()
    {
        DiscoveryRig rig = WithBroker();

        Assert.AreEqual(Broker, rig.Browse());
        Assert.AreEqual(BrokerName + ".", rig.Services[0].Name);
        Assert.AreEqual((int)AnswerSource.Multicast, (int)rig.Services[0].Source);
        Assert.AreEqual(Zone.Local + " " + Zone.Local + " " + Zone.Local + " " + Zone.Local + " " + Zone.Local, rig.Group.Asked);
        Assert.AreEqual(4000, rig.Elapsed);
    }

    [TestMethod]
    public void Records_that_were_left_out_are_asked_for_at_once()
    {
        DiscoveryRig rig = WithBroker();
        rig.Rig.Network.Offer(FakeNetwork.DualStack);
        rig.Link.Host("plc.local", "fe80::1");
        rig.Group.Script = rig.Link.RespondSparingly;

        Assert.AreEqual("Broker plc.local:1883 192.168.1.50 fe80::1 path=/mqtt tls", rig.Browse(Zone.Local, 60));
    }

    [TestMethod]
    public void Instances_on_one_host_share_its_address_question()
    {
        DiscoveryRig rig = new(0);
        rig.Link.Service("a", Zone.Local, "plc.local", 1).Service("b", Zone.Local, "PLC.local", 2);
        Zone host = new Zone().Host("plc.local", "192.168.1.50");
        int asked = 0;
        rig.Group.Script = query =>
        {
            asked += query.Type == Packet.TypeA ? 1 : 0;
            (query.Type == Packet.TypeA ? host : rig.Link).Respond(query);
        };

        Assert.AreEqual("a plc.local:1 192.168.1.50|b PLC.local:2 192.168.1.50", rig.Browse());
        Assert.AreEqual(1, asked);
    }

    [TestMethod]
    public void First_two_of_each_question_may_be_lost()
    {
        DiscoveryRig rig = WithBroker();
        int[] seen = new int[Packet.TypeSrv + 1];
        rig.Group.Script = query =>
        {
            if (++seen[query.Type] > 2)
            {
                rig.Link.RespondSparingly(query);
            }
        };

        Assert.AreEqual(Broker, rig.Browse());
    }

    [TestMethod]
    public void Slow_and_repeating_responders_are_merged()
    {
        DiscoveryRig rig = WithBroker();
        Zone slow = new Zone().Service("Slow", Zone.Local, "slow.local", 1).Host("slow.local", "192.168.1.51");
        Zone again = new Zone().Service("BROKER", Zone.Local, "plc.local", 1883).Host("plc.local", "192.168.1.50", "192.168.1.52");
        rig.Group.Script = query =>
        {
            rig.Link.Respond(query);
            again.RespondAfter(query, 50);
            slow.RespondAfter(query, 3000);
        };

        Assert.AreEqual("Broker plc.local:1883 192.168.1.50 192.168.1.52 path=/mqtt tls|Slow slow.local:1 192.168.1.51", rig.Browse());
    }

    [TestMethod]
    public void Records_may_come_in_any_order()
    {
        DiscoveryRig rig = new(0);
        rig.Group.Script = query => query.Send(
            query.Reply().Address("plc.local", "192.168.1.50").Record(BrokerName, Packet.TypeTxt, 9, Zone.Txt("path=/mqtt", "tls"))
                .Record(BrokerName, Packet.TypeSrv, 9, Zone.Srv(0, 0, 1883, "plc.local")).Ptr(Zone.Local, BrokerName),
            rig.Group.QueryCount == 1 ? 0 : 99_999,
            Zone.Responder);

        Assert.AreEqual(Broker, rig.Browse());
    }

    [TestMethod]
    public void Reply_cut_short_gives_its_whole_records_and_the_rest_is_asked_for()
    {
        DiscoveryRig rig = WithBroker();
        rig.Group.Script = query =>
        {
            Packet reply = rig.Link.Everything(query);
            query.Send(reply.Truncated().Cut(reply.Length - 3), 0, Zone.Responder);
        };

        Assert.AreEqual(Broker, rig.Browse());
    }

    [TestMethod]
    [DataRow(400, "a ?:0|b ?:0", 2)]
    [DataRow(300, "a ?:0", 1)]
    [DataRow(500, "a ?:0", 1)]
    public void Reply_that_may_have_been_full_is_asked_again_with_its_instances_named(int padding, string found, int count)
    {
        const int TypeAny = 255;
        DiscoveryRig rig = new(0);
        rig.Group.Script = query =>
        {
            Packet reply = query.Reply();
            if (query.Type == TypeAny && query.Name == "a." + Zone.Local)
            {
                reply.Set(5, 2).Name(Zone.Local).Number(Packet.TypePtr).Number(1).Ptr(Zone.Local, "a." + Zone.Local).Ptr(Zone.Local, "b." + Zone.Local);
                query.Send(reply, 0, Zone.Responder);
            }
            else if (query.Type == Packet.TypePtr)
            {
                query.Send(reply.Ptr(Zone.Local, "a." + Zone.Local).Record("x.local", Packet.TypeTxt, 9, new byte[padding]), 0, Zone.Responder);
            }
        };

        Assert.AreEqual(found, rig.Browse());
        rig.Query(Zone.Local, RecordType.Ptr);
        Assert.AreEqual(count, rig.Records.Count);
    }

    [TestMethod]
    public void Replies_that_are_always_full_set_off_no_storm()
    {
        DiscoveryRig rig = new(0);
        rig.Group.RoundTrip = 1;
        rig.Group.Script = query => query.Send(
            new Packet(query.Id, Zone.Local, Packet.TypePtr).Ptr(Zone.Local, BrokerName).Record("x.local", Packet.TypeTxt, 9, new byte[400]), 0, Zone.Responder);

        Assert.AreEqual("Broker ?:0...", rig.Browse());
        Check.Between(20, 60, rig.Group.QueryCount);
    }

    [TestMethod]
    [DataRow(Packet.TypePtr, "")]
    [DataRow(Packet.TypeSrv, "Broker ?:0 path=/mqtt tls")]
    [DataRow(Packet.TypeTxt, "Broker plc.local:1883 192.168.1.50")]
    [DataRow(Packet.TypeA, "Broker plc.local:1883 path=/mqtt tls")]
    public void Ttl_0_withdraws_a_record(int type, string left)
    {
        DiscoveryRig rig = WithBroker();
        rig.Group.Script = query =>
        {
            if (rig.Group.QueryCount == 1)
            {
                rig.Link.Respond(query);
                Packet goodbye = type == Packet.TypePtr ? query.Reply().Ptr(Zone.Local, BrokerName, 0)
                    : type == Packet.TypeA ? query.Reply().Address("plc.local", "192.168.1.50", 0)
                    : query.Reply().Record(BrokerName, type, 0, type == Packet.TypeTxt ? Zone.Txt("path=/mqtt", "tls") : Zone.Srv(0, 0, 1883, "plc.local"));
                query.Send(goodbye, 100, Zone.Responder);
            }
        };

        Assert.AreEqual(left, rig.Browse());
    }

    [TestMethod]
    public void Only_records_that_belong_are_used()
    {
        DiscoveryRig rig = WithBroker();
        rig.Link.Service("Web", "_http._tcp.local", "plc.local", 80).Host("other.local", "192.168.1.66")
            .Add(Zone.Local, Packet.TypePtr, Zone.Name("Web._http._tcp.local"))
            .Add(Zone.Local, Packet.TypePtr, Zone.Name("Far._mqtt._tcp.example.com"))
            .Add(Zone.Local, Packet.TypePtr, Zone.Name("Deep._mqtt._tcp.more.local"))
            .Add(Zone.Local, Packet.TypePtr, Zone.Name(Zone.Local))
            .Add(Zone.Local, Packet.TypePtr, Zone.Name(""))
            .Add("_http._tcp.local", Packet.TypePtr, Zone.Name("Stray." + Zone.Local));
        rig.Group.Script = query => query.Send(
            rig.Link.Everything(query).Record("plc.local", Packet.TypeA, 9, new byte[] { 6, 6, 6, 6 }, 3), 0, Zone.Responder);

        Assert.AreEqual(Broker, rig.Browse());
    }

    [TestMethod]
    public void Link_cannot_give_the_address_of_a_host_outside_local()
    {
        DiscoveryRig rig = new();
        rig.Link.Service("a", Zone.Local, "bank.test", 443).Host("bank.test", "192.168.1.66");
        rig.Dns.Host("bank.test", "192.0.2.1");

        Assert.AreEqual("a bank.test:443 192.0.2.1", rig.Browse());
        Assert.AreEqual(-1, rig.Group.Asked.IndexOf("bank"));
    }

    [TestMethod]
    public void Late_instance_on_a_host_outside_local_gets_its_address()
    {
        DiscoveryRig rig = new();
        rig.Link.Service("a", Zone.Local, "nas.test", 443);
        rig.Group.Script = query => rig.Link.RespondAfter(query, 2000);
        rig.Dns.Host("nas.test", "192.0.2.1");

        Assert.AreEqual("a nas.test:443 192.0.2.1", rig.Browse());
    }

    [TestMethod]
    public void Unsafe_host_is_withheld_and_a_root_target_is_no_service()
    {
        DiscoveryRig rig = new();
        rig.Link.Service("bad", Zone.Local, "a;reboot.local", 1).Service("number", Zone.Local, "10.0.0.1", 2).Service("none", Zone.Local, "", 3);

        Assert.AreEqual("bad ?:1|number ?:2", rig.Browse());
        Assert.AreEqual(Zone.Local, rig.Server.Asked);
    }

    [TestMethod]
    public void Deadline_gives_what_is_known_with_the_reachable_first()
    {
        DiscoveryRig rig = new(0);
        rig.Link.Add(Zone.Local, Packet.TypePtr, Zone.Name("Mute." + Zone.Local)).Service("Ok", Zone.Local, "plc.local", 1).Host("plc.local", "192.168.1.50");

        Assert.AreEqual("Ok plc.local:1 192.168.1.50|Mute ?:0", rig.Browse("_mqtt._tcp", 20_000));
        Assert.AreEqual(20_000, rig.Elapsed);
        Check.Between(6, 16, rig.Group.QueryCount);
    }

    [TestMethod]
    public void Sizes_bound_instances_addresses_and_txt()
    {
        DiscoveryRig rig = WithBroker();
        rig.Services = new ServiceList(1, 2, 15);
        Assert.AreEqual(Broker, rig.Browse());

        rig.Services = new ServiceList(1, 2, 14);
        Assert.AreEqual("Broker plc.local:1883 192.168.1.50...", rig.Browse());

        rig.Services = new ServiceList(1, 2, 15);
        rig.Link.Host("plc.local", "fe80::1", "192.168.1.51");
        Assert.AreEqual("Broker plc.local:1883 192.168.1.50 192.168.1.51 path=/mqtt tls...", rig.Browse());

        rig = WithBroker();
        rig.Services = new ServiceList(1);
        rig.Link.Service("Second", Zone.Local, "plc.local", 1);
        Assert.AreEqual(Broker + "...", rig.Browse());
    }

    [TestMethod]
    public void Endless_replies_end_at_the_deadline_and_set_off_no_storm()
    {
        DiscoveryRig rig = new(0);
        rig.Group.RoundTrip = 1;
        rig.Group.Script = query =>
        {
            string name = "n" + rig.Group.QueryCount.ToString() + "." + Zone.Local;
            query.Send(new Packet(query.Id, Zone.Local, Packet.TypePtr).Ptr(Zone.Local, name), 0, Zone.Responder);
            query.Send(new Packet(query.Id, Zone.Local, Packet.TypePtr).Ptr(Zone.Local, name, 0), 0, Zone.Responder);
        };
        rig.Services = new ServiceList(2);

        rig.Browse();

        Assert.AreEqual(4000, rig.Elapsed);
        Check.Between(4, 100, rig.Group.QueryCount);
    }

    [TestMethod]
    public void Subtype_finds_instances_of_its_parent()
    {
        DiscoveryRig rig = WithBroker();
        rig.Link.Service("Plain", Zone.Local, "plc.local", 1).Add("_v5._sub." + Zone.Local, Packet.TypePtr, Zone.Name(BrokerName));

        Assert.AreEqual(Broker, rig.Browse("_v5._sub._mqtt._tcp"));
    }

    [TestMethod]
    public void Txt_value_is_found_by_its_first_key_in_any_case()
    {
        DiscoveryRig rig = new(0);
        rig.Link.Service("a", Zone.Local, "plc.local", 1, "=x", "pathname=no", "Path=a=\n", "path=second", "tls", "empty=");

        Assert.AreEqual(@"a plc.local:1 =x pathname=no Path=a=\010 path=second tls empty=", rig.Browse());
        ServiceInstance found = rig.Services[0];
        Assert.AreEqual(3, found.GetTxtValue("PATH").Length);
        Assert.AreEqual(10, (int)found.GetTxtValue("path")[2]);
        Assert.AreEqual(0, found.GetTxtValue("tls").Length);
        Assert.AreEqual(0, found.GetTxtValue("empty").Length);
        Assert.IsNull(found.GetTxtValue("pat"));
        Assert.IsNull(found.GetTxtValue(""));
    }

    [TestMethod]
    public void Nothing_on_the_link_is_success_and_no_network_is_not()
    {
        DiscoveryRig rig = new(0);
        Assert.AreEqual("", rig.Browse());

        rig.Rig.Network.Offer(NetworkState.Down);
        Check.Fails(Reason.NetworkDown, rig.Browse());
        Assert.AreEqual(0, rig.Elapsed);
    }

    [TestMethod]
    public void No_socket_on_a_flat_network_says_so()
    {
        DiscoveryRig rig = new(0);
        rig.Rig.Network.BusyPorts = 100;

        Check.Fails(Reason.NoSocket, rig.Browse());
        Check.Fails(Reason.NoSocket, rig.Query("plc.local", RecordType.A));
    }

    private static DiscoveryRig WithBroker()
    {
        DiscoveryRig rig = new(0);
        rig.Link.Service("Broker", Zone.Local, "plc.local", 1883, "path=/mqtt", "tls").Host("plc.local", "192.168.1.50");
        return rig;
    }
}
