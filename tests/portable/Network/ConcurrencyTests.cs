using System;
using System.Threading;
using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class ConcurrencyTests
{
    [TestMethod]
    public void Waiting_look_ups_hold_up_no_other_even_past_the_preallocated_buffers()
    {
        Rig rig = new();
        rig.Options.TaskBuffers = 1;
        rig.Server.Script = query => query.Send(query.Reply().Address(query.Name, "192.0.2.1"));
        Resolver resolver = rig.Resolver;
        Thread main = Thread.CurrentThread;
        AutoResetEvent waiting = new(false);
        ManualResetEvent go = new(false);
        rig.Network.OnWait = () =>
        {
            if (Thread.CurrentThread != main)
            {
                waiting.Set();
                Check.Await(go);
            }
        };
        Worker[] workers = new Worker[3];
        for (int i = 0; i < workers.Length; i++)
        {
            string name = "slow" + i.ToString() + ".example";
            workers[i] = new Worker(() => Assert.AreEqual("192.0.2.1", rig.Info(name)));
            Assert.IsTrue(Check.Await(waiting));
        }

        Assert.AreEqual("192.0.2.1", rig.Find("quick.example"));
        Assert.AreEqual("192.0.2.1", rig.Info("quick2.example"));
        Assert.AreEqual(3, rig.Network.OpenLinks);
        go.Set();
        foreach (Worker worker in workers)
        {
            worker.Join();
        }

        Assert.AreEqual(5, resolver.GetStatistics().Queries);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(Packet.ServFail)]
    public void Threads_that_want_one_name_share_one_query_even_if_it_cannot_be_cached(int code)
    {
        Rig rig = new();
        rig.Options.TimeoutMilliseconds = 60_000;
        rig.Server.Script = query => query.Send(query.Reply().Code(code).Cname(query.Name, "b.example").Address("b.example", "192.0.2.1", 0));
        Resolver resolver = rig.Resolver;
        rig.Network.OnWait = () =>
        {
            for (int i = 0; i < 10_000 && resolver.GetStatistics().Misses < 4; i++)
            {
                Thread.Sleep(1);
            }
        };
        string expected = code == 0 ? "192.0.2.1" : Rig.Failure(Reason.ServerFailure);
        Worker[] workers = new Worker[4];
        for (int i = 0; i < workers.Length; i++)
        {
            bool classic = i % 2 == 0;
            workers[i] = new Worker(() => Assert.AreEqual(expected, classic ? rig.Find("a.example") : rig.Info("A.example")));
        }

        foreach (Worker worker in workers)
        {
            worker.Join();
        }

        Assert.AreEqual(code == Packet.ServFail ? 2 : 1, rig.Server.QueryCount);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void A_hostent_and_getaddrinfo_share_an_ipv6_answer_whichever_leads(bool hostentLeads)
    {
        Rig rig = new();
        rig.Options.TimeoutMilliseconds = 60_000;
        rig.Network.Offer(FakeNetwork.DualStack);
        rig.Server.Holds("a.example", "2001:db8::1", "2001:db8::2").Ttl = 0;
        Resolver resolver = rig.Resolver;
        Worker follower = null;
        rig.Network.OnWait = () =>
        {
            rig.Network.OnWait = null;
            follower = new Worker(() => Assert.AreEqual("2001:db8::1 2001:db8::2", FindIPv6(rig, !hostentLeads)));
            for (int i = 0; i < 10_000 && resolver.GetStatistics().Misses < 2; i++)
            {
                Thread.Sleep(1);
            }
        };
        Assert.AreEqual("2001:db8::1 2001:db8::2", FindIPv6(rig, hostentLeads));
        follower.Join();
        Assert.AreEqual(1, rig.Server.QueryCount);
    }

    [TestMethod]
    public void Threads_share_the_query_for_one_family_when_the_other_is_cached_behind_an_alias()
    {
        Rig rig = new();
        rig.Options.TimeoutMilliseconds = 60_000;
        rig.Network.Offer(FakeNetwork.DualStack);
        rig.Server.Script = query => query.Send(
            query.Reply().Cname(query.Name, "b.example").Address("b.example", query.Type == Packet.TypeA ? "192.0.2.1" : "2001:db8::1"));
        Assert.AreEqual("192.0.2.1", rig.Find("a.example"));
        Resolver resolver = rig.Resolver;
        Worker follower = null;
        rig.Network.OnWait = () =>
        {
            rig.Network.OnWait = null;
            follower = new Worker(() => Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info("a.example")));
            for (int i = 0; i < 10_000 && resolver.GetStatistics().Misses < 3; i++)
            {
                Thread.Sleep(1);
            }
        };
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info("a.example"));
        follower.Join();
        Assert.AreEqual(2, rig.Server.QueryCount);
    }

    [TestMethod]
    public void A_link_that_throws_leaves_no_lock_socket_or_buffer_behind()
    {
        Rig rig = new();
        rig.Server.Holds("a.example", "192.0.2.1");
        rig.Network.OnWait = () => throw new InvalidOperationException();
        Assert.ThrowsException(typeof(InvalidOperationException), () => rig.Find("a.example"));
        Assert.AreEqual(0, rig.Network.OpenLinks);
        rig.Network.OnWait = null;
        new Worker(() => Assert.AreEqual("192.0.2.1", rig.Find("a.example"))).Join();
        Assert.AreEqual("192.0.2.1", rig.Find("a.example"));
    }

    [TestMethod]
    public void A_look_up_over_udp_does_not_follow_one_on_a_kept_connection()
    {
        Rig rig = new();
        rig.Server.Holds("a.local", "192.0.2.1").Tcp = TcpMode.NeverConnect;
        rig.Server.Ttl = 0;
        rig.Network.AddGroup().GoSilent();
        rig.Network.OnWait = () =>
        {
            rig.Network.OnWait = null;
            new Worker(() => Assert.AreEqual("192.0.2.1", rig.Find("a.local"))).Join();
        };
        using HostEntryData data = new();
        rig.Resolver.SetHostEnt(true, data);
        Check.Is(Reason.TimedOut, rig.Resolver.GetHostByName("a.local", Family.Inet, new HostEntry(), data));
        Assert.IsNull(rig.Network.OnWait);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void A_follower_asks_for_itself_when_a_leader_with_less_time_gives_up(int servers)
    {
        Rig rig = new(servers);
        rig.Options.TimeoutMilliseconds = 60_000;
        rig.Options.Prefer = ServerPreference.Fastest;
        rig.Servers[servers - 1].AlwaysGives(Packet.ServFail);
        rig.Server.Holds("a.example", "192.0.2.1").Script = _ => rig.Server.Recover();
        Resolver resolver = rig.Resolver;
        Worker follower = null;
        rig.Network.OnWait = () =>
        {
            rig.Network.OnWait = null;
            follower = new Worker(() => Assert.AreEqual("192.0.2.1", rig.Find("a.example")));
            for (int i = 0; i < 10_000 && resolver.GetStatistics().Misses < 2; i++)
            {
                Thread.Sleep(1);
            }
        };
        Check.Is(servers == 1 ? Reason.TimedOut : Reason.ServerFailure, resolver.GetAddrInfo("a.example", null, new AddressHints { TimeoutMilliseconds = 100 }, new AddressList()));
        follower.Join();
    }

    private static string FindIPv6(Rig rig, bool intoHostent) => intoHostent ? rig.Find("a.example", Family.Inet6) : rig.Info("a.example", Family.Inet6);
}
