using System;
using System.Threading;
using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class TaskTests
{
    [TestMethod]
    public void A_threads_next_call_overwrites_its_hostent()
    {
        Rig rig = new();
        HostEntry first = rig.Entry("10.0.0.1");
        Assert.AreSame(first, rig.Entry("10.0.0.2"));
        Assert.AreEqual("10.0.0.2", first.Name);
        Assert.IsNull(rig.Entry("missing.example"));
        Assert.AreEqual("", first.Name);
        Assert.AreEqual(0, first.AddressCount);
    }

    [TestMethod]
    public void Eight_threads_never_see_each_others_results()
    {
        Rig rig = new();
        rig.Options.TaskBuffers = 8;
        rig.Options.CacheEntries = 4;
        rig.Server.RoundTrip = 0;
        rig.Server.Script = query => query.Send(query.Reply().Address(query.Name, "10.0.0." + query.Name.Substring(1, 1)));
        rig.Network.OnWait = () => Thread.Sleep(0);
        Resolver resolver = rig.Resolver;
        Worker[] workers = new Worker[8];
        for (int i = 0; i < workers.Length; i++)
        {
            string number = i.ToString();
            workers[i] = new Worker(() =>
            {
                for (int turn = 0; turn < 25; turn++)
                {
                    HostEntry entry = resolver.GetHostByName("h" + number + ".example");
                    Thread.Sleep(0);
                    Assert.AreEqual("h" + number + ".example", entry.Name);
                    Assert.AreEqual("10.0.0." + number, Rig.AddressesOf(entry));
                    Assert.AreEqual("10.0.0." + number, rig.Info("g" + number + ".example"));
                }
            });
        }

        foreach (Worker worker in workers)
        {
            worker.Join();
        }

        Assert.AreEqual(16, resolver.GetStatistics().FreeAddressInfos);
    }

    [TestMethod]
    public void A_thousand_short_lived_threads_do_not_exhaust_the_pool()
    {
        Resolver resolver = new Rig().Resolver;
        for (int i = 0; i < 1000; i++)
        {
            new Worker(() => Assert.IsNotNull(resolver.GetHostByName("localhost"))).Join();
        }

        Assert.AreEqual(4, resolver.GetStatistics().FreeTaskBuffers);
    }

    [TestMethod]
    public void Deferred_buffers_count_as_free_and_are_made_when_needed()
    {
        Rig rig = new();
        rig.Options.TaskBuffers = 1;
        rig.Options.DefersTaskBuffers = true;
        Assert.AreEqual(1, rig.Resolver.GetStatistics().FreeTaskBuffers);

        Assert.AreEqual("localhost", rig.Entry("localhost").Name);

        Assert.AreEqual(0, rig.Resolver.GetStatistics().FreeTaskBuffers);
        new Worker(() => Check.Fails(Reason.NoTaskBuffer, rig.Find("localhost"))).Join();
    }

    [TestMethod]
    public void With_no_free_buffer_the_call_fails_until_one_is_released()
    {
        Rig rig = new();
        rig.Options.TaskBuffers = 1;
        HostEntry entry = rig.Entry("localhost");
        new Worker(() =>
        {
            Check.Fails(Reason.NoTaskBuffer, rig.Find("localhost"));
            Assert.AreEqual((int)ReturnCode.NoRecovery, (int)rig.Resolver.LastError.Code);
            Assert.AreEqual("127.0.0.1", rig.Info("localhost"));
            Check.Is(Reason.None, rig.Resolver.GetHostByName("localhost", Family.Inet, new HostEntry(), new HostEntryData()));
        }).Join();
        rig.Resolver.ReleaseTask();
        Assert.ThrowsException(typeof(InvalidOperationException), () => entry.GetAddress(0));
        new Worker(() => Assert.AreEqual("10.0.0.1", rig.Find("10.0.0.1"))).Join();
        Assert.ThrowsException(typeof(InvalidOperationException), () => _ = entry.Name);
    }

    [TestMethod]
    public void The_hostent_and_the_last_error_are_closed_to_other_threads()
    {
        Rig rig = new();
        HostEntry mine = rig.Entry("10.0.0.1");
        new Worker(() =>
        {
            Check.Is(Reason.None, rig.Resolver.LastError.Reason);
            Check.Fails(Reason.EmptyLabel, rig.Find("a..b"));
            Assert.ThrowsException(typeof(InvalidOperationException), () => _ = mine.Name);
        }).Join();
        Check.Is(Reason.None, rig.Resolver.LastError.Reason);
    }

    [TestMethod]
    public void A_refusal_is_seen_by_the_refused_thread_alone()
    {
        Rig rig = new();
        rig.Options.TaskBuffers = 1;
        rig.Entry("localhost");
        new Worker(() =>
        {
            Check.Fails(Reason.NoTaskBuffer, rig.Find("localhost"));
            new Worker(() =>
            {
                Check.Is(Reason.None, rig.Resolver.LastError.Reason);
                Check.Fails(Reason.NoTaskBuffer, rig.Find("localhost"));
            }).Join();
            Check.Is(Reason.NoTaskBuffer, rig.Resolver.LastError.Reason);
        }).Join();
        new Worker(() => Check.Is(Reason.None, rig.Resolver.LastError.Reason)).Join();
        Check.Is(Reason.None, rig.Resolver.LastError.Reason);
    }

    [TestMethod]
    public void The_last_error_outlasts_the_buffer_and_does_not_pass_on_with_it()
    {
        Rig rig = new();
        rig.Options.TaskBuffers = 1;
        Assert.IsNull(rig.Entry("a..b"));
        rig.Resolver.ReleaseTask();
        new Worker(() => Check.Fails(Reason.EmptyName, rig.Find(""))).Join();
        Check.Is(Reason.EmptyLabel, rig.Resolver.LastError.Reason);
        Assert.IsNotNull(rig.Entry("localhost"));
        rig.Resolver.ReleaseTask();
        Check.Is(Reason.None, rig.Resolver.LastError.Reason);
    }

    [TestMethod]
    public void A_timer_thread_has_a_hostent_of_its_own()
    {
        Rig rig = new();
        HostEntry mine = rig.Entry("10.0.0.1");
        AutoResetEvent done = new(false);
        for (int i = 0; i < 10; i++)
        {
            string found = null;
            using Timer timer = new(_ =>
            {
                found = rig.Find("10.0.0.2");
                rig.Resolver.ReleaseTask();
                done.Set();
            }, null, 1, Timeout.Infinite);
            Assert.IsTrue(Check.Await(done));
            Assert.AreEqual("10.0.0.2", found);
            Assert.AreEqual("10.0.0.1", mine.Name);
        }
    }

    [TestMethod]
    public void A_second_call_on_a_thread_that_is_in_one_is_refused()
    {
        Rig rig = new();
        rig.Server.Holds("a.example", "192.0.2.1");
        string inner = null;
        rig.Network.OnWait = () =>
        {
            rig.Resolver.ReleaseTask();
            inner = rig.Find("localhost");
        };
        Assert.AreEqual("192.0.2.1", rig.Find("a.example"));
        Check.Fails(Reason.Reentered, inner);
        Check.Is(Reason.None, rig.Resolver.LastError.Reason);
    }
}
