using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

/// <summary>Faults that differ by family, server or search candidate, and what they must not spoil.</summary>
[TestClass]
public class MixedFaultTests
{
    private const string Name = "a.example";

    [TestMethod]
    public void An_alias_made_up_for_aaaa_does_not_lose_a_slow_a()
    {
        Rig rig = DualStack();
        rig.Server.Script = query => query.Send(
            query.Name != Name ? rig.Server.ReplyTo(query)
            : query.Type == Packet.TypeA ? query.Reply().Address(Name, "192.0.2.1")
            : query.Reply().Cname(Name, "gone.example"),
            query.Type == Packet.TypeA ? 500 : 0);
        Assert.AreEqual("192.0.2.1", rig.Info(Name));
    }

    [TestMethod]
    public void Dropped_a_queries_do_not_lose_the_end_of_the_aaaa_chain()
    {
        Rig rig = DualStack();
        rig.Server.Script = query =>
        {
            if (query.Type == Packet.TypeAaaa)
            {
                query.Send(query.Name == Name ? query.Reply().Cname(Name, "b.example") : query.Reply().Address(query.Name, "2001:db8::1"));
            }
        };
        Assert.AreEqual("2001:db8::1", rig.Info(Name));
    }

    [TestMethod]
    public void A_denial_at_the_end_of_the_other_familys_chain_is_not_cached()
    {
        Rig rig = DualStack();
        rig.Server.Holds("b.example", "2001:db8::1").Holds("c.example", "192.0.2.3");
        rig.Server.Script = query => query.Send(
            query.Name != Name ? rig.Server.ReplyTo(query)
            : query.Type == Packet.TypeA ? query.Reply().Cname(Name, "c.example")
            : query.Reply().Cname(Name, "b.example").Address("b.example", "2001:db8::1"));
        rig.Info(Name);
        Assert.AreEqual("192.0.2.3", rig.Find(Name));
    }

    [TestMethod]
    [DataRow("x.onion")]
    [DataRow("x.invalid")]
    public void A_chain_is_not_followed_to_a_reserved_name(string target)
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Cname(Name, target));
        Check.Fails(Reason.ReservedName, rig.Find(Name));
        Assert.AreEqual(Name, rig.Server.Asked);
    }

    [TestMethod]
    public void A_stale_family_joins_a_fresh_one()
    {
        Rig rig = DualStack();
        rig.Server.Script = query => query.Send(
            query.Type == Packet.TypeA ? query.Reply().Address(Name, "192.0.2.1", 60) : query.Reply().Address(Name, "2001:db8::1", 3600));
        rig.Info(Name);
        rig.Pass(61);
        rig.Server.GoSilent();
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info(Name));
        Assert.AreEqual(1, rig.Resolver.GetStatistics().StaleAnswers);
    }

    [TestMethod]
    public void A_lame_server_does_not_deny_a_stale_answer()
    {
        Rig rig = new();
        rig.Server.Holds(Name, "192.0.2.1");
        rig.Find(Name);
        rig.Pass(301);
        rig.Server.Script = query => query.Send(query.Reply().NoRecursion());
        Check.From(AnswerSource.Stale, rig.Entry(Name));
        rig.Server.Script = query => query.Send(query.Reply().Authority().Soa("example", 60, 60));
        Check.Fails(Reason.NoData, rig.Find(Name));
    }

    [TestMethod]
    public void A_referral_that_claims_authority_hides_no_answer()
    {
        Rig rig = new(2);
        rig.Server.Script = query => query.Send(query.Reply().Authoritative().Authority().Ns(""));
        rig.Servers[1].Holds(Name, "192.0.2.1").RoundTrip = 50;
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
    }

    [TestMethod]
    public void A_refusal_is_not_hidden_by_a_lame_reply()
    {
        Rig rig = DualStack();
        rig.Server.Script = query => query.Send(query.Type == Packet.TypeA ? query.Reply().Code(Packet.Refused) : query.Reply().NoRecursion());
        Check.Fails(Reason.Refused, rig.Info(Name));
    }

    [TestMethod]
    public void One_server_that_refuses_and_one_that_is_silent_are_down()
    {
        Rig rig = new(2);
        rig.Server.GoSilent();
        rig.Servers[1].AlwaysGives(Packet.Refused);
        rig.Resolver.Hosts.Add("10.0.0.1", Name);
        rig.Find(Name);
        Check.From(AnswerSource.Hosts, rig.Entry(Name));
        Assert.AreEqual(0, rig.Elapsed);
    }

    [TestMethod]
    public void An_expired_denial_does_not_hurry_a_search_that_has_nothing_stale()
    {
        Rig rig = Searching();
        rig.Find("db");
        rig.Pass(61);
        rig.Server.Holds("db.one.example", "192.0.2.1").RoundTrip = 2000;
        Assert.AreEqual("192.0.2.1", rig.Find("db"));
    }

    [TestMethod]
    public void One_familys_old_denial_does_not_let_a_search_pass_a_failure()
    {
        Rig rig = Searching();
        rig.Server.Holds("db.one.example", "192.0.2.1").Holds("db.two.example", "2001:db8::2");
        Assert.AreEqual("2001:db8::2", rig.Find("db", Family.Inet6));
        rig.Pass(61);
        rig.Server.AlwaysGives(Packet.ServFail);
        Check.Fails(Reason.ServerFailure, rig.Info("db"));
    }

    [TestMethod]
    public void One_familys_denial_of_a_local_name_does_not_hide_the_others_failure()
    {
        Rig rig = Searching();
        rig.Network.AddGroup().GoSilent();
        rig.Server.Holds("plc.local.one.example", "192.0.2.66");
        rig.Server.Script = query => query.Send(query.Name == "plc.local" && query.Type == Packet.TypeA ? query.Reply().Code(Packet.ServFail) : rig.Server.ReplyTo(query));
        Check.Fails(Reason.ServerFailure, rig.Info("plc.local"));
    }

    [TestMethod]
    public void A_unicast_denial_through_the_search_list_does_not_silence_the_link()
    {
        Rig rig = new();
        rig.Options.Search = new[] { "local" };
        Respond(rig, "192.168.1.50");
        Check.Fails(Reason.NameNotFound, rig.Find("printer"));
        Assert.AreEqual("192.168.1.50", rig.Find("printer.local"));
    }

    [TestMethod]
    public void The_link_is_asked_while_the_servers_are_down()
    {
        Rig rig = new();
        rig.Server.GoSilent();
        Respond(rig, "192.168.1.50");
        rig.Resolver.Hosts.Add("10.0.0.1", "printer.local");
        rig.Find("printer.local");
        rig.Pass(301);
        Check.Fails(Reason.TimedOut, rig.Find(Name));
        Check.From(AnswerSource.Multicast, rig.Entry("printer.local"));
    }

    [TestMethod]
    public void A_repeated_ptr_record_is_no_alias()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Ptr(query.Name, Name).Ptr(query.Name, "A.example"));
        Assert.AreEqual(Name, rig.Reverse("192.0.2.1"));
    }

    private static Rig DualStack()
    {
        Rig rig = new();
        rig.Network.Offer(FakeNetwork.DualStack);
        return rig;
    }

    private static Rig Searching()
    {
        Rig rig = DualStack();
        rig.Options.Search = new[] { "one.example", "two.example" };
        return rig;
    }

    private static void Respond(Rig rig, string address) =>
        rig.Network.AddGroup().Script = query => query.Send(query.Reply().Address(query.Name, address), 0, Platform.Peer.Parse(address + ":5353"));
}
