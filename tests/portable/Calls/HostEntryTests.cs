using System;
using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class HostEntryTests
{
    [TestMethod]
    public void Holds_every_address_in_network_order()
    {
        Rig rig = new();
        rig.Server.Holds("two.example", "192.0.2.1", "192.0.2.2", "192.0.2.1", "2001:db8::1");
        HostEntry entry = rig.Entry("two.example");
        Check.From(AnswerSource.Dns, entry);
        Assert.AreEqual("192.0.2.1 192.0.2.2", Rig.AddressesOf(entry));
        Assert.AreEqual(2, (int)entry.Family);
        Assert.AreEqual(4, entry.AddressLength);
        Assert.IsFalse(entry.Truncated);
        byte[] buffer = new byte[6];
        entry.CopyAddress(1, buffer, 1);
        Assert.AreEqual("00-C0-00-02-02-00", BitConverter.ToString(buffer));
        Assert.ThrowsException(typeof(ArgumentOutOfRangeException), () => entry.GetAddress(2));
        Assert.ThrowsException(typeof(ArgumentOutOfRangeException), () => entry.GetAlias(0));

        entry = rig.Entry("two.example", Family.Inet6);
        Assert.AreEqual("2001:db8::1", Rig.AddressesOf(entry));
        Assert.AreEqual((int)Family.Inet6, (int)entry.Family);
        Assert.AreEqual(16, entry.AddressLength);
    }

    [TestMethod]
    [DataRow(Packet.NxDomain, (int)Reason.NameNotFound, 1)]
    [DataRow(Packet.ServFail, (int)Reason.ServerFailure, 2)]
    [DataRow(-1, (int)Reason.TimedOut, 2)]
    [DataRow(Packet.Refused, (int)Reason.Refused, 3)]
    [DataRow(Packet.FormErr, (int)Reason.BadReply, 3)]
    [DataRow(0, (int)Reason.NoData, 4)]
    public void Each_failure_has_its_classic_code_and_its_own_reason(int rcode, int reason, int code)
    {
        Rig rig = new();
        rig.Server.AlwaysGives(rcode);
        if (rcode < 0)
        {
            rig.Server.GoSilent();
        }

        Check.Fails((Reason)reason, rig.Find("x.example"));
        Assert.AreEqual(code, (int)rig.Resolver.LastError.Code);
        int whenAnswered = rcode == Packet.ServFail ? 120 : 10;
        Assert.AreEqual(rcode < 0 ? 4000 : whenAnswered, rig.Elapsed);
        Assert.AreEqual(code == 4 ? 1 : code, (int)((Reason)reason).ToAddrInfoCode());
        Assert.AreEqual(0, rig.Network.OpenLinks);
    }

    [TestMethod]
    public void Addresses_that_do_not_fit_are_left_out_and_flagged()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Addresses(query.Name, 9));
        for (int i = 0; i < 2; i++)
        {
            HostEntry entry = rig.Entry("many.example");
            Assert.AreEqual(8, entry.AddressCount);
            Assert.IsTrue(entry.Truncated);
        }

        Assert.AreEqual(1, rig.Server.QueryCount);
    }

    [TestMethod]
    [DataRow(20, 150, 150, true)]
    [DataRow(253, 20, 253, false)]
    public void Aliases_give_way_to_the_official_name(int asked, int middle, int official, bool keepsAsked)
    {
        Rig rig = new();
        string first = Check.NameOf(asked, 'a');
        string second = Check.NameOf(middle, 'b');
        string last = Check.NameOf(official, 'c');
        rig.Server.Script = query => query.Send(query.Reply().Cname(first, second).Cname(second, last).Address(last, "192.0.2.1"));
        HostEntry entry = rig.Entry(first);
        Assert.AreEqual(keepsAsked ? last + " " + first : last, Rig.NamesOf(entry));
        Assert.IsTrue(entry.Truncated);
    }

    [TestMethod]
    [DataRow("192.0.2.105", "105.2.0.192.in-addr.arpa")]
    [DataRow("::ffff:10.0.20.3", "3.20.0.10.in-addr.arpa")]
    [DataRow("2001:db8::a1", "1.a.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.8.b.d.0.1.0.0.2.ip6.arpa")]
    public void A_reverse_look_up_gives_the_names_and_the_address(string address, string question)
    {
        Rig rig = new();
        rig.Options.Search = new[] { "lab.example" };
        rig.Server.Script = query => query.Send(query.Reply().Ptr(question, "a.example").Ptr(question, "b.example").Ptr(question, "c.example"));
        Assert.AreEqual("a.example b.example c.example", rig.Reverse(address));
        HostEntry entry = rig.Resolver.GetHostByAddr(Netdb.InetPton(address));
        Check.From(AnswerSource.Cache, entry);
        Assert.AreEqual("a.example b.example c.example", Rig.NamesOf(entry));
        Assert.AreEqual(address, Rig.AddressesOf(entry));
        Assert.AreEqual(question, rig.Server.Asked);
        Assert.AreEqual(Packet.TypePtr, rig.Server[0].Type);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void A_reverse_look_up_follows_a_classless_delegation(bool inOneReply)
    {
        const string Delegated = "1.0/25.2.0.192.in-addr.arpa";
        Rig rig = new();
        rig.Server.Script = query =>
        {
            Packet reply = query.Name == Delegated ? query.Reply() : query.Reply().Cname(query.Name, Delegated);
            query.Send(inOneReply || query.Name == Delegated ? reply.Ptr(Delegated, "a.example") : reply);
        };
        Assert.AreEqual("a.example", rig.Reverse("192.0.2.1"));
        Assert.AreEqual("a.example", rig.Reverse("192.0.2.1"));
    }

    [TestMethod]
    public void A_reverse_look_up_needs_4_or_16_bytes()
    {
        Rig rig = new();
        Assert.IsNull(rig.Resolver.GetHostByAddr(new byte[5]));
        Assert.IsNull(rig.Resolver.GetHostByAddr(null));
        Check.Is(Reason.BadAddress, rig.Resolver.LastError.Reason);
        Check.Fails(Reason.NameNotFound, rig.Reverse("192.0.2.1"));
    }
}
