using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

/// <summary>TCP replies that are longer than every buffer, and chains that differ by family.</summary>
[TestClass]
public class LongReplyTests
{
    private const string Name = "a.example";

    [TestMethod]
    [DataRow(12, 80, false, 65_536)]
    [DataRow(12, 80, true, 65_536)]
    [DataRow(12, 80, true, 7)]
    [DataRow(16, 250, true, 1460)]
    public void A_long_chain_over_tcp_gives_its_address_with_any_sizes(int aliases, int length, bool isMinimal, int pieceSize)
    {
        Rig rig = new();
        if (isMinimal)
        {
            rig.UseMinimalOptions();
        }

        rig.Server.PieceSize = pieceSize;
        string last = Check.NameOf(length, (char)('a' + aliases));
        rig.Server.Script = query =>
        {
            Packet reply = query.Reply();
            for (int i = 0; query.OverTcp && i < aliases; i++)
            {
                reply.Cname(i == 0 ? Name : Check.NameOf(length, (char)('a' + i)), Check.NameOf(length, (char)('b' + i)));
            }

            query.Send(query.OverTcp ? reply.Address(last, "192.0.2.1") : reply.Truncated());
        };
        HostEntry entry = rig.Entry(Name);
        Assert.AreEqual("192.0.2.1", Rig.AddressesOf(entry));
        Assert.AreEqual(last, entry.Name);
    }

    [TestMethod]
    public void An_address_behind_many_kilobytes_of_other_records_is_found_on_the_kept_connection_too()
    {
        Rig rig = new();
        rig.UseMinimalOptions();
        rig.Server.Script = query =>
        {
            Packet reply = query.Reply();
            for (int i = 0; i < 30; i++)
            {
                reply.Record(query.Name, Packet.TypeTxt, 60, new byte[250]);
            }

            query.Send(reply.Address(query.Name, "192.0.2.1"));
        };
        using HostEntryData data = new();
        rig.Resolver.SetHostEnt(true, data);
        Assert.AreEqual("192.0.2.1", rig.Find(Name, data));
        Assert.AreEqual("192.0.2.1", rig.Find("b.example", data));
        Assert.AreEqual(1, rig.Server.Connections);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(20)]
    public void Each_family_keeps_its_own_chain_in_the_cache(int ipv4Delay)
    {
        Rig rig = new();
        rig.Network.Offer(FakeNetwork.DualStack);
        rig.Server.Script = query => query.Send(
            query.Type == Packet.TypeA
                ? query.Reply().Cname(Name, "four.example").Address("four.example", "192.0.2.1")
                : query.Reply().Cname(Name, "six.example").Address("six.example", "2001:db8::1"),
            query.Type == Packet.TypeA ? ipv4Delay : 10);
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info(Name));
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info(Name));
        Assert.AreEqual("four.example a.example", Rig.NamesOf(rig.Entry(Name)));
        Assert.AreEqual("six.example a.example", Rig.NamesOf(rig.Entry(Name, Family.Inet6)));
        Assert.AreEqual(2, rig.Queries);
    }

    [TestMethod]
    [DataRow(600)]
    [DataRow(3000)]
    public void A_device_with_ipv6_alone_waits_for_a_late_aaaa_even_when_a_is_cached(int delay)
    {
        Rig rig = new();
        rig.Network.Offer(FakeNetwork.DualStack & ~Platform.NetworkState.HasIPv4);
        rig.Server.Holds(Name, "192.0.2.1", "64:ff9b::c000:201").Holds("b.example", "192.0.2.2", "64:ff9b::c000:202");
        rig.Server.Script = query => query.Send(rig.Server.ReplyTo(query), query.Type == Packet.TypeA ? 0 : delay);
        Assert.AreEqual("64:ff9b::c000:201 192.0.2.1", rig.Info(Name));
        rig.Find("b.example");
        Assert.AreEqual("64:ff9b::c000:202 192.0.2.2", rig.Info("b.example"));
    }

    [TestMethod]
    [DataRow("0x7f000001")]
    [DataRow("0X7F.0x1")]
    [DataRow("2130706433")]
    [DataRow("0177.0.0.1")]
    public void A_ptr_name_that_other_software_reads_as_an_address_is_not_handed_over(string name)
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Ptr(query.Name, name));
        Check.Fails(Reason.BadReply, rig.Reverse("192.0.2.1"));
    }
}
