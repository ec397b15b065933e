using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class SlowLinkTests
{
    private const string Name = "a.example";
    private const int Calls = 12;

    [TestMethod]
    [DataRow(1, 4000, 10)]
    [DataRow(30, 4000, 10)]
    [DataRow(700, 4000, 11)]
    [DataRow(2000, 4000, 15)]
    [DataRow(3000, 4000, 15)]
    [DataRow(5000, 30_000, 15)]
    [DataRow(12_000, 60_000, 15)]
    public void Once_the_round_trip_is_known_ten_look_ups_send_few_queries(int roundTrip, int timeout, int most)
    {
        for (int seed = 1; seed <= 3; seed++)
        {
            Rig rig = Slow(2, roundTrip, timeout, seed);
            int before = 0;
            for (int i = 0; i < Calls; i++)
            {
                before = i == 2 ? rig.Queries : before;
                Assert.AreEqual("192.0.2.1", rig.Find(Name));
            }

            Check.Between(10, most, rig.Queries - before);
        }
    }

    [TestMethod]
    public void Both_families_come_over_a_satellite_with_at_most_three_queries()
    {
        Rig rig = Slow(2, 700, 4000, 1);
        rig.Network.Offer(FakeNetwork.DualStack);
        SeededRandom random = new(1);
        foreach (FakeServer each in rig.Servers)
        {
            FakeServer server = each.Holds(Name, "2001:db8::1");
            server.Script = query => query.Send(server.ReplyTo(query), (query.Type == Packet.TypeA ? -80 : 80) + SlowPath.Jitter(700, random));
        }

        int before = 0;
        for (int i = 0; i < Calls; i++)
        {
            before = i == 2 ? rig.Queries : before;
            Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info(Name));
        }

        Check.Between(20, 30, rig.Queries - before);
    }

    [TestMethod]
    public void A_long_deadline_makes_the_first_look_up_patient()
    {
        for (int seed = 1; seed <= 10; seed++)
        {
            Rig rig = Slow(2, 2000, 30_000, seed);
            Assert.AreEqual("192.0.2.1", rig.Find(Name));
            Check.Between(1, 4, rig.Queries);
        }
    }

    [TestMethod]
    public void A_round_trip_beyond_the_deadline_fails_and_names_the_setting()
    {
        string failure = Slow(1, 6000, 4000, 1).Find(Name);
        Check.Fails(Reason.TimedOut, failure);
        Assert.IsTrue(failure.ToLower().IndexOf("timeout") >= 0, failure);
    }

    [TestMethod]
    [DataRow(1200, 15_000, 1, false)]
    [DataRow(1200, 15_000, 2, false)]
    [DataRow(1200, 15_000, 2, true)]
    [DataRow(5000, 60_000, 2, true)]
    public void An_answer_that_needs_tcp_comes_over_a_slow_link(int roundTrip, int timeout, int servers, bool isMinimal)
    {
        Rig rig = new(servers);
        if (isMinimal)
        {
            rig.UseMinimalOptions();
        }

        rig.Options.TimeoutMilliseconds = timeout;
        foreach (FakeServer server in rig.Servers)
        {
            server.RoundTrip = server.ConnectTime = roundTrip;
            server.Script = query => query.Send(query.OverTcp ? query.Reply().Address(Name, "192.0.2.1", 0) : query.Reply().Truncated());
        }

        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Assert.AreEqual(2, rig.Server.Connections);
    }

    [TestMethod]
    [DataRow(1200)]
    [DataRow(5000)]
    public void A_kept_connection_lasts_on_a_slow_link(int roundTrip)
    {
        Rig rig = Slow(2, roundTrip, 30_000, 1);
        rig.Server.ConnectTime = rig.Servers[1].ConnectTime = roundTrip;
        using HostEntryData data = new();
        rig.Resolver.SetHostEnt(true, data);
        for (int i = 0; i < 4; i++)
        {
            Assert.AreEqual("192.0.2.1", rig.Find(Name, data));
        }

        Assert.AreEqual(1, rig.Server.Connections);
        Check.Between(4, 5, rig.Queries);
    }

    [TestMethod]
    [DataRow(2000, 30_000, 0, "udp")]
    [DataRow(2000, 30_000, 60, "udp")]
    [DataRow(2000, 4000, 1, "udp")]
    [DataRow(2000, 30_000, 3600, "udp")]
    [DataRow(9000, 30_000, 0, "udp")]
    [DataRow(9000, 30_000, 10, "udp")]
    [DataRow(2000, 30_000, 10, "kept")]
    [DataRow(2000, 30_000, 10, "tcp")]
    [DataRow(1200, 30_000, 10, "tcp")]
    [DataRow(2000, 30_000, 10, "chain")]
    public void A_moved_host_is_found_within_a_few_look_ups_although_each_is_served_stale(int roundTrip, int timeout, int pauseSeconds, string route)
    {
        Rig rig = new();
        rig.Options.TimeoutMilliseconds = timeout;
        rig.Server.RoundTrip = roundTrip;
        string address = "192.0.2.1";
        rig.Server.Script = query => query.Send(
            route == "tcp" && !query.OverTcp ? query.Reply().Truncated()
            : route == "chain" && query.Name == Name ? query.Reply().Cname(Name, "b.example")
            : query.Reply().Address(query.Name, address));
        using HostEntryData data = new();
        rig.Resolver.SetHostEnt(route == "kept", data);
        Assert.AreEqual(address, rig.Find(Name, data));
        address = "192.0.2.2";
        rig.Pass(300);
        Assert.AreEqual("192.0.2.1", rig.Find(Name, data));
        Assert.AreEqual(1700, rig.Elapsed);

        int lookUps = 0;
        for (string found = ""; found != address && lookUps < 10; lookUps++)
        {
            rig.Pass(pauseSeconds);
            found = rig.Find(Name, data);
        }

        Check.Between(1, roundTrip > 5000 ? 5 : 2, lookUps);
    }

    [TestMethod]
    public void No_more_than_two_sockets_stay_open_for_late_replies_and_none_after_they_are_overdue_or_the_resolver_stops()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Address(query.Name, "192.0.2.1"));
        for (int round = 0; round < 3; round++)
        {
            for (int i = 0; i < 5; i++)
            {
                Assert.AreEqual("192.0.2.1", rig.Find("n" + i.ToString() + ".example"));
                Check.Between(0, 2, rig.Network.OpenLinks);
            }

            Check.Between(round == 0 ? 0 : 1, 2, rig.Network.OpenLinks);
            rig.Server.GoSilent();
            rig.Pass(round == 2 ? 0 : 300);
            rig.Find("localhost");
            Check.Between(0, round == 2 ? 2 : 0, rig.Network.OpenLinks);
        }

        rig.Resolver.Dispose();
        Assert.AreEqual(0, rig.Network.OpenLinks);
    }

    private static Rig Slow(int servers, int roundTrip, int timeout, int seed)
    {
        Rig rig = new(servers, seed);
        rig.Options.TimeoutMilliseconds = timeout;
        SeededRandom random = new(seed);
        foreach (FakeServer server in rig.Servers)
        {
            server.Holds(Name, "192.0.2.1").Ttl = 0;
            SlowPath.Lay(server, roundTrip, 0, random);
        }

        return rig;
    }
}
