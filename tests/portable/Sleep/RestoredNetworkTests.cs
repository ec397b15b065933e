using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>What was saved is used only where it was learned.</summary>
[TestClass]
public class RestoredNetworkTests
{
    private const string Name = "a.example";

    [TestMethod]
    public void Until_the_network_is_up_a_name_is_stale_and_then_fresh_for_what_is_left_of_its_ttl()
    {
        Sleeper device = new Sleeper().Learn(Name);
        device.Boot(3000);
        device.Saved.Restore();
        Check.From(AnswerSource.Stale, device.Rig.Entry(Name));

        device.Rig.Pass(599);
        device.Connect();
        Check.From(AnswerSource.Cache, device.Rig.Entry(Name));
        device.Rig.Pass(1);
        Check.From(AnswerSource.Dns, device.Rig.Entry(Name));
    }

    [TestMethod]
    [DataRow("identity", false)]
    [DataRow("identity", true)]
    [DataRow("order", false)]
    [DataRow("order", true)]
    [DataRow("fewer", false)]
    [DataRow("fewer", true)]
    public void Nothing_is_used_on_another_network_or_with_other_servers(string change, bool isUpFirst)
    {
        Sleeper device = new Sleeper(2).Learn(Name);
        device.Identity += change == "identity" ? 1 : 0;
        device.Offered = change == "order" ? new[] { device.Offered[1], device.Offered[0] } : change == "fewer" ? new[] { device.Offered[0] } : device.Offered;
        WakeToSilence(device, isUpFirst);

        foreach (NameServer server in device.Rig.Resolver.GetStatistics().Servers)
        {
            Assert.AreEqual(-1, server.RoundTrip);
        }

        Check.Fails(Reason.TimedOut, device.Rig.Find(Name));
    }

    [TestMethod]
    [DataRow(7, 8, false)]
    [DataRow(7, 8, true)]
    [DataRow(0, 0, false)]
    [DataRow(0, 0, true)]
    public void On_a_network_that_only_looks_the_same_a_name_is_stale(int before, int after, bool isUpFirst)
    {
        Sleeper device = new Sleeper { Attachment = before }.Learn(Name);
        device.Attachment = after;
        WakeToSilence(device, isUpFirst);
        Check.From(AnswerSource.Stale, device.Rig.Entry(Name));

        device.Save();
        Check.From(AnswerSource.Stale, device.Wake(1).Rig.Entry(Name));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void With_other_configured_servers_nothing_is_used_even_while_the_network_is_down(int count)
    {
        Sleeper device = new Sleeper().Learn(Name);
        device.Rig.Options.Servers = count == 0 ? new Peer[0] : new[] { Peer.Parse("192.168.1.1:54") };
        device.Boot(1);
        Check.Is(Reason.None, device.Saved.Restore());
        Assert.IsNull(device.Rig.Entry(Name));
    }

    [TestMethod]
    public void With_the_same_configured_servers_it_does_not_matter_what_dhcp_offers()
    {
        Sleeper device = new();
        device.Rig.Options.Servers = device.Offered;
        device.Learn(Name).Offered = new[] { Peer.Parse("192.168.1.77") };
        Check.From(AnswerSource.Cache, device.Wake(1).Rig.Entry(Name));
    }

    [TestMethod]
    public void A_wake_without_a_network_loses_nothing_and_writes_nothing()
    {
        Sleeper device = new Sleeper().Learn(Name);
        device.Boot(60);
        device.Saved.Restore();
        device.Rig.Find(Name);
        device.Rig.Pass(30);
        Assert.IsFalse(device.Save());
        Assert.AreEqual(1, device.Saved.Count);

        device.Boot(60);
        Assert.IsFalse(device.Save());
        Check.From(AnswerSource.Cache, device.Wake(60).Rig.Entry(Name));
    }

    [TestMethod]
    public void After_the_first_connection_a_change_of_network_drops_it_as_usual()
    {
        Sleeper device = new Sleeper().Learn(Name).Wake(1);
        Check.From(AnswerSource.Cache, device.Rig.Entry(Name));
        Assert.AreSame(device.Rig.Resolver.Finder.Dns, device.Rig.Resolver.Finder.Dns.View.Listener);

        device.Identity++;
        device.Connect();
        Check.From(AnswerSource.Dns, device.Rig.Entry(Name));
    }

    [TestMethod]
    public void Flush_discards_the_copy_and_what_waits_for_the_network()
    {
        Sleeper device = new Sleeper().Learn(Name);
        device.Boot(1);
        device.Saved.Restore();
        Check.Is(Reason.None, device.Saved.Flush());
        Assert.IsNull(device.Rig.Flash.Get(MemoryFlash.CacheFile));

        device.Connect();
        Check.From(AnswerSource.Dns, device.Rig.Entry(Name));
    }

    [TestMethod]
    public void What_FlushCache_forgot_is_not_saved_again()
    {
        Sleeper device = new Sleeper().Learn(Name);
        device.Boot(1);
        device.Saved.Restore();
        device.Rig.Resolver.FlushCache();
        Assert.IsTrue(device.Save());
        Check.From(AnswerSource.Dns, device.Wake(1).Rig.Entry(Name));
    }

    private static void WakeToSilence(Sleeper device, bool isUpFirst)
    {
        foreach (FakeServer server in device.Rig.Servers)
        {
            server.GoSilent();
        }

        device.Boot(1);
        if (isUpFirst)
        {
            device.Connect();
        }

        Check.Is(Reason.None, device.Saved.Restore());
        if (!isUpFirst)
        {
            device.Connect();
        }
    }
}
