using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class BothFamiliesTests
{
    private const string Name = "a.example";
    private const int Dropped = -1;

    [TestMethod]
    public void A_and_aaaa_go_out_together()
    {
        Rig rig = On(FakeNetwork.DualStack);
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info(Name));
        Assert.AreEqual(10, rig.Elapsed);
        Assert.AreEqual(2, rig.Server.QueryCount);
    }

    [TestMethod]
    [DataRow(Packet.TypeAaaa, Dropped)]
    [DataRow(Packet.TypeAaaa, Packet.ServFail)]
    [DataRow(Packet.TypeAaaa, Packet.NxDomain)]
    [DataRow(Packet.TypeAaaa, Packet.Refused)]
    [DataRow(Packet.TypeA, Dropped)]
    [DataRow(Packet.TypeA, Packet.ServFail)]
    [DataRow(Packet.TypeA, Packet.NxDomain)]
    public void A_failure_of_one_never_loses_the_other(int type, int code)
    {
        Rig rig = On(FakeNetwork.DualStack);
        rig.Server.Script = query =>
        {
            if (query.Type != type)
            {
                query.Send(rig.Server.ReplyTo(query), 20);
            }
            else if (code != Dropped)
            {
                query.Send(query.Reply().Code(code).Authority().Soa("example", 60, 60));
            }
        };
        string expected = type == Packet.TypeA ? "2001:db8::1" : "192.0.2.1";
        for (int again = 0; again < 2; again++)
        {
            Assert.AreEqual(expected, rig.Info(Name));
            Check.Between(0, 399, rig.Elapsed);
        }

        Assert.AreEqual(expected, rig.Find(Name, type == Packet.TypeA ? Family.Inet6 : Family.Inet));
    }

    [TestMethod]
    public void Nxdomain_for_aaaa_does_not_cache_the_name_as_absent()
    {
        Rig rig = On(FakeNetwork.DualStack);
        rig.Server.Script = query => query.Send(query.Type == Packet.TypeA ? rig.Server.ReplyTo(query) : query.Reply().Code(Packet.NxDomain).Authority().Soa("example", 60, 60));
        Assert.IsNull(rig.Entry(Name, Family.Inet6));
        Assert.AreEqual("192.0.2.1", rig.Info(Name));
    }

    [TestMethod]
    [DataRow(Packet.TypeA)]
    [DataRow(Packet.TypeAaaa)]
    public void One_lost_packet_loses_neither(int type)
    {
        Rig rig = On(FakeNetwork.DualStack);
        rig.Server.Script = query =>
        {
            if (query.Type != type || rig.Server.QueryCount > 2)
            {
                rig.Server.Answer(query);
            }
        };
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info(Name));
    }

    [TestMethod]
    public void A_slow_a_record_is_awaited_when_the_device_cannot_reach_the_ipv6_address()
    {
        Rig rig = On(FakeNetwork.LinkLocalIPv6);
        rig.Server.Script = query => query.Send(rig.Server.ReplyTo(query), query.Type == Packet.TypeA ? 2000 : 0);
        Assert.AreEqual("192.0.2.1 2001:db8::1", rig.Info(Name));
    }

    [TestMethod]
    public void No_data_for_one_and_silence_for_the_other_is_try_again()
    {
        Rig rig = On(FakeNetwork.DualStack);
        rig.Server.Script = query =>
        {
            if (query.Type == Packet.TypeAaaa)
            {
                query.Send(query.Reply());
            }
        };
        Check.Fails(Reason.TimedOut, rig.Info(Name));
        Assert.AreEqual(4000, rig.Elapsed);
    }

    private static Rig On(NetworkState state)
    {
        Rig rig = new();
        rig.Network.Offer(state);
        rig.Server.Holds(Name, "192.0.2.1", "2001:db8::1");
        return rig;
    }
}
