using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class SourceOrderTests
{
    [TestMethod]
    public void A_literal_answers_itself()
    {
        Rig rig = new();
        HostEntry entry = rig.Entry("192.0.2.7");
        Check.From(AnswerSource.Literal, entry);
        Assert.AreEqual("192.0.2.7", Rig.NamesOf(entry));
        Assert.AreEqual("192.0.2.7", Rig.AddressesOf(entry));
        Assert.AreEqual("::ffff:1.2.3.4", rig.Entry("::ffff:1.2.3.4", Family.Inet6).Name);
        Assert.AreEqual("2001:db8::1", rig.Find("2001:DB8:0::1", Family.Inet6));
        Check.Fails(Reason.WrongFamily, rig.Find("::1"));
        Check.Fails(Reason.WrongFamily, rig.Find("192.0.2.7", Family.Inet6));
        Assert.AreEqual(0, rig.Server.QueryCount);
    }

    [TestMethod]
    [DataRow("127.1", (int)Reason.BadAddress)]
    [DataRow("0x7f.0.0.1", (int)Reason.BadAddress)]
    [DataRow("010.0.0.1", (int)Reason.BadAddress)]
    [DataRow("1.2.3.256", (int)Reason.BadAddress)]
    [DataRow("2130706433", (int)Reason.BadAddress)]
    [DataRow("0X7F000001", (int)Reason.BadAddress)]
    [DataRow("1.2.3.4.", (int)Reason.BadAddress)]
    [DataRow("1::2::3", (int)Reason.BadAddress)]
    [DataRow(".", (int)Reason.EmptyName)]
    [DataRow("a..b", (int)Reason.EmptyLabel)]
    [DataRow(".a", (int)Reason.EmptyLabel)]
    [DataRow("a.b..", (int)Reason.EmptyLabel)]
    [DataRow("a b.example", (int)Reason.BadCharacter)]
    [DataRow("a;b.example", (int)Reason.BadCharacter)]
    [DataRow("x.invalid", (int)Reason.ReservedName)]
    [DataRow("a.b.ONION.", (int)Reason.ReservedName)]
    public void What_is_no_name_fails_with_its_reason_and_never_reaches_the_network(string name, int reason)
    {
        Rig rig = new();
        rig.Options.Search = new[] { "lab.example" };
        Check.Fails((Reason)reason, rig.Find(name));
        Assert.AreEqual((int)ReturnCode.HostNotFound, (int)rig.Resolver.LastError.Code);
        Assert.AreEqual(0, rig.Server.QueryCount);
    }

    [TestMethod]
    public void Empty_control_and_non_ascii_names_fail()
    {
        Rig rig = new();
        Check.Fails(Reason.EmptyName, rig.Find(null));
        Check.Fails(Reason.EmptyName, rig.Find(""));
        Check.Fails(Reason.BadCharacter, rig.Find("a\n.example"));
        Check.Fails(Reason.BadCharacter, rig.Find("a\u007f.example"));
        Check.Fails(Reason.NonAsciiName, rig.Find("b\u00fccher.example"));
        Check.Fails(Reason.NonAsciiName, rig.Find("a\U0001F600"));
        Assert.Contains("xn--", rig.Resolver.LastError.Message);
        Check.Fails(Reason.BadFamily, rig.Find("a.example", Family.Unspecified));
    }

    [TestMethod]
    public void Names_have_at_most_253_characters_and_63_a_label()
    {
        Rig rig = new();
        string label = new('a', 63);
        rig.Server.Holds(Check.NameOf(253), "192.0.2.1").Holds(label + ".example", "192.0.2.2");
        Assert.AreEqual(Check.NameOf(253), rig.Entry(Check.NameOf(253)).Name);
        Assert.AreEqual("192.0.2.1", rig.Find(Check.NameOf(253) + "."));
        Assert.AreEqual("192.0.2.2", rig.Find(label + ".example"));
        Check.Fails(Reason.NameTooLong, rig.Find(Check.NameOf(254)));
        Check.Fails(Reason.NameTooLong, rig.Find(Check.NameOf(1000)));
        Check.Fails(Reason.LabelTooLong, rig.Find(label + "a.example"));
    }

    [TestMethod]
    [DataRow("_a._tcp.example")]
    [DataRow("1password.example")]
    [DataRow("1.2.3.4.example")]
    [DataRow("cafe")]
    [DataRow("0xford")]
    [DataRow("localhost.example")]
    [DataRow("notonion")]
    public void Unusual_names_are_still_names(string name)
    {
        Rig rig = new();
        rig.Server.Holds(name, "192.0.2.1");
        Assert.AreEqual("192.0.2.1", rig.Find(name));
    }

    [TestMethod]
    public void Localhost_and_its_subdomains_are_loopback()
    {
        Rig rig = new();
        Assert.AreEqual("127.0.0.1", rig.Find("localhost"));
        Assert.AreEqual("::1", rig.Find("App.LOCALHOST.", Family.Inet6));
        Assert.AreEqual("localhost", rig.Reverse("127.0.0.1"));
        Assert.AreEqual("localhost", rig.Reverse("::1"));
        Assert.AreEqual(0, rig.Server.QueryCount);
    }

    [TestMethod]
    public void An_alias_is_replaced_by_its_full_name_which_is_not_completed()
    {
        Rig rig = new();
        rig.Options.Search = new[] { "lab.example" };
        rig.Server.Holds("mq.example", "192.0.2.1").Holds("mq.lab.example", "192.0.2.2");
        Assert.AreEqual("192.0.2.2", rig.Find("mq"));
        Check.Is(Reason.None, rig.Resolver.Aliases.Set("mq", "mq.example"));
        Check.Is(Reason.None, rig.Resolver.Aliases.Set("gone", "gone.example"));
        Assert.AreEqual("mq.example", rig.Entry("MQ").Name);
        Check.Fails(Reason.NameNotFound, rig.Find("gone"));
        Check.Fails(Reason.NameNotFound, rig.Find("mq."));
        Assert.AreEqual("mq.lab.example mq.example gone.example mq", rig.Server.Asked);
    }

    [TestMethod]
    public void Dns_comes_before_the_table_unless_the_option_says_otherwise()
    {
        for (int hostsFirst = 0; hostsFirst <= 1; hostsFirst++)
        {
            Rig rig = new();
            rig.Options.HostsFirst = hostsFirst == 1;
            rig.Server.Holds("plc.example", "192.0.2.1");
            Assert.AreEqual("192.0.2.1", rig.Find("plc.example"));
            rig.Resolver.Hosts.Add("10.0.0.1", "plc.example");
            Assert.AreEqual(hostsFirst == 1 ? "10.0.0.1" : "192.0.2.1", rig.Find("plc.example"));
            Assert.AreEqual("plc.example", rig.Reverse("10.0.0.1"));
            Assert.AreEqual(2 - hostsFirst, rig.Server.QueryCount);
        }
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(Packet.ServFail)]
    [DataRow(Packet.NxDomain)]
    [DataRow(Packet.Refused)]
    [DataRow(-1)]
    public void The_table_answers_when_dns_fails_in_any_way(int code)
    {
        Rig rig = new();
        rig.Server.AlwaysGives(code);
        if (code < 0)
        {
            rig.Server.GoSilent();
        }

        rig.Resolver.Hosts.Add("10.0.0.1", "Plc.example", "plc");
        HostEntry entry = rig.Entry("plc");
        Check.From(AnswerSource.Hosts, entry);
        Assert.AreEqual("Plc.example plc", Rig.NamesOf(entry));
        Assert.AreEqual("10.0.0.1", Rig.AddressesOf(entry));
        Assert.AreEqual("Plc.example plc", rig.Reverse("10.0.0.1"));
    }

    [TestMethod]
    public void A_flat_network_uses_the_table_alone_and_at_once()
    {
        Rig rig = new(0);
        rig.Resolver.Hosts.Add("10.0.0.1", "plc", "plc.invalid");
        Assert.AreEqual("10.0.0.1", rig.Find("plc"));
        Assert.AreEqual("10.0.0.1", rig.Find("plc.invalid"));
        Check.Fails(Reason.NoData, rig.Find("plc", Family.Inet6));
        Check.Fails(Reason.NoServer, rig.Reverse("10.0.0.2"));
        Check.Fails(Reason.NoServer, rig.Find("other"));
        Assert.AreEqual((int)ReturnCode.HostNotFound, (int)rig.Resolver.LastError.Code);
        Assert.AreEqual(0, rig.Elapsed);
    }

    [TestMethod]
    public void The_domain_name_is_no_search_domain()
    {
        Rig rig = new();
        Check.Is(Reason.None, rig.Resolver.Domain.Set("lab.example"));
        Check.Fails(Reason.NameNotFound, rig.Find("plc"));
        Assert.AreEqual("plc", rig.Server.Asked);
    }

    [TestMethod]
    public void A_stopped_resolver_says_try_again()
    {
        Rig rig = new();
        rig.Resolver.Dispose();
        Check.Fails(Reason.NotRunning, rig.Find("localhost"));
        Check.Fails(Reason.NotRunning, rig.Reverse("127.0.0.1"));
        Check.Fails(Reason.NotRunning, rig.Info("192.0.2.1"));
        Assert.AreEqual((int)AddrInfoCode.Again, (int)Reason.NotRunning.ToAddrInfoCode());
    }

    [TestMethod]
    public void A_bad_option_is_named()
    {
        Assert.IsNull(new ResolverOptions().Validate());
        Assert.IsNull(ResolverOptions.Minimal().Validate());
        Assert.AreEqual("ReplyBytes", new ResolverOptions { ReplyBytes = 1233 }.Validate());
        Assert.AreEqual("Search", new ResolverOptions { Search = new[] { "a..b" } }.Validate());
        Rig rig = new(5);
        Assert.AreEqual("Servers", rig.Options.Validate());
        Assert.ThrowsException(typeof(System.ArgumentOutOfRangeException), () => rig.Find("a"));
    }
}
