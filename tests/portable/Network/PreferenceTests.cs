using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

/// <summary>Servers that know different names: the site's own comes first, and a public one second.</summary>
[TestClass]
public class PreferenceTests
{
    private const string Name = "nas.site.example";
    private const string Inside = "10.0.0.5";
    private const string Outside = "203.0.113.5";

    [TestMethod]
    [DataRow(60, false, false)]
    [DataRow(60, true, false)]
    [DataRow(60, true, true)]
    [DataRow(280, true, false)]
    [DataRow(380, false, false)]
    [DataRow(380, false, true)]
    public void A_slower_first_server_wins_from_the_first_look_up(int roundTrip, bool otherHasAddress, bool overTcp)
    {
        Rig rig = Site(roundTrip, otherHasAddress);
        using HostEntryData data = new();
        rig.Resolver.SetHostEnt(overTcp, data);
        for (int i = 0; i < 4; i++)
        {
            Assert.AreEqual(Inside, rig.Find(Name, data));
        }

        Check.Between(0, roundTrip < 300 ? 0 : 1, rig.Servers[1].QueryCount);
    }

    [TestMethod]
    [DataRow(300, false)]
    [DataRow(300, true)]
    [DataRow(1500, false)]
    [DataRow(3500, false)]
    public void One_slow_reply_does_not_demote_the_first_server(int delay, bool otherHasAddress)
    {
        Rig rig = Site(2, otherHasAddress);
        rig.Find(Name);
        rig.Server.RoundTrip = delay;
        Assert.AreEqual(Inside, rig.Find(Name));
        rig.Server.RoundTrip = 2;
        int seenByOther = rig.Servers[1].QueryCount;
        for (int i = 0; i < 20; i++)
        {
            Assert.AreEqual(Inside, rig.Find(Name));
        }

        Assert.AreEqual(seenByOther, rig.Servers[1].QueryCount);
    }

    [TestMethod]
    [DataRow(1500)]
    [DataRow(2900)]
    public void A_search_waits_for_a_first_server_that_is_slow_on_one_name(int delay)
    {
        Rig rig = Site(2, false);
        rig.Options.Search = new[] { "site.example", "other.example" };
        rig.Servers[1].Recover();
        rig.Servers[1].Holds("nas.other.example", Outside);
        rig.Find("warm.example.");
        rig.Server.RoundTrip = delay;
        Assert.AreEqual(Inside, rig.Find("nas"));
    }

    [TestMethod]
    [DataRow(2)]
    [DataRow(100)]
    public void A_search_reaches_its_last_name_although_the_first_server_has_just_died(int otherRoundTrip)
    {
        Rig rig = Site(2, false);
        rig.Options.Search = new[] { "a.example", "b.example", "c.example", "other.example" };
        rig.Servers[1].Recover();
        rig.Servers[1].Holds("nas.other.example", Outside).RoundTrip = otherRoundTrip;
        rig.Find("warm.example.");
        rig.Server.GoSilent();
        Assert.AreEqual(Outside, rig.Find("nas"));
    }

    [TestMethod]
    public void A_lost_packet_to_a_live_first_server_does_not_let_the_others_denial_stand()
    {
        Rig rig = Site(2, false);
        rig.Find(Name);
        int toLose = 3;
        rig.Server.Script = query =>
        {
            if (toLose-- <= 0)
            {
                rig.Server.Answer(query);
            }
        };
        Assert.AreEqual(Inside, rig.Find(Name));
    }

    [TestMethod]
    [DataRow(true, false)]
    [DataRow(false, false)]
    [DataRow(true, true)]
    public void A_dead_first_server_costs_400_ms_once_and_then_one_round_trip(bool otherHasAddress, bool overTcp)
    {
        Rig rig = Site(2, otherHasAddress);
        rig.Server.GoSilent();
        using HostEntryData data = new();
        rig.Resolver.SetHostEnt(overTcp, data);
        for (int i = 0; i < 30; i++)
        {
            Assert.AreEqual(otherHasAddress ? Outside : Rig.Failure(Reason.NameNotFound), rig.Find(Name, data));
            Check.Between(1, i == 0 ? 400 : 11, rig.Elapsed);
            rig.Pass(i % 3);
        }
    }

