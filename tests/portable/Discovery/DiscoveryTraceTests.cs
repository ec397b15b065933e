using nanoFramework.TestFramework;
using NanoResolver.Discovery;

namespace NanoResolver.Tests;

[TestClass]
public class DiscoveryTraceTests
{
    private const string Group = " 224.0.0.251:5353 multicast|";
    private const string Try = " Send _mqtt._tcp.local PTR" + Group;

    [TestMethod]
    public void Query_shows_each_candidate_packet_and_reply()
    {
        DiscoveryRig rig = new();
        rig.Rig.Options.Search = new[] { "test" };
        rig.Dns.Add("a.b.test", Packet.TypeTxt, Zone.Txt("x"));
        Steps steps = new(rig.Rig);

        rig.Query("a.b", RecordType.Txt);

        Assert.AreEqual(
            "0 Candidate a.b|0 Send a.b TXT 192.168.1.1:53 udp|10 Reply a.b TXT 192.168.1.1:53 NXDOMAIN|"
            + "10 Candidate a.b.test|10 Send a.b.test TXT 192.168.1.1:53 udp|20 Reply a.b.test TXT 192.168.1.1:53 NOERROR|",
            steps.Take());
    }

    [TestMethod]
    public void Browse_has_one_trace_for_the_link_the_servers_and_the_hosts()
    {
        DiscoveryRig rig = new();
        rig.Link.Service("a b", Zone.Local, "nas.test", 1);
        rig.Dns.Host("nas.test", "192.0.2.1");
        rig.Group.Script = query =>
        {
            if (rig.Group.QueryCount <= 3)
            {
                rig.Link.RespondSparingly(query);
            }
        };
        Steps steps = new(rig.Rig);

        rig.Browse();

        const string Instance = @"a\032b._mqtt._tcp.local";
        Assert.AreEqual(
            "0" + Try + "10 Reply _mqtt._tcp.local PTR 192.168.1.50:5353 NOERROR|"
            + "10 Send " + Instance + " SRV" + Group + "10 Send " + Instance + " TXT" + Group
            + "20 Reply " + Instance + " SRV 192.168.1.50:5353 NOERROR|20 Reply " + Instance + " TXT 192.168.1.50:5353 NOERROR|"
            + "300" + Try + "600" + Try + "1050" + Try
            + "1333 Candidate _mqtt._tcp.local|1333 Send _mqtt._tcp.local PTR 192.168.1.1:53 udp|1343 Reply _mqtt._tcp.local PTR 192.168.1.1:53 NXDOMAIN|"
            + "1343 Candidate nas.test|1343 Cache nas.test A miss|1343 Send nas.test A 192.168.1.1:53 udp|1353 Reply nas.test A 192.168.1.1:53 NOERROR|"
            + "1550" + Try,
            steps.Take());
    }

    [TestMethod]
    public void Ignored_replies_a_silent_link_and_a_failed_one_are_shown()
    {
        DiscoveryRig rig = new(0);
        rig.Group.Script = query =>
        {
            if (rig.Group.QueryCount == 1)
            {
                query.Send(query.Reply().Set(0, ~query.Id >> 8), 0, Zone.Responder);
                query.Send(query.Reply().Address("other.local", "192.168.1.66"), 0, Zone.Responder);
            }
        };
        Steps steps = new(rig.Rig);

        rig.Query(Zone.Local, RecordType.Ptr);
        Assert.AreEqual(
            "0" + Try + "10 Ignored 192.168.1.50:5353 wrong id|10 Ignored 192.168.1.50:5353 not about the question|300" + Try + "600" + Try + "1050" + Try
            + "1333 Candidate _mqtt._tcp.local|1550" + Try + "1850 Timeout _mqtt._tcp.local PTR 224.0.0.251:5353|",
            steps.Take());

        rig.Rig.Network.BusyPorts = 100;
        rig.Browse();
        Assert.AreEqual("0" + Try + "0 Unreachable _mqtt._tcp.local PTR 224.0.0.251:5353 no socket is free|0 Candidate _mqtt._tcp.local|", steps.Take());
    }

    [TestMethod]
    public void Observer_of_a_browse_runs_outside_the_resolvers_lock()
    {
        DiscoveryRig rig = new();
        rig.Link.Service("a", Zone.Local, "plc.local", 1).Host("plc.local", "192.168.1.50");
        Steps steps = new(rig.Rig) { AtEachStep = () => new Worker(() => rig.Rig.Resolver.GetStatistics()).Join() };

        Assert.AreEqual("a plc.local:1 192.168.1.50", rig.Browse());
        Assert.AreEqual(14, steps.Take().Split('|').Length);
    }
}
