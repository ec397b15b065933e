using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class AddressOrderTests
{
    private const int DualStack = (int)FakeNetwork.DualStack;
    private const int LinkLocalIPv6 = (int)FakeNetwork.LinkLocalIPv6;
    private const int IPv6Alone = DualStack & ~(int)NetworkState.HasIPv4;
    private const int SiteIPv6Alone = LinkLocalIPv6 & ~(int)NetworkState.HasIPv4;
    private const int NoIPv6Address = (int)(FakeNetwork.IPv4Only | NetworkState.IPv6Stack);
    private const int AccessPoint = (int)(NetworkState.Neighbours | NetworkState.IPv6Stack | NetworkState.HasIPv6);

    [TestMethod]
    [DataRow(DualStack, "192.0.2.1 2001:db8::1", "2001:db8::1 192.0.2.1")]
    [DataRow(DualStack, "192.0.2.9 192.0.2.1 2001:db8::9 2001:db8::1", "2001:db8::9 2001:db8::1 192.0.2.9 192.0.2.1")]
    [DataRow(DualStack, "fd00::1 2001:db8::1", "2001:db8::1 fd00::1")]
    [DataRow(DualStack, "2002:c000:201::1 2001::1 fec0::1 192.0.2.1", "192.0.2.1 2002:c000:201::1 2001::1 fec0::1")]
    [DataRow(DualStack, "::ffff:192.0.2.2 2001:db8::1", "2001:db8::1 ::ffff:192.0.2.2")]
    [DataRow(DualStack, "169.254.1.1 192.0.2.1", "192.0.2.1 169.254.1.1")]
    [DataRow(LinkLocalIPv6, "2001:db8::1 fe80::1 192.0.2.1", "192.0.2.1 fe80::1 2001:db8::1")]
    [DataRow(NoIPv6Address, "fe80::1 169.254.1.1", "169.254.1.1 fe80::1")]
    [DataRow(IPv6Alone, "192.0.2.1 2002:c000:201::1 64:ff9b::c000:201", "64:ff9b::c000:201 2002:c000:201::1 192.0.2.1")]
    [DataRow(SiteIPv6Alone, "192.0.2.1 64:ff9b::c000:201", "64:ff9b::c000:201 192.0.2.1")]
    [DataRow(SiteIPv6Alone, "192.0.2.1 2001:db8::1 fd00::1", "fd00::1 2001:db8::1 192.0.2.1")]
    [DataRow(SiteIPv6Alone, "192.0.2.1 127.0.0.1", "127.0.0.1 192.0.2.1")]
    [DataRow(AccessPoint, "fe80::1 192.168.4.2", "192.168.4.2 fe80::1")]
    public void Addresses_come_in_the_order_of_what_the_device_can_reach(int state, string stored, string expected)
    {
        Assert.AreEqual(expected, Holding(state, stored, 16).Info("host.example"));
    }

    [TestMethod]
    [DataRow(DualStack, 1, "2001:db8::1")]
    [DataRow(DualStack, 2, "2001:db8::1 192.0.2.1")]
    [DataRow(DualStack, 3, "2001:db8::1 fd00::1 192.0.2.1")]
    [DataRow(LinkLocalIPv6, 1, "192.0.2.1")]
    [DataRow(SiteIPv6Alone, 1, "fd00::1")]
    public void A_short_pool_keeps_the_best_of_each_family(int state, int entries, string expected)
    {
        Assert.AreEqual(expected, Holding(state, "169.254.1.1 192.0.2.1 2001::1 fd00::1 2001:db8::1", entries).Info("host.example"));
    }

    [TestMethod]
    public void A_cached_answer_is_ordered_for_the_addresses_that_the_device_has_now()
    {
        Rig rig = new();
        rig.Server.Holds("both.example", "192.0.2.1", "2001:db8::1");
        rig.Network.Offer(FakeNetwork.LinkLocalIPv6);
        Assert.AreEqual("192.0.2.1 2001:db8::1", rig.Info("both.example"));
        rig.Network.Offer(FakeNetwork.DualStack);
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info("both.example"));
    }

    [TestMethod]
    public void The_access_points_address_counts_for_addrconfig()
    {
        Assert.AreEqual("192.168.4.2", Holding((int)NetworkState.Neighbours, "192.168.4.2", 16).Info("host.example", Family.Inet, AddrInfoFlags.AddrConfig));
    }

    private static Rig Holding(int state, string addresses, int entries)
    {
        Rig rig = new(0);
        rig.Options.AddressInfoEntries = entries;
        rig.Network.Offer((NetworkState)state);
        foreach (string address in addresses.Split(' '))
        {
            Check.Is(Reason.None, rig.Resolver.Hosts.Add(address, "host.example"));
        }

        return rig;
    }
}
