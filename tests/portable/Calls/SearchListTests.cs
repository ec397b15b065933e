using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class SearchListTests
{
    [TestMethod]
    [DataRow("plc", 1, "plc.a.example plc.b.example plc")]
    [DataRow("plc.x", 1, "plc.x plc.x.a.example plc.x.b.example")]
    [DataRow("plc.x", 2, "plc.x.a.example plc.x.b.example plc.x")]
    [DataRow("plc", 0, "plc plc.a.example plc.b.example")]
    [DataRow("plc.", 1, "plc")]
    [DataRow("plc.x.", 2, "plc.x")]
    public void Candidates_come_in_the_order_of_resolv_conf(string name, int dots, string asked)
    {
        Rig rig = Searching();
        rig.Options.Dots = dots;
        Check.Fails(Reason.NameNotFound, rig.Find(name));
        Assert.AreEqual(asked, rig.Server.Asked);
    }

    [TestMethod]
    public void The_completed_name_is_official_and_the_next_look_up_is_cached()
    {
        Rig rig = Searching();
        rig.Server.Holds("plc.b.example", "192.0.2.1");
        Assert.AreEqual("plc.b.example", Rig.NamesOf(rig.Entry("plc")));
        Check.From(AnswerSource.Cache, rig.Entry("plc"));
        Assert.AreEqual(2, rig.Server.QueryCount);
    }

    [TestMethod]
    [DataRow(Packet.ServFail, (int)Reason.ServerFailure)]
    [DataRow(Packet.Refused, (int)Reason.Refused)]
    [DataRow(-1, (int)Reason.TimedOut)]
    public void A_failure_does_not_move_on_to_another_host(int code, int reason)
    {
        Rig rig = Searching();
        rig.Server.Holds("plc.b.example", "192.0.2.1");
        Assert.AreEqual("192.0.2.1", rig.Find("plc.b.example"));
        rig.Server.Script = query =>
        {
            if (code >= 0)
            {
                query.Send(query.Reply().Code(code));
            }
        };
        Check.Fails((Reason)reason, rig.Find("plc"));
    }

    [TestMethod]
    public void No_data_moves_on_and_is_reported_if_nothing_better_comes()
    {
        Rig rig = Searching();
        rig.Server.Holds("x.a.example", "2001:db8::1").Holds("x.b.example", "192.0.2.1").Holds("y.a.example", "2001:db8::2");
        Assert.AreEqual("192.0.2.1", rig.Find("x"));
        Check.Fails(Reason.NoData, rig.Find("y"));
    }

    [TestMethod]
    public void All_candidates_share_one_deadline()
    {
        Rig rig = Searching();
        rig.Server.RoundTrip = 1500;
        Check.Fails(Reason.TimedOut, rig.Find("plc"));
        Assert.AreEqual(4000, rig.Elapsed);
    }

    [TestMethod]
    public void A_candidate_that_is_too_long_or_reserved_is_skipped()
    {
        Rig rig = new();
        rig.Options.Search = new[] { "onion", Check.NameOf(250), "ok.example" };
        Check.Fails(Reason.NameNotFound, rig.Find("host"));
        Assert.AreEqual("host.ok.example host", rig.Server.Asked);
    }

    [TestMethod]
    public void A_short_name_is_served_stale_past_a_candidate_known_not_to_exist()
    {
        Rig rig = Searching();
        rig.Server.Script = query => query.Send(query.Name == "plc.b.example" ? query.Reply().Address(query.Name, "192.0.2.1") : query.Reply().Code(Packet.NxDomain));
        Assert.AreEqual("192.0.2.1", rig.Find("plc"));
        rig.Pass(1000);
        rig.Server.GoSilent();
        Check.From(AnswerSource.Stale, rig.Entry("plc"));
        Check.Between(1000, 1800, rig.Elapsed);
    }

    [TestMethod]
    public void Dropped_aaaa_queries_do_not_stop_the_search()
    {
        Rig rig = Searching();
        rig.Network.Offer(FakeNetwork.DualStack);
        rig.Server.Holds("plc.b.example", "192.0.2.1").Script = query =>
        {
            if (query.Type == Packet.TypeA)
            {
                rig.Server.Answer(query);
            }
        };
        Assert.AreEqual("192.0.2.1", rig.Info("plc"));
        Check.Between(0, 800, rig.Elapsed);
        Assert.AreEqual("192.0.2.1", rig.Info("plc"));
    }

    private static Rig Searching()
    {
        Rig rig = new();
        rig.Options.Search = new[] { "a.example", "b.example." };
        return rig;
    }
}
