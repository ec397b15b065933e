using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class ObserverTests
{
    [TestMethod]
    public void The_observer_sees_each_candidate_packet_and_source_in_order()
    {
        Rig rig = new(2);
        rig.Options.Search = new[] { "site.example" };
        rig.Servers[0].GoSilent();
        rig.Servers[1].AlwaysGives(Packet.Refused);
        rig.Options.TimeoutMilliseconds = 200;
        Steps steps = new(rig);
        rig.Find("plc");
        Assert.AreEqual(
            "0 Candidate plc.site.example|0 Cache plc.site.example A miss|0 Send plc.site.example A 192.168.1.1:53 udp|"
            + "150 Send plc.site.example A 192.168.1.1:53 udp|150 Send plc.site.example A 192.168.1.2:53 udp|"
            + "160 Reply plc.site.example A 192.168.1.2:53 REFUSED|200 Timeout plc.site.example A 192.168.1.1:53|200 Hosts plc not found|",
            steps.Take());
    }

    [TestMethod]
    public void An_alias_a_cached_answer_and_a_stale_one_are_shown()
    {
        Rig rig = new();
        rig.Server.Holds("a.example", "192.0.2.1");
        rig.Resolver.Aliases.Set("plc", "a.example");
        rig.Find("a.example");
        Steps steps = new(rig);
        rig.Find("plc");
        Assert.AreEqual("0 Alias plc a.example|0 Candidate a.example|0 Cache a.example A fresh|", steps.Take());
        rig.Pass(300);
        rig.Network.Offer(NetworkState.Down);
        rig.Find("a.example");
        Assert.AreEqual("0 Candidate a.example|0 Cache a.example A expired|0 Stale a.example A|", steps.Take());
    }

    [TestMethod]
    public void Each_ignored_message_is_shown_with_its_reason()
    {
        Rig rig = new();
        rig.Server.Script = query =>
        {
            query.Send(query.Reply(), 0, Peer.Parse("192.168.1.9"));
            query.Send(new Packet(query.Id ^ 1, query.Name, query.Type));
            query.Send(new Packet(query.Id, "b.example", query.Type));
            query.Send(query.Reply().Cut(3));
            query.Send(query.Reply().Address(query.Name, "192.0.2.1"));
        };
        Steps steps = new(rig);
        rig.Find("a.example");
        string trace = steps.Take();
        Assert.AreEqual(
            "10 Ignored 192.168.1.9:53 not from a server that was asked|10 Ignored 192.168.1.1:53 wrong id|"
            + "10 Ignored 192.168.1.1:53 not about the question|10 Ignored 192.168.1.1:53 too short|10 Reply a.example A 192.168.1.1:53 NOERROR|",
            trace.Substring(trace.IndexOf("10 ")));
    }

    [TestMethod]
    public void A_name_of_any_bytes_becomes_printable_text() =>
        Assert.AreEqual("a\\027\\046\\255.b", TraceText.Name(new byte[] { 4, (byte)'a', 27, (byte)'.', 255, 1, (byte)'b', 0 }, 0));

    [TestMethod]
    public void The_observer_runs_outside_the_resolvers_lock()
    {
        Rig rig = new();
        Steps steps = new(rig) { AtEachStep = () => new Worker(() => rig.Resolver.GetStatistics()).Join() };
        Check.Fails(Reason.NameNotFound, rig.Find("a.example"));
        Assert.AreEqual(6, steps.Take().Split('|').Length);
    }
}
