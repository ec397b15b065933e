using System;
using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class ReentrantTests
{
    [TestMethod]
    public void The_caller_owns_the_hostent_and_no_task_buffer_is_taken()
    {
        Rig rig = new();
        rig.Server.Holds("a.example", "192.0.2.1");
        rig.Resolver.Hosts.Add("10.0.0.1", "plc");
        HostEntry first = new();
        HostEntry second = new();
        using HostEntryData data = new();
        Check.Is(Reason.None, rig.Resolver.GetHostByName("a.example", Family.Inet, first, data));
        Check.Is(Reason.None, rig.Resolver.GetHostByAddr(Netdb.InetPton("10.0.0.1"), second, data));
        new Worker(() => Assert.AreEqual("192.0.2.1", Rig.AddressesOf(first))).Join();
        Assert.AreEqual("plc", second.Name);
        Assert.AreEqual(4, rig.Resolver.GetStatistics().FreeTaskBuffers);
        Assert.AreEqual(0, rig.Server.Connections);
    }

    [TestMethod]
    public void Data_that_is_null_disposed_or_in_use_is_einval()
    {
        Rig rig = new();
        Resolver resolver = rig.Resolver;
        HostEntry entry = new();
        HostEntryData data = new();
        Check.Is(Reason.DataUnusable, resolver.GetHostByName("localhost", Family.Inet, entry, null));
        Check.Is(Reason.InvalidArgument, resolver.GetHostByName("localhost", Family.Inet, null, data));
        Check.Is(Reason.InvalidArgument, resolver.GetHostByName("localhost", Family.Inet, rig.Entry("localhost"), data));

        Reason inner = Reason.None;
        rig.Network.OnWait = () => inner = resolver.GetHostEnt(new HostEntry(), data);
        Check.Is(Reason.NameNotFound, resolver.GetHostByName("a.example", Family.Inet, entry, data));
        Check.Is(Reason.DataUnusable, inner);

        data.Dispose();
        Check.Is(Reason.DataUnusable, resolver.GetHostByAddr(new byte[4], entry, data));
        Check.Is(Reason.DataUnusable, resolver.SetHostEnt(true, data));
        Check.Is(Reason.DataUnusable, resolver.EndHostEnt(data));
        Assert.AreEqual((int)ReturnCode.InvalidArgument, (int)Reason.DataUnusable.ToReturnCode());
    }

    [TestMethod]
    public void Host_aliases_that_cannot_be_read_are_eacces_and_no_other_host_is_asked_for()
    {
        Rig rig = new();
        rig.Server.Holds("mq", "192.0.2.66");
        Check.Is(Reason.None, rig.Resolver.Aliases.Set("mq", "broker.example"));
        rig.Flash.FailReads = true;
        using HostEntryData data = new();
        Reason reason = rig.Resolver.GetHostByName("mq", Family.Inet, new HostEntry(), data);
        Assert.AreEqual((int)ReturnCode.AccessDenied, (int)reason.ToReturnCode());
        Check.Fails(Reason.TableUnreadable, rig.Find("mq"));
        Assert.AreEqual(0, rig.Server.QueryCount);
    }

    [TestMethod]
    [DataRow(0, 256)]
    [DataRow(129, 256)]
    [DataRow(1, 255)]
    [DataRow(1, 4097)]
    public void A_hostent_of_an_impossible_size_is_refused(int maxAddresses, int nameBytes) =>
        Assert.ThrowsException(typeof(ArgumentOutOfRangeException), () => _ = new HostEntry(maxAddresses, nameBytes));

    [TestMethod]
    public void Gethostent_walks_the_table_and_sethostent_rewinds()
    {
        Resolver resolver = new Rig().Resolver;
        resolver.Hosts.Add("10.0.0.2", "b", "b2");
        resolver.Hosts.Add("2001:db8::1", "a");
        HostEntry entry = new();
        using HostEntryData data = new();
        for (int pass = 0; pass < 2; pass++)
        {
            Check.Is(Reason.None, resolver.GetHostEnt(entry, data));
            Assert.AreEqual("b b2 10.0.0.2", Rig.NamesOf(entry) + " " + Rig.AddressesOf(entry));
            Check.Is(Reason.None, resolver.GetHostEnt(entry, data));
            Assert.AreEqual("a 2001:db8::1", Rig.NamesOf(entry) + " " + Rig.AddressesOf(entry));
            Check.Is(Reason.EndOfTable, resolver.GetHostEnt(entry, data));
            Check.Is(Reason.None, resolver.SetHostEnt(true, data));
        }
    }

    [TestMethod]
    public void Stay_open_uses_one_tcp_connection_until_endhostent()
    {
        Rig rig = new(2);
        HostEntryData data = Keep(rig);
        Assert.AreEqual("192.0.2.1", Find(rig, "a.example", data));
        rig.Pass(100);
        Assert.AreEqual("192.0.2.1", Find(rig, "b.example", data));
        Assert.IsTrue(rig.Server[0].OverTcp && rig.Server[1].OverTcp);
        Assert.AreEqual(1, rig.Server.Connections + rig.Servers[1].Connections);
        Assert.AreEqual(1, rig.Network.OpenLinks);

        rig.Resolver.EndHostEnt(data);
        Assert.AreEqual(0, rig.Network.OpenLinks);
        Assert.AreEqual("192.0.2.1", Find(rig, "c.example", data));
        Assert.IsFalse(rig.Server[2].OverTcp);
    }

    [TestMethod]
    public void The_kept_connection_is_reopened_if_the_server_closed_it()
    {
        Rig rig = new();
        HostEntryData data = Keep(rig);
        rig.Server.Script = query =>
        {
            query.Send(query.Reply().Address(query.Name, "192.0.2.1"));
            query.HangUp();
        };
        Assert.AreEqual("192.0.2.1", Find(rig, "a.example", data));
        Assert.AreEqual("192.0.2.1", Find(rig, "b.example", data));
        Assert.AreEqual(2, rig.Server.Connections);

        rig.Server.Script = query => query.HangUp();
        Check.Fails(Reason.TcpFailed, Find(rig, "c.example", data));
        Assert.AreEqual(3, rig.Server.Connections);
        data.Dispose();
        Assert.AreEqual(0, rig.Network.OpenLinks);
    }

    [TestMethod]
    public void A_kept_connection_that_has_gone_silent_is_replaced()
    {
        Rig rig = new();
        HostEntryData data = Keep(rig);
        Find(rig, "a.example", data);
        rig.Server.Script = query =>
        {
            if (rig.Server.Connections > 1)
            {
                query.Send(query.Reply().Address(query.Name, "192.0.2.2"));
            }
        };
        Assert.AreEqual("192.0.2.2", Find(rig, "b.example", data));
    }

    [TestMethod]
    [DataRow((int)TcpMode.Refuse)]
    [DataRow((int)TcpMode.NeverConnect)]
    public void The_kept_connection_goes_to_a_server_that_works(int mode)
    {
        Rig rig = new(2);
        HostEntryData data = Keep(rig);
        rig.Server.Tcp = (TcpMode)mode;
        Assert.AreEqual("192.0.2.1", Find(rig, "a.example", data));
        Assert.AreEqual("192.0.2.1", Find(rig, "b.example", data));

        // The preferred server is tried at each look-up, but a connection that is still being made is not made twice.
        Assert.AreEqual(mode == (int)TcpMode.Refuse ? 2 : 1, rig.Server.Connections);
        Assert.AreEqual(1, rig.Servers[1].Connections);
    }

    [TestMethod]
    public void The_kept_connection_stays_in_step_after_an_answer_larger_than_its_buffer()
    {
        Rig rig = new();
        HostEntryData data = Keep(rig);
        rig.Server.Script = query => query.Send(query.Reply().Addresses(query.Name, query.Name == "big.example" ? 200 : 1));
        Assert.Contains("10.0.0.8", Find(rig, "big.example", data));
        Assert.AreEqual("10.0.0.1", Find(rig, "small.example", data));
        Assert.AreEqual(1, rig.Server.Connections);
    }

    [TestMethod]
    public void A_larger_hostent_is_not_served_what_was_cut_for_a_smaller_one()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Addresses(query.Name, 20));
        Assert.AreEqual(8, rig.Entry("many.example").AddressCount);
        HostEntry large = new(32);
        rig.Resolver.GetHostByName("many.example", Family.Inet, large, new HostEntryData());
        Assert.AreEqual(20, large.AddressCount);
        Assert.IsFalse(large.Truncated);

        HostEntry small = rig.Entry("many.example");
        Check.From(AnswerSource.Cache, small);
        Assert.AreEqual(8, small.AddressCount);
        Assert.IsTrue(small.Truncated);
    }

    private static HostEntryData Keep(Rig rig)
    {
        foreach (FakeServer server in rig.Servers)
        {
            server.Script = query => query.Send(query.Reply().Address(query.Name, "192.0.2.1"));
        }

        HostEntryData data = new();
        Check.Is(Reason.None, rig.Resolver.SetHostEnt(true, data));
        return data;
    }

    private static string Find(Rig rig, string name, HostEntryData data)
    {
        HostEntry entry = new();
        Reason reason = rig.Resolver.GetHostByName(name, Family.Inet, entry, data);
        return reason == Reason.None ? Rig.AddressesOf(entry) : Rig.Failure(reason);
    }
}
