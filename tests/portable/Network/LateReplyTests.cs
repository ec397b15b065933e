using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

/// <summary>Replies that come after their call has returned, and the sockets that wait for them.</summary>
[TestClass]
public class LateReplyTests
{
    private const string Name = "a.example";
    private const string Old = "192.0.2.1";
    private const string Moved = "192.0.2.2";
    private const string Public = "203.0.113.5";

    [TestMethod]
    public void A_first_server_gets_its_place_back_although_the_cache_is_flushed_after_each_look_up()
    {
        Rig rig = Site(60);
        rig.Server.GoSilent();
        rig.Find(Name);
        rig.Server.Recover();
        Assert.AreEqual(Public, FindAfterFlush(rig));
        Assert.AreEqual(Old, FindAfterFlush(rig));
    }

    [TestMethod]
    public void A_reply_to_a_query_from_before_a_flush_is_not_cached()
    {
        Rig rig = Site(500);
        rig.Server.Ttl = 3600;
        Assert.AreEqual(Public, rig.Find(Name));
        Gives(rig.Server, Moved);
        Assert.AreEqual(Moved, FindAfterFlush(rig));
    }

    [TestMethod]
    [DataRow(450)]
    [DataRow(1000)]
    public void A_kept_connection_learns_from_late_replies_that_the_first_server_is_slow(int roundTrip)
    {
        Rig rig = Site(roundTrip);
        using HostEntryData data = Kept(rig);
        for (int i = 0; i < 8; i++)
        {
            string found = rig.Find(Name, data);
            Assert.IsTrue(i < 4 || found == Old, i.ToString());
            rig.Pass(2);
        }
    }

    [TestMethod]
    public void A_first_server_that_shows_life_during_a_look_up_has_its_say_in_it()
    {
        Rig rig = Site(60);
        using HostEntryData data = Kept(rig);
        rig.Find(Name, data);
        rig.Server.RoundTrip = 600;
        Assert.AreEqual(Public, rig.Find(Name, data));
        rig.Server.RoundTrip = 60;
        rig.Pass(1);
        Assert.AreEqual(Old, rig.Find(Name, data));
    }

