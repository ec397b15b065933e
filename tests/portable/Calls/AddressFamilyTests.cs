using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class AddressFamilyTests
{
    private const int Unspec = (int)Family.Unspecified;
    private const int Inet = (int)Family.Inet;
    private const int Inet6 = (int)Family.Inet6;
    private const int Mapped = (int)AddrInfoFlags.V4Mapped;
    private const int All = (int)AddrInfoFlags.All;

    [TestMethod]
    [DataRow(Inet, 0, "192.0.2.1", "192.0.2.4")]
    [DataRow(Inet, Mapped, "192.0.2.1", "192.0.2.4")]
    [DataRow(Inet, All, "192.0.2.1", "192.0.2.4")]
    [DataRow(Inet, Mapped | All, "192.0.2.1", "192.0.2.4")]
    [DataRow(Inet6, 0, "2001:db8::1", "none")]
    [DataRow(Inet6, Mapped, "2001:db8::1", "::ffff:192.0.2.4")]
    [DataRow(Inet6, All, "2001:db8::1", "none")]
    [DataRow(Inet6, Mapped | All, "2001:db8::1 ::ffff:192.0.2.1", "::ffff:192.0.2.4")]
    [DataRow(Unspec, 0, "2001:db8::1 192.0.2.1", "192.0.2.4")]
    [DataRow(Unspec, Mapped, "2001:db8::1", "::ffff:192.0.2.4")]
    [DataRow(Unspec, All, "2001:db8::1 192.0.2.1", "192.0.2.4")]
    [DataRow(Unspec, Mapped | All, "2001:db8::1 ::ffff:192.0.2.1", "::ffff:192.0.2.4")]
    public void Family_and_flags_choose_the_addresses(int family, int flags, string both, string onlyIPv4)
    {
        Rig rig = On(FakeNetwork.DualStack);
        for (int cached = 0; cached < 2; cached++)
        {
            Assert.AreEqual(both, rig.Info("both.example", (Family)family, (AddrInfoFlags)flags));
            Assert.AreEqual(onlyIPv4 == "none" ? Rig.Failure(Reason.NoData) : onlyIPv4, rig.Info("four.example", (Family)family, (AddrInfoFlags)flags));
        }
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(Mapped)]
    [DataRow(All)]
    [DataRow(Mapped | All)]
    public void A_stack_without_ipv6_ignores_both_flags(int flags)
    {
        Rig rig = On(FakeNetwork.IPv4Only);
        Assert.AreEqual("192.0.2.1", rig.Info("both.example", Family.Unspecified, (AddrInfoFlags)flags));
        Assert.AreEqual(1, rig.Server.QueryCount);
        Assert.AreEqual("2001:db8::1", rig.Info("both.example", Family.Inet6, (AddrInfoFlags)flags));
        Check.Fails(Reason.NoData, rig.Info("four.example", Family.Inet6, (AddrInfoFlags)flags));
    }

    [TestMethod]
    public void Ipv4_comes_first_without_a_routable_ipv6_address()
    {
        Rig rig = On(FakeNetwork.LinkLocalIPv6);
        Assert.AreEqual("192.0.2.1 2001:db8::1", rig.Info("both.example"));
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info("both.example", Family.Unspecified, AddrInfoFlags.All));
    }

    [TestMethod]
    public void Addrconfig_asks_only_for_the_families_that_the_device_has()
    {
        Rig rig = On(FakeNetwork.IPv4Only | NetworkState.IPv6Stack);
        Assert.AreEqual("192.0.2.1", rig.Info("both.example", Family.Unspecified, AddrInfoFlags.AddrConfig));
        Assert.AreEqual(1, rig.Server.QueryCount);
        Check.Fails(Reason.FamilyNotConfigured, rig.Info("both.example", Family.Inet6, AddrInfoFlags.AddrConfig));
        rig.Network.Offer(FakeNetwork.DualStack & ~NetworkState.HasIPv4);
        Assert.AreEqual("2001:db8::1", rig.Info("both.example", Family.Unspecified, AddrInfoFlags.AddrConfig));
    }

    [TestMethod]
    public void With_no_node_passive_chooses_between_the_wildcard_and_loopback()
    {
        Rig rig = On(FakeNetwork.DualStack);
        Assert.AreEqual(":: 0.0.0.0", rig.Info(null, Family.Unspecified, AddrInfoFlags.Passive));
        Assert.AreEqual("::1 127.0.0.1", rig.Info(null));
        Assert.AreEqual("0.0.0.0", rig.Info(null, Family.Inet, AddrInfoFlags.Passive));
        Assert.AreEqual("::1", rig.Info(null, Family.Inet6, AddrInfoFlags.V4Mapped | AddrInfoFlags.All));
        Assert.AreEqual("192.0.2.4", rig.Info("four.example", Family.Inet, AddrInfoFlags.Passive));
    }

    [TestMethod]
    public void Literals_and_the_table_follow_the_same_rules()
    {
        Rig rig = On(FakeNetwork.DualStack);
        Assert.AreEqual("::ffff:10.0.0.1", rig.Info("10.0.0.1", Family.Inet6, AddrInfoFlags.V4Mapped));
        Check.Fails(Reason.WrongFamily, rig.Info("10.0.0.1", Family.Inet6));
        Check.Fails(Reason.WrongFamily, rig.Info("::1", Family.Inet));
        rig.Resolver.Hosts.Add("10.0.0.1", "plc");
        rig.Resolver.Hosts.Add("fd00::1", "plc");
        Assert.AreEqual("fd00::1 10.0.0.1", rig.Info("plc"));
    }

    [TestMethod]
    public void A_scope_sets_the_zone_of_link_local_results_only()
    {
        Rig rig = On(FakeNetwork.DualStack);
        rig.Server.Holds("link.example", "fe80::7", "2001:db8::7", "192.0.2.7");
        rig.Resolver.Hosts.Add("fe80::9%lo0", "zoned");
        Assert.AreEqual("fe80::1%2", rig.Info("fe80::1%wlan0"));
        Assert.AreEqual("2001:db8::1", rig.Info("2001:db8::1%2"));
        Assert.AreEqual("fe80::7%2 2001:db8::7 192.0.2.7", rig.Info("link.example%2"));
        Assert.AreEqual("fe80::7 2001:db8::7 192.0.2.7", rig.Info("link.example"));
        Assert.AreEqual("fe80::9%1", rig.Info("zoned"));
        Check.Fails(Reason.UnknownInterface, rig.Info("fe80::1%eth9"));
        Check.Fails(Reason.UnknownInterface, rig.Info("fe80::1%"));
        Check.Fails(Reason.EmptyName, rig.Info("%2"));
        Check.Fails(Reason.NameTooLong, rig.Info(Check.NameOf(253) + "%wlan0"));
        Assert.AreEqual((int)AddrInfoCode.NoName, (int)Reason.UnknownInterface.ToAddrInfoCode());
    }

    private static Rig On(NetworkState state)
    {
        Rig rig = new();
        rig.Network.Offer(state);
        rig.Server.Holds("both.example", "192.0.2.1", "2001:db8::1").Holds("four.example", "192.0.2.4");
        return rig;
    }
}
