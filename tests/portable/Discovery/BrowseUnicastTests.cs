using nanoFramework.TestFramework;
using NanoResolver.Discovery;

namespace NanoResolver.Tests;

[TestClass]
public class BrowseUnicastTests
{
    private const string Service = "_mqtt._tcp.plant.test";
    private const string Far = "Far 1 mq.test:8883 192.0.2.1 v=5";
    private const string Near = "Near plc.local:1883 192.168.1.50";

    [TestMethod]
    public void Full_name_browses_that_domain_and_ends_when_done()
    {
        DiscoveryRig rig = Both();
        rig.Rig.Network.Offer(FakeNetwork.DualStack);
        rig.Dns.Host("mq.test", "2001:db8::1");

        Assert.AreEqual("Far 1 mq.test:8883 192.0.2.1 2001:db8::1 v=5", rig.Browse(Service));
        Assert.AreEqual((int)AnswerSource.Dns, (int)rig.Services[0].Source);
        Assert.AreEqual(40, rig.Elapsed);
    }

    [TestMethod]
    public void Bare_type_browses_the_link_and_every_search_domain()
    {
        DiscoveryRig rig = Both();
        rig.Rig.Options.Search = new[] { "empty.test", "x.onion", "local", "plant.test" };

        Assert.AreEqual(Near + "|" + Far, rig.Browse());
        Assert.AreEqual(-1, rig.Server.Asked.IndexOf("onion"));
        Assert.AreEqual(Near, rig.Browse(Zone.Local));
    }

    [TestMethod]
    [DataRow(4000)]
    [DataRow(300)]
    public void Dead_server_does_not_starve_the_link(int milliseconds)
    {
        DiscoveryRig rig = Both();
        rig.Server.GoSilent();
        rig.Group.Script = query =>
        {
            if (rig.Group.QueryCount > 3)
            {
                rig.Link.RespondSparingly(query);
            }
        };

        Assert.AreEqual(Near, rig.Browse("_mqtt._tcp", milliseconds));
        Assert.AreEqual(milliseconds, rig.Elapsed);
    }

    [TestMethod]
    [DataRow(4000)]
    [DataRow(300)]
    public void Silent_link_does_not_starve_the_server(int milliseconds)
    {
        DiscoveryRig rig = Both();
        rig.Group.GoSilent();

        Assert.AreEqual(Far, rig.Browse("_mqtt._tcp", milliseconds));
    }

    [TestMethod]
    public void Hosts_that_never_answer_on_the_link_do_not_starve_the_server()
    {
        DiscoveryRig rig = Both();
        rig.Link.Service("a", Zone.Local, "a.local", 1).Service("b", Zone.Local, "b.local", 1).Service("c", Zone.Local, "c.local", 1)
            .Service("d", Zone.Local, "d.local", 1).Service("e", Zone.Local, "e.local", 1);

        Assert.AreEqual(Near + "|" + Far + "|a a.local:1|b b.local:1|c c.local:1|d d.local:1|e e.local:1", rig.Browse());
    }

    [TestMethod]
    public void Silent_domain_or_instance_does_not_starve_the_next()
    {
        DiscoveryRig rig = new();
        rig.Rig.Options.Multicast = false;
        rig.Rig.Options.Search = new[] { "mute.test", "plant.test" };
        rig.Dns.Service("mute", Service, "mq.test", 1).Service("Far 1", Service, "mq.test", 8883, "v=5").Host("mq.test", "192.0.2.1");
        rig.Server.Script = query =>
        {
            if (query.Name.IndexOf("mute") < 0)
            {
                rig.Dns.Answer(query);
            }
        };

        Assert.AreEqual(Far + "|mute ?:0", rig.Browse());
        Check.Between(0, 4000, rig.Elapsed);
    }

    [TestMethod]
    [DataRow(700, 4000, true)]
    [DataRow(700, 7200, false)]
    [DataRow(100, 850, true)]
    [DataRow(2000, 21_000, false)]
    public void On_a_slow_link_a_browse_is_whole_or_says_that_time_ran_out(int roundTrip, int milliseconds, bool isShort)
    {
        DiscoveryRig rig = new();
        rig.Server.RoundTrip = roundTrip;
        foreach (string name in new[] { "a", "b", "c" })
        {
            rig.Dns.Service(name, Service, name + ".test", 1, "v=5").Host(name + ".test", "192.0.2.1");
        }

        string found = rig.Browse(Service, milliseconds);
        Assert.AreEqual(isShort, rig.Services.Truncated, found);
        Assert.AreEqual(!isShort, found == "a a.test:1 192.0.2.1 v=5|b b.test:1 192.0.2.1 v=5|c c.test:1 192.0.2.1 v=5", found);
    }

    [TestMethod]
    public void Txt_record_that_the_server_fails_to_give_is_flagged()
    {
        DiscoveryRig rig = Both();
        rig.Server.Script = query =>
        {
            if (query.Type == Packet.TypeTxt)
            {
                query.Send(query.Reply().Code(Packet.ServFail));
                return;
            }

            rig.Dns.Answer(query);
        };

        Assert.AreEqual("Far 1 mq.test:8883 192.0.2.1...", rig.Browse(Service));
    }

    [TestMethod]
    public void Local_instances_of_the_server_are_merged_with_the_links()
    {
        DiscoveryRig rig = Both();
        rig.Dns.Service("near", Zone.Local, "stale.local", 1).Service("Wired", Zone.Local, "wired.local", 2).Host("wired.local", "192.0.2.2");

        Assert.AreEqual(Near + "|Wired wired.local:2 192.0.2.2", rig.Browse(Zone.Local));
    }

