using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class LocalNameTests
{
    private const string Name = "plc.local";
    private const string Responder = "192.168.1.50:5353";

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void The_link_answers_and_no_unicast_server_is_asked(int servers)
    {
        Rig rig = new(servers);
        FakeServer group = rig.Network.AddGroup();
        group.Script = query => query.Send(query.Reply().Record("PLC.local", Packet.TypeA, 10, new byte[] { 192, 168, 1, 50 }, 0x8001), 0, Peer.Parse(Responder));
        HostEntry entry = rig.Entry(Name);
        Check.From(AnswerSource.Multicast, entry);
        Assert.AreEqual("192.168.1.50", Rig.AddressesOf(entry));
        Assert.AreEqual("192.168.1.50", rig.Info(Name + "."));
        Assert.AreEqual(1, rig.Resolver.GetStatistics().Queries);
        Assert.IsFalse(group[0].WantsRecursion);
    }

    [TestMethod]
    [DataRow("silent", 1350)]
    [DataRow("unavailable", 10)]
    [DataRow("off", 10)]
    public void A_name_that_only_the_unicast_server_holds_resolves(string multicast, int most)
    {
        Rig rig = new();
        rig.Server.Holds(Name, "192.0.2.1");
        rig.Options.Multicast = multicast != "off";
        FakeServer group = multicast == "unavailable" ? rig.Network.Add("192.168.9.9") : rig.Network.AddGroup();
        group.GoSilent();
        Check.From(AnswerSource.Dns, rig.Entry(Name));
        Check.Between(0, most, rig.Elapsed);
        Assert.AreEqual(multicast == "silent", group.QueryCount > 0);
    }

    [TestMethod]
    public void A_unicast_denial_does_not_hide_a_slow_responder_and_is_not_cached()
    {
        Rig rig = new();
        FakeServer group = rig.Network.AddGroup();
        group.GoSilent();
        Check.Fails(Reason.NameNotFound, rig.Find(Name));
        Assert.AreEqual(1850, rig.Elapsed);
        group.Script = query => query.Send(query.Reply().Address(Name, "192.168.1.50"), 700, Peer.Parse(Responder));
        Assert.AreEqual("192.168.1.50", rig.Find(Name));
    }

    [TestMethod]
    [DataRow(true, true)]
    [DataRow(true, false)]
    [DataRow(false, false)]
    public void A_responder_may_leave_out_the_id_or_the_question(bool hasIdZero, bool hasQuestion)
    {
        Rig rig = new();
        rig.Network.AddGroup().Script = query =>
        {
            Packet reply = new(hasIdZero ? 0 : query.Id, hasQuestion ? Name : null, Packet.TypeA);
            query.Send(reply.Address("other.local", "6.6.6.6").Address(Name, "192.168.1.50"), 0, Peer.Parse(Responder));
        };
        Assert.AreEqual("192.168.1.50", rig.Find(Name));
    }

    [TestMethod]
    [DataRow(0, false)]
    [DataRow(900, false)]
    [DataRow(1500, false)]
    [DataRow(0, true)]
    [DataRow(900, true)]
    public void A_dozing_responder_wins_over_a_server_that_denies_or_answers_every_name(int doze, bool serverAnswers)
    {
        Rig rig = new();
        rig.Network.Offer(FakeNetwork.DualStack);
        long wakesAt = rig.Clock.Milliseconds + doze;
        rig.Network.AddGroup().Script = query =>
        {
            if (query.Time >= wakesAt && query.Type == Packet.TypeA)
            {
                query.Send(query.Reply().Address(Name, "192.168.1.50"), 110, Peer.Parse(Responder));
            }
        };
        if (serverAnswers)
        {
            rig.Server.Holds(Name, "203.0.113.1", "2001:db8::bad");
        }

        Assert.AreEqual("192.168.1.50", rig.Info(Name));
    }

    [TestMethod]
    public void Multicast_replies_get_the_same_distrust()
    {
        Rig rig = new(0);
        Peer responder = Peer.Parse(Responder);
        rig.Network.AddGroup().Script = query =>
        {
            query.Send(query.Reply().Address(Name, "6.6.6.1"), 0, Peer.Parse("203.0.113.1:5353"));
            query.Send(query.Reply().Address(Name, "6.6.6.2"), 0, Peer.Parse("192.168.1.50:53"));
            query.Send(new Packet(query.Id ^ 0x100, Name, Packet.TypeA).Address(Name, "6.6.6.3"), 0, responder);
            query.Send(query.Reply().Address("other.local", "6.6.6.4"), 0, responder);
            query.Send(query.Reply().Address(Name, "6.6.6.5", 0), 0, responder);
            query.Send(query.Reply().Code(Packet.NxDomain), 0, responder);
            query.Send(query.Reply().Address(Name, "192.168.1.50"), 5, responder);
        };
        Assert.AreEqual("192.168.1.50", rig.Find(Name));
    }

    [TestMethod]
    public void A_responder_with_one_family_costs_a_short_wait_for_the_other()
    {
        Rig rig = new();
        rig.Network.Offer(FakeNetwork.DualStack);
        rig.Network.AddGroup().Script = query =>
        {
            if (query.Type == Packet.TypeA)
            {
                query.Send(query.Reply().Address(Name, "192.168.1.50"), 0, Peer.Parse(Responder));
            }
        };
        Assert.AreEqual("192.168.1.50", rig.Info(Name));
        Check.Between(0, 399, rig.Elapsed);
    }

    [TestMethod]
    public void On_a_flat_network_the_table_answers_at_once_and_other_names_are_never_multicast()
    {
        Rig rig = new(0);
        rig.Options.Search = new[] { "local" };
        FakeServer group = rig.Network.AddGroup();
        rig.Resolver.Hosts.Add("10.0.0.1", Name);
        Check.From(AnswerSource.Hosts, rig.Entry(Name));
        Check.Fails(Reason.NoServer, rig.Find("printer"));
        Check.Fails(Reason.NoServer, rig.Find("local.example"));
        Assert.AreEqual(0, group.QueryCount);
    }
}
