using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class ChainTests
{
    [TestMethod]
    [DataRow("0 1 2 3 4 5 6 7 8")]
    [DataRow("8 7 6 5 4 3 2 1 0")]
    [DataRow("3 8 0 5 7 1 6 2 4")]
    public void A_chain_of_eight_cnames_is_followed_in_any_order(string order)
    {
        Rig rig = new();
        rig.Server.Script = query =>
        {
            Packet reply = query.Reply();
            foreach (string step in order.Split(' '))
            {
                int link = int.Parse(step);
                _ = link == 8 ? reply.Address(Link(8), "192.0.2.1") : reply.Cname(Link(link), Link(link + 1));
            }

            query.Send(reply);
        };
        for (int cached = 0; cached < 2; cached++)
        {
            HostEntry entry = rig.Entry(Link(0));
            Assert.AreEqual("192.0.2.1", Rig.AddressesOf(entry));
            Assert.AreEqual("c8.example c0.example c1.example c2.example c3.example c4.example c5.example c6.example c7.example", Rig.NamesOf(entry));
        }

        Assert.AreEqual(1, rig.Server.QueryCount);
    }

    [TestMethod]
    public void Addresses_on_both_sides_of_the_cname_are_all_used()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Address("b.example", "192.0.2.1").Cname("a.example", "B.EXAMPLE").Address("b.example", "192.0.2.2"));
        Assert.AreEqual("192.0.2.1 192.0.2.2", rig.Find("a.example"));
    }

    [TestMethod]
    public void A_chain_that_ends_without_data_is_asked_again_and_expires_with_its_shortest_ttl()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Name == "a.example" ? query.Reply().Cname(query.Name, "b.other", 60).Authority().Soa("example", 5, 5)
            : query.Name == "b.other" ? query.Reply().Cname(query.Name, "c.other", 500)
            : query.Reply().Address(query.Name, "192.0.2.1", 86400));
        Assert.AreEqual("c.other a.example b.other", Rig.NamesOf(rig.Entry("a.example")));
        Assert.AreEqual("a.example b.other c.other", rig.Server.Asked);
        rig.Pass(59);
        Check.From(AnswerSource.Cache, rig.Entry("a.example"));
        rig.Pass(1);
        Check.From(AnswerSource.Dns, rig.Entry("a.example"));
    }

    [TestMethod]
    [DataRow(0, (int)Reason.NoData)]
    [DataRow(Packet.NxDomain, (int)Reason.NameNotFound)]
    public void A_chain_that_ends_in_a_denial_is_not_asked_again(int code, int reason)
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Code(code).Cname(query.Name, "b.other").Authority().Soa("other", 60, 60));
        Check.Fails((Reason)reason, rig.Find("a.example"));
        Check.Fails((Reason)reason, rig.Find("a.example"));
        Assert.AreEqual(1, rig.Server.QueryCount);
    }

    [TestMethod]
    public void Alias_loops_end_within_a_reply_and_across_replies()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Cname(query.Name, query.Name));
        Check.Fails(Reason.AliasLoop, rig.Find("a.example"));
        rig.Server.Script = query => query.Send(query.Reply().Cname("b.example", "a.example").Cname("a.example", "b.example"));
        Check.Fails(Reason.AliasLoop, rig.Find("a.example"));
        Assert.AreEqual(2, rig.Server.QueryCount);
        rig.Server.Script = query => query.Send(query.Reply().Cname(query.Name, query.Name == "a.example" ? "b.example" : "a.example"));
        Check.Fails(Reason.AliasLoop, rig.Find("a.example"));
        Assert.AreEqual((int)ReturnCode.NoRecovery, (int)rig.Resolver.LastError.Code);
        Check.Between(4, 20, rig.Server.QueryCount);
    }

    [TestMethod]
    [DataRow(true, true)]
    [DataRow(true, false)]
    [DataRow(false, true)]
    public void Each_family_follows_its_own_unfinished_chain(bool ipv4Ends, bool ipv6Ends)
    {
        for (int ipv4Delay = 0; ipv4Delay <= 5; ipv4Delay += 5)
        {
            int delay = ipv4Delay;
            Rig rig = new();
            rig.Network.Offer(FakeNetwork.DualStack);
            rig.Server.Script = query =>
            {
                bool isIPv4 = query.Type == Packet.TypeA;
                Packet reply = query.Name == "a.example" ? query.Reply().Cname(query.Name, "b.example") : query.Reply();
                bool ends = query.Name == "a.example" && (isIPv4 ? ipv4Ends : ipv6Ends);
                query.Send(ends ? reply : reply.Address("b.example", isIPv4 ? "192.0.2.1" : "2001:db8::1"), isIPv4 ? delay : 0);
            };
            Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info("a.example"));
            Assert.AreEqual("b.example a.example", Rig.NamesOf(rig.Entry("a.example", Family.Inet6)));
            Assert.AreEqual("b.example a.example", Rig.NamesOf(rig.Entry("a.example")));
        }
    }

    [TestMethod]
    public void Both_families_arrive_when_the_official_name_takes_the_questions_room()
    {
        Rig rig = new();
        rig.Network.Offer(FakeNetwork.DualStack);
        string last = Check.NameOf(253, 'z');
        rig.Server.Script = query => query.Send((query.Name == last ? query.Reply() : query.Reply().Cname(query.Name, last))
            .Address(last, query.Type == Packet.TypeA ? "192.0.2.1" : "2001:db8::1"));
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info(Check.NameOf(100)));
    }

    [TestMethod]
    public void An_underscore_in_a_cname_target_is_fine()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Cname(query.Name, "_x_.example").Address("_x_.example", "192.0.2.1"));
        Assert.AreEqual("_x_.example", rig.Entry("a.example").Name);
    }

    [TestMethod]
    public void A_question_in_another_case_still_matches()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(new Packet(query.Id, "LONGER-NAME.eXample", query.Type).Address("longer-NAME.Example", "192.0.2.1"));
        Assert.AreEqual("192.0.2.1", rig.Find("longer-name.example"));
    }

    [TestMethod]
    public void Records_that_do_not_belong_to_the_question_are_left_out()
    {
        Rig rig = new();
        byte[] decoy = { 6, 6, 6, 6 };
        rig.Server.Script = query => query.Send(query.Reply()
            .Address("other.example", "6.6.6.1").Cname("other.example", "evil.example").Address("evil.example", "6.6.6.2")
            .Record("a.example", Packet.TypeA, 300, decoy, 3).Record("a.example", Packet.TypeTxt, 300, decoy).Address("a.example", "2001:db8::6")
            .Address("a.example", "192.0.2.1").Address("x.a.example", "6.6.6.3")
            .Additional().Address("a.example", "6.6.6.4"));
        Assert.AreEqual("192.0.2.1", rig.Find("a.example"));
        Assert.AreEqual("a.example", Rig.NamesOf(rig.Entry("a.example")));
        rig.Server.AlwaysGives(Packet.NxDomain);
        Check.Fails(Reason.NameNotFound, rig.Find("other.example"));
    }

    private static string Link(int number) => "c" + number.ToString() + ".example";
}
