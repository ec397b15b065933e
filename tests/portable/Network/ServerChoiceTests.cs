using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class ServerChoiceTests
{
    private const string Name = "a.example";

    [TestMethod]
    public void When_the_fastest_is_preferred_all_are_asked_at_first_and_then_only_the_best()
    {
        Rig rig = Uncached(4);
        rig.Options.Prefer = ServerPreference.Fastest;
        rig.Servers[0].GoSilent();
        rig.Servers[2].RoundTrip = 4;
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Assert.AreEqual(4, rig.Elapsed);
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Assert.AreEqual("1 1 2 1", Counts(rig));
        Assert.IsTrue(rig.Server[0].WantsRecursion);
        Assert.AreEqual(4, rig.Resolver.GetStatistics().Servers[2].RoundTrip);
    }

    [TestMethod]
    [DataRow(10)]
    [DataRow(100)]
    public void The_others_join_the_fastest_after_a_delay_that_follows_its_round_trip_and_then_take_over(int roundTrip)
    {
        Rig rig = Uncached(2);
        rig.Options.Prefer = ServerPreference.Fastest;
        rig.Servers[0].RoundTrip = roundTrip;
        rig.Servers[1].RoundTrip = roundTrip + 1;
        rig.Find(Name);
        rig.Servers[0].GoSilent();
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Check.Between(roundTrip * 3, roundTrip * 4 + 60, rig.Elapsed);
        Assert.AreEqual(1, rig.Resolver.GetStatistics().Servers[0].Failures);
        rig.Find(Name);
        Assert.AreEqual(roundTrip + 1, rig.Elapsed);
    }

    [TestMethod]
    [DataRow("servfail")]
    [DataRow("refused")]
    [DataRow("notimp")]
    [DataRow("referral")]
    [DataRow("lame")]
    public void One_servers_failure_does_not_hide_anothers_answer(string fault)
    {
        for (int known = 0; known < 2; known++)
        {
            Rig rig = Uncached(2);
            rig.Servers[1].RoundTrip = 30;
            if (known == 1)
            {
                rig.Find(Name);
            }

            rig.Server.Script = query => query.Send(fault switch
            {
                "servfail" => query.Reply().Code(Packet.ServFail),
                "refused" => query.Reply().Code(Packet.Refused),
                "notimp" => query.Reply().Code(Packet.NotImp),
                "referral" => query.Reply().Authority().Ns("example"),
                _ => query.Reply().NoRecursion(),
            });
            Assert.AreEqual("192.0.2.1", rig.Find(Name));
            Assert.AreEqual(40, rig.Elapsed);
        }
    }

    [TestMethod]
    public void When_all_fail_a_passing_failure_outranks_a_refusal()
    {
        Rig rig = Uncached(2);
        rig.Servers[0].AlwaysGives(Packet.ServFail);
        rig.Servers[1].AlwaysGives(Packet.Refused);
        Check.Fails(Reason.ServerFailure, rig.Find(Name));
        rig.Servers[0].AlwaysGives(Packet.Refused);
        rig.Servers[1].Script = query => query.Send(query.Reply().NoRecursion().Authority().Ns(""), 5);
        Check.Fails(Reason.Referral, rig.Find(Name));
        rig.Servers[0].GoSilent();
        Check.Fails(Reason.TimedOut, rig.Find(Name));
    }

    [TestMethod]
    public void A_lost_first_packet_costs_under_400_ms()
    {
        for (int seed = 1; seed <= 10; seed++)
        {
            Rig rig = new(1, seed);
            rig.Server.Holds(Name, "192.0.2.1").Script = _ => rig.Server.Recover();
            Assert.AreEqual("192.0.2.1", rig.Find(Name));
            Check.Between(200, 399, rig.Elapsed);
        }
    }

    [TestMethod]
    public void A_late_answer_to_the_first_try_still_counts()
    {
        Rig rig = Uncached(1);
        rig.Server.Script = query =>
        {
            rig.Server.GoSilent();
            query.Send(rig.Server.ReplyTo(query), 2990);
        };
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Assert.AreEqual(3000, rig.Elapsed);
    }

    [TestMethod]
    public void Retries_back_off_with_jitter_until_the_deadline()
    {
        long earlier = 0;
        for (int seed = 1; seed <= 3; seed++)
        {
            Rig rig = new(2, seed);
            rig.Servers[0].GoSilent();
            rig.Servers[1].GoSilent();
            Check.Fails(Reason.TimedOut, rig.Find(Name));
            Assert.AreEqual(4000, rig.Elapsed);
            Check.Between(4, 5, rig.Server.QueryCount);
            for (int i = 2; i < 4; i++)
            {
                Assert.IsTrue((rig.Server[i].Time - rig.Server[i - 1].Time) * 2 > (rig.Server[i - 1].Time - rig.Server[i - 2].Time) * 3);
            }

            Assert.AreNotEqual(earlier, rig.Server[3].Time);
            earlier = rig.Server[3].Time;
        }
    }

    [TestMethod]
    public void A_server_that_has_become_slow_stops_being_asked_twice()
    {
        Rig rig = Uncached(1);
        rig.Find(Name);
        rig.Server.RoundTrip = 600;
        for (int i = 0; i < 6; i++)
        {
            rig.Find(Name);
        }

        int before = rig.Server.QueryCount;
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Assert.AreEqual(before + 1, rig.Server.QueryCount);
    }

    [TestMethod]
    public void Each_look_up_has_a_new_id_and_port_and_tries_another_port_if_one_is_taken()
    {
        Rig rig = Uncached(1);
        rig.Find(Name);
        int port = rig.Network.LastPort;
        rig.Network.BusyPorts = 2;
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Assert.AreNotEqual(port, rig.Network.LastPort);
        Assert.AreNotEqual(rig.Server[0].Id, rig.Server[1].Id);
        rig.Network.BusyPorts = 100;
        Check.Fails(Reason.NoSocket, rig.Find(Name));
    }

    [TestMethod]
    public void A_server_with_no_route_or_a_broken_socket_fails_at_once()
    {
        Rig rig = Uncached(2);
        rig.Options.Servers[0] = Platform.Peer.Parse("2001:db8::53");
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        rig.Servers[1].Script = query => query.HangUp();
        Check.Fails(Reason.NetworkDown, rig.Find(Name));
        Assert.AreEqual(10, rig.Elapsed);
    }

    private static Rig Uncached(int servers)
    {
        Rig rig = new(servers);
        rig.Options.CacheEntries = 0;
        foreach (FakeServer server in rig.Servers)
        {
            server.Holds(Name, "192.0.2.1");
        }

        return rig;
    }

    private static string Counts(Rig rig)
    {
        string text = "";
        foreach (FakeServer server in rig.Servers)
        {
            text += " " + server.QueryCount.ToString();
        }

        return text.Trim();
    }
}