    [TestMethod]
    public void With_multicast_off_local_is_asked_of_the_server_alone()
    {
        DiscoveryRig rig = Both();
        rig.Rig.Options.Multicast = false;
        rig.Dns.Service("Wired", Zone.Local, "wired.local", 2).Host("wired.local", "192.0.2.2");

        Assert.AreEqual(Far + "|Wired wired.local:2 192.0.2.2", rig.Browse());
        Assert.AreEqual(0, rig.Group.QueryCount);
    }

    [TestMethod]
    public void Host_may_be_on_the_link_or_in_the_hosts_table()
    {
        DiscoveryRig rig = new();
        rig.Dns.Service("a", Service, "plc.local", 1).Service("b", Service, "listed.test", 2);
        rig.Link.Host("plc.local", "192.168.1.50");
        Check.Is(Reason.None, rig.Rig.Resolver.Hosts.Add("10.0.0.7", "listed.test"));

        Assert.AreEqual("a plc.local:1 192.168.1.50|b listed.test:2 10.0.0.7", rig.Browse(Service));
    }

    [TestMethod]
    public void Best_srv_is_used_and_ttl_0_is_delivered()
    {
        DiscoveryRig rig = new();
        rig.Dns.Add(Service, Packet.TypePtr, Zone.Name("a._mqtt._tcp.elsewhere.test"), 0)
            .Add("a._mqtt._tcp.elsewhere.test", Packet.TypeSrv, Zone.Srv(20, 0, 2, "spare.test"), 0)
            .Add("a._mqtt._tcp.elsewhere.test", Packet.TypeSrv, Zone.Srv(10, 0, 1, "mq.test"), 0)
            .Host("mq.test", "192.0.2.1");

        Assert.AreEqual("a mq.test:1 192.0.2.1", rig.Browse(Service));
    }

    [TestMethod]
    public void Pointer_to_another_type_or_a_reserved_name_is_not_followed()
    {
        DiscoveryRig rig = new();
        rig.Dns.Add(Service, Packet.TypePtr, Zone.Name("a._http._tcp.plant.test")).Add(Service, Packet.TypePtr, Zone.Name("a._mqtt._tcp.x.onion"));

        Assert.AreEqual("", rig.Browse(Service));
        Assert.AreEqual(Service, rig.Server.Asked);
    }

    [TestMethod]
    public void What_does_not_fit_is_flagged()
    {
        DiscoveryRig rig = new() { Services = new ServiceList(1, 1, 0) };
        rig.Dns.Service("a", Service, "mq.test", 1).Host("mq.test", "192.0.2.1");
        Assert.AreEqual("a mq.test:1 192.0.2.1", rig.Browse(Service));

        rig.Dns.Service("b", Service, "mq.test", 2);
        Assert.AreEqual("a mq.test:1 192.0.2.1...", rig.Browse(Service));

        rig.Dns.Service("c", "_long._tcp.test", "mq.test", 3, Check.NameOf(200), Check.NameOf(200));
        Assert.AreEqual("c mq.test:3 192.0.2.1...", rig.Browse("_long._tcp.test"));
    }

    [TestMethod]
    public void Failure_is_reported_only_when_nothing_was_found_and_it_could_hide_something()
    {
        DiscoveryRig rig = new();
        Assert.AreEqual("", rig.Browse(Service));
        rig.Server.AlwaysGives(Packet.Refused);
        Check.Fails(Reason.Refused, rig.Browse(Service));
        Assert.AreEqual("", rig.Browse(), "The link has the say about .local.");

        rig = new DiscoveryRig();
        rig.Rig.Options.Search = new[] { "plant.test" };
        rig.Server.GoSilent();
        Check.Fails(Reason.TimedOut, rig.Browse());
        Check.Fails(Reason.NoServer, new DiscoveryRig(0).Browse(Service));
    }

    [TestMethod]
    public void Only_a_service_type_can_be_browsed()
    {
        DiscoveryRig rig = new();

        Check.Fails(Reason.InvalidArgument, rig.Browse("mqtt"));
        Check.Fails(Reason.InvalidArgument, rig.Browse("_mqtt"));
        Check.Fails(Reason.InvalidArgument, rig.Browse("mqtt._tcp"));
        Check.Fails(Reason.InvalidArgument, rig.Browse("_mqtt._sctp.local"));
        Check.Fails(Reason.InvalidArgument, rig.Browse("Broker._mqtt._tcp.local"));
        Check.Fails(Reason.InvalidArgument, rig.Browse("_services._dns-sd._udp"));
        Check.Fails(Reason.EmptyName, rig.Browse(""));
        Check.Fails(Reason.ReservedName, rig.Browse("_mqtt._tcp.invalid"));
        Assert.AreEqual(0, rig.Server.QueryCount + rig.Group.QueryCount);
        Assert.AreEqual("", rig.Browse("_coap._UDP."));
    }

    private static DiscoveryRig Both()
    {
        DiscoveryRig rig = new();
        rig.Rig.Options.Search = new[] { "plant.test" };
        rig.Dns.Service("Far 1", Service, "mq.test", 8883, "v=5").Host("mq.test", "192.0.2.1");
        rig.Link.Service("Near", Zone.Local, "plc.local", 1883).Host("plc.local", "192.168.1.50");
        return rig;
    }
}