    [TestMethod]
    public void A_kept_connection_that_was_never_made_is_begun_anew()
    {
        Rig rig = new();
        rig.Server.Holds(Name, Old).Tcp = TcpMode.NeverConnect;
        using HostEntryData data = Kept(rig);
        Check.Fails(Reason.TimedOut, rig.Find(Name, data));
        rig.Find(Name, data);
        Assert.AreEqual(2, rig.Server.Connections);
        Assert.AreEqual(1, rig.Network.OpenLinks);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void A_socket_that_only_listens_is_given_up_when_a_look_up_finds_no_other(bool needsTcp)
    {
        Rig rig = Site(2);
        rig.Server.GoSilent();
        rig.Find(Name);
        Assert.AreEqual(1, rig.Network.OpenLinks);
        rig.Network.MostLinks = needsTcp ? 2 : 1;
        rig.Servers[1].Script = query => query.Send(needsTcp && !query.OverTcp ? query.Reply().Truncated() : query.Reply().Address(Name, Moved));
        Assert.AreEqual(Moved, rig.Find(Name));
    }

    [TestMethod]
    public void A_dead_first_server_is_waited_for_only_once_on_a_slow_link()
    {
        Rig rig = Site(2000);
        rig.Server.GoSilent();
        rig.Servers[1].RoundTrip = 2000;
        for (int i = 0; i < 3; i++)
        {
            Assert.AreEqual(Public, rig.Find(Name));
            Check.Between(2000, i == 0 ? 2400 : 2000, rig.Elapsed);
        }
    }

    [TestMethod]
    [DataRow(0, false)]
    [DataRow(120, false)]
    [DataRow(120, true)]
    public void A_short_name_is_refreshed_although_an_earlier_candidate_uses_up_the_wait(int pause, bool isKept)
    {
        Rig rig = Slow(1, 2000);
        rig.Options.Search = new[] { "other.example", "example" };
        rig.Server.Recover();
        rig.Server.Holds(Name, Old).Ttl = 60;
        using HostEntryData data = isKept ? Kept(rig) : new();
        Assert.AreEqual(Old, rig.Find("a", data));
        rig.Server.Script = query => query.Send(query.Name == Name ? query.Reply().Address(Name, Moved) : rig.Server.ReplyTo(query));
        Check.Between(2, 3, CountLookUpsUntilMoved(rig, "a", data, pause));
    }

    [TestMethod]
    [DataRow(0, false)]
    [DataRow(10, true)]
    public void A_name_is_refreshed_by_a_server_that_has_turned_slow(int pause, bool isKept)
    {
        Rig rig = Slow(1, 2);
        using HostEntryData data = isKept ? Kept(rig) : new();
        rig.Find(Name, data);
        Gives(rig.Server, Moved);
        rig.Server.RoundTrip = 2000;
        Check.Between(2, 4, CountLookUpsUntilMoved(rig, Name, data, pause));
    }

    [TestMethod]
    [DataRow(0, false)]
    [DataRow(10, false)]
    [DataRow(0, true)]
    [DataRow(10, true)]
    public void A_name_is_refreshed_by_the_second_server_of_a_slow_link_when_the_first_stops_working(int pause, bool givesServFail)
    {
        Rig rig = Slow(2, 2000);
        using HostEntryData data = new();
        rig.Find(Name, data);
        rig.Server.GoSilent();
        if (givesServFail)
        {
            rig.Server.AlwaysGives(Packet.ServFail);
        }

        Gives(rig.Servers[1], Moved);
        Check.Between(2, 5, CountLookUpsUntilMoved(rig, Name, data, pause));
    }

    [TestMethod]
    public void A_refresh_that_needs_tcp_is_finished_by_look_ups_that_follow_without_a_pause()
    {
        Rig rig = Slow(1, 2000);
        using HostEntryData data = new();
        rig.Find(Name, data);
        rig.Server.Script = query => query.Send(query.OverTcp ? query.Reply().Address(Name, Moved) : query.Reply().Truncated());
        Check.Between(2, 3, CountLookUpsUntilMoved(rig, Name, data, 0));
    }

    [TestMethod]
    public void A_long_deadline_does_not_hold_up_stale_answers_when_a_kept_connection_falls_silent()
    {
        Rig rig = Slow(1, 2);
        using HostEntryData data = Kept(rig);
        rig.Find(Name, data);
        rig.Server.GoSilent();
        rig.Pass(400);
        for (int i = 0; i < 4; i++)
        {
            Assert.AreEqual(Old, rig.Find(Name, data));
            Check.Between(0, 1700, rig.Elapsed);
        }
    }

    [TestMethod]
    public void Two_unanswered_names_make_no_other_name_stale_on_a_slow_link()
    {
        Rig rig = new();
        rig.Server.Holds(Name, Old).RoundTrip = 700;
        rig.Find(Name);
        rig.Pass(400);
        rig.Server.GoSilent();
        rig.Find("hole1.example");
        rig.Find("hole2.example");
        rig.Server.Recover();
        Check.From(AnswerSource.Dns, rig.Entry(Name));
    }

    [TestMethod]
    public void A_look_up_over_a_kept_connection_ends_when_the_link_goes_down()
    {
        Rig rig = new();
        using HostEntryData data = Kept(rig);
        rig.Server.Script = _ => rig.Network.Offer(Platform.NetworkState.Down);
        Check.Fails(Reason.NetworkDown, rig.Find(Name, data));
        Check.Between(0, 100, rig.Elapsed);
    }

    /// <summary>The second server is near, and has another address. Nothing is cached.</summary>
    private static Rig Site(int roundTrip)
    {
        Rig rig = new(2);
        rig.Server.Holds(Name, Old).RoundTrip = roundTrip;
        rig.Servers[1].Holds(Name, Public).RoundTrip = 1;
        rig.Server.Ttl = rig.Servers[1].Ttl = 0;
        return rig;
    }

    private static Rig Slow(int servers, int roundTrip)
    {
        Rig rig = new(servers);
        rig.Options.TimeoutMilliseconds = 30_000;
        foreach (FakeServer server in rig.Servers)
        {
            server.RoundTrip = roundTrip;
            Gives(server, Old);
        }

        return rig;
    }

    private static void Gives(FakeServer server, string address) => server.Script = query => query.Send(query.Reply().Address(Name, address));

    private static HostEntryData Kept(Rig rig)
    {
        HostEntryData data = new();
        rig.Resolver.SetHostEnt(true, data);
        return data;
    }

    private static string FindAfterFlush(Rig rig)
    {
        rig.Resolver.FlushCache();
        rig.Pass(1);
        return rig.Find(Name);
    }

    /// <summary>Lets the answer expire first, and gives up after ten look-ups.</summary>
    private static int CountLookUpsUntilMoved(Rig rig, string name, HostEntryData data, int pause)
    {
        rig.Pass(400);
        int count = 1;
        for (; count < 10 && rig.Find(name, data) != Moved; count++)
        {
            rig.Pass(pause);
        }

        return count;
    }
}