    [TestMethod]
    [DataRow(2, false)]
    [DataRow(60, false)]
    [DataRow(250, false)]
    [DataRow(60, true)]
    public void A_first_server_that_comes_back_gets_its_place_back_and_its_answer_replaces_the_others(int roundTrip, bool overTcp)
    {
        Rig rig = Site(roundTrip, true);
        rig.Servers[1].Ttl = 3600;
        rig.Server.GoSilent();
        using HostEntryData data = new();
        rig.Resolver.SetHostEnt(overTcp, data);
        Assert.AreEqual(Outside, rig.Find(Name, data));
        rig.Find("a.example", data);
        rig.Pass(60);
        rig.Server.Recover();
        for (int i = 0; i < 2; i++)
        {
            rig.Find("b" + i.ToString() + ".example", data);
            rig.Pass(1);
        }

        int seenByOther = rig.Servers[1].QueryCount;
        Assert.AreEqual(Inside, rig.Find(Name, data));
        Assert.AreEqual(seenByOther, rig.Servers[1].QueryCount);
    }

    [TestMethod]
    public void The_first_servers_late_answer_replaces_the_others_in_the_cache()
    {
        Rig rig = Site(2, true);
        rig.Server.Ttl = rig.Servers[1].Ttl = 3600;
        rig.Find("a.example");
        rig.Server.RoundTrip = 900;
        Assert.AreEqual(Outside, rig.Find(Name));
        rig.Pass(1);
        Assert.AreEqual(Inside, rig.Find(Name));
        Assert.AreEqual(0, rig.Network.OpenLinks);
    }

    [TestMethod]
    public void A_public_denial_does_not_replace_the_sites_answer_while_the_site_is_silent()
    {
        Rig rig = Site(2, false);
        rig.Server.Ttl = 60;
        rig.Find(Name);
        rig.Server.GoSilent();
        for (int i = 0; i < 3; i++)
        {
            rig.Pass(60);
            Check.From(AnswerSource.Stale, rig.Entry(Name));
        }
    }

    [TestMethod]
    public void The_first_servers_denial_stands_at_once()
    {
        Rig rig = new(2);
        rig.Servers[1].Holds(Name, Outside);
        Check.Fails(Reason.NameNotFound, rig.Find(Name));
        Assert.AreEqual(0, rig.Servers[1].QueryCount);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void One_servfail_from_the_only_server_is_asked_again(bool overTcp)
    {
        Rig rig = new();
        using HostEntryData data = new();
        rig.Resolver.SetHostEnt(overTcp, data);
        rig.Server.Holds(Name, Inside).Script = query =>
        {
            query.Send(query.Reply().Code(Packet.ServFail));
            rig.Server.Recover();
        };
        Assert.AreEqual(Inside, rig.Find(Name, data));
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void Names_that_are_never_answered_make_no_other_name_stale(int servers)
    {
        Rig rig = new(servers);
        foreach (FakeServer each in rig.Servers)
        {
            FakeServer server = each.Holds(Name, Inside);
            server.Ttl = 1;
            server.Script = query =>
            {
                if (query.Name == Name)
                {
                    server.Answer(query);
                }
            };
        }

        for (int silent = 0; silent < 4; silent++)
        {
            Check.From(AnswerSource.Dns, rig.Entry(Name));
            for (int i = 0; i <= silent; i++)
            {
                Check.Fails(Reason.TimedOut, rig.Find("hole" + i.ToString() + ".example"));
            }
        }
    }

    [TestMethod]
    public void A_random_source_that_gives_more_than_16_bits_works()
    {
        Rig rig = new();
        rig.Server.Holds(Name, Inside);
        rig.Resolver = new Resolver(rig.Options, rig.Network, rig.Flash, rig.Clock, new WideRandom());
        Assert.AreEqual(Inside, rig.Find(Name));
        Check.Between(1024, 65_535, rig.Network.LastPort);
    }

    /// <summary>Nothing is cached unless a test gives the servers a TTL.</summary>
    private static Rig Site(int roundTrip, bool otherHasAddress)
    {
        Rig rig = new(2);
        rig.Server.Holds(Name, Inside).RoundTrip = roundTrip;
        rig.Server.Ttl = 0;
        rig.Servers[1].RoundTrip = 1;
        rig.Servers[1].Ttl = 0;
        if (otherHasAddress)
        {
            rig.Servers[1].Holds(Name, Outside);
        }
        else
        {
            rig.Servers[1].AlwaysGives(Packet.NxDomain);
        }

        return rig;
    }

    private sealed class WideRandom : Platform.IRandomSource
    {
        public int Next() => int.MinValue + 0x7654321;
    }
}
