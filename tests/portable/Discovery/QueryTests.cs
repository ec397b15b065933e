using System;
using nanoFramework.TestFramework;
using NanoResolver.Discovery;

namespace NanoResolver.Tests;

[TestClass]
public class QueryTests
{
    [TestMethod]
    public void Each_type_gives_its_zone_file_text()
    {
        DiscoveryRig rig = new();
        rig.Dns.Host("a.test", "192.0.2.1", "192.0.2.2", "2001:db8::1")
            .Add("a.test", Packet.TypePtr, Zone.Name("p.test"))
            .Add("a.test", Packet.TypeSrv, Zone.Srv(10, 5, 65535, "s.test"), 86400)
            .Add("a.test", Packet.TypeTxt, Zone.Txt("one two", "", "three"))
            .Add("c.test", Packet.TypeCname, Zone.Name("a.test"));

        Assert.AreEqual("192.0.2.1|192.0.2.2", rig.Query("a.test", RecordType.A));
        Assert.AreEqual("2001:db8::1", rig.Query("a.test", RecordType.Aaaa));
        Assert.AreEqual("p.test.", rig.Query("a.test", RecordType.Ptr));
        Assert.AreEqual("a.test.", rig.Query("c.test", RecordType.Cname));
        Assert.AreEqual("\"one two\" \"\" \"three\"", rig.Query("a.test", RecordType.Txt));
        Assert.AreEqual("10 5 65535 s.test.", rig.Query("a.test", RecordType.Srv));
        Assert.AreEqual(86400, rig.Records.GetTtl(0));
        Assert.AreEqual("s.test", rig.Records.GetHost(0));
        Assert.AreEqual(65535, rig.Records.GetPort(0));
        Assert.AreEqual(10, rig.Records.GetPriority(0));
        Assert.AreEqual(5, rig.Records.GetWeight(0));
        Assert.AreEqual((int)AnswerSource.Dns, (int)rig.Records.Source);
    }

    [TestMethod]
    public void Txt_is_bytes_and_its_text_is_escaped()
    {
        DiscoveryRig rig = new();
        rig.Dns.Add("a.test", Packet.TypeTxt, new byte[] { 7, 0, 27, 10, 34, 92, 127, 255, 1, 65 }).Add("none.test", Packet.TypeTxt, new byte[0]);

        Assert.AreEqual(@"""\000\027\010\""\\\127\255"" ""A""", rig.Query("a.test", RecordType.Txt));
        byte[][] strings = rig.Records.GetStrings(0);
        Assert.AreEqual(2, strings.Length);
        Assert.AreEqual(7, strings[0].Length);
        Assert.AreEqual(255, (int)strings[0][6]);
        Assert.AreEqual("\"\"", rig.Query("none.test", RecordType.Txt));
    }

    [TestMethod]
    public void Repeated_records_count_once_but_txt_differs_by_case()
    {
        DiscoveryRig rig = new();
        rig.Dns.Add("a.test", Packet.TypePtr, Zone.Name("p.test")).Add("a.test", Packet.TypePtr, Zone.Name("P.TEST"))
            .Add("a.test", Packet.TypeTxt, Zone.Txt("x")).Add("a.test", Packet.TypeTxt, Zone.Txt("X"));

        Assert.AreEqual("p.test.", rig.Query("a.test", RecordType.Ptr));
        Assert.AreEqual("\"x\"|\"X\"", rig.Query("a.test", RecordType.Txt));
    }

    [TestMethod]
    public void Unsafe_target_has_text_but_is_no_host()
    {
        DiscoveryRig rig = new();
        rig.Dns.Add("a.test", Packet.TypePtr, Zone.Join(Zone.Txt("a.b c;$(x)\n"), Zone.Name("test")));

        Assert.AreEqual(@"a\.b\032c\;\$\(x\)\010.test.", rig.Query("a.test", RecordType.Ptr));
        Assert.IsNull(rig.Records.GetHost(0));
    }

    [TestMethod]
    public void Cnames_are_followed_across_replies_and_the_owner_is_named()
    {
        DiscoveryRig rig = new();
        rig.Dns.Add("c.test", Packet.TypeTxt, Zone.Txt("found"));
        rig.Server.Script = query =>
        {
            if (query.Name == "a.test")
            {
                query.Send(query.Reply().Cname("b.test", "c.test").Cname("a.test", "b.test").Record("other.test", Packet.TypeTxt, 60, Zone.Txt("no")));
                return;
            }

            rig.Dns.Answer(query);
        };

        Assert.AreEqual("\"found\"", rig.Query("a.test", RecordType.Txt));
        Assert.AreEqual("c.test.", rig.Records.Name);
    }

    [TestMethod]
    public void Record_that_does_not_fit_is_left_out_whole()
    {
        DiscoveryRig rig = new() { Records = new RecordSet(32) };
        rig.Dns.Add("a.test", Packet.TypeTxt, Zone.Txt("first")).Add("a.test", Packet.TypeTxt, Zone.Txt(Check.NameOf(20))).Add("a.test", Packet.TypeTxt, Zone.Txt("last"))
            .Add("fits.test", Packet.TypeTxt, Zone.Txt(Check.NameOf(25))).Add("over.test", Packet.TypeTxt, Zone.Txt(Check.NameOf(26)));

        Assert.AreEqual("\"first\"|\"last\"...", rig.Query("a.test", RecordType.Txt));
        Assert.AreEqual("\"" + Check.NameOf(25) + "\"", rig.Query("fits.test", RecordType.Txt));
        Assert.AreEqual("...", rig.Query("over.test", RecordType.Txt));
    }

    [TestMethod]
    public void Tcp_reply_beyond_the_buffer_gives_what_fits()
    {
        DiscoveryRig rig = new() { Records = new RecordSet(32) };
        rig.Server.Script = query => query.Send(query.OverTcp ? query.Reply().Addresses(query.Name, 200) : query.Reply().Truncated());

        Assert.AreEqual("10.0.0.1|10.0.0.2|10.0.0.3...", rig.Query("a.test", RecordType.A));
    }

    [TestMethod]
    [DataRow(Packet.TypeTxt, 3)]
    [DataRow(Packet.TypeSrv, 6)]
    [DataRow(Packet.TypeSrv, 2)]
    [DataRow(Packet.TypePtr, 0)]
    [DataRow(Packet.TypeA, 5)]
    [DataRow(Packet.TypeAaaa, 4)]
    public void Malformed_data_fails_the_reply(int type, int length)
    {
        DiscoveryRig rig = new();
        byte[] data = new byte[length];
        for (int i = 0; i < length; i++)
        {
            data[i] = 9;
        }

        rig.Server.Script = query => query.Send(query.Reply().Record(query.Name, type, 60, data).Address("", "192.0.2.1"));

        Check.Fails(Reason.BadReply, rig.Query("a.test", (RecordType)type));
    }

    [TestMethod]
    public void Failure_has_its_reason_and_leaves_nothing_of_the_last_query()
    {
        DiscoveryRig rig = new();
        rig.Dns.Host("a.test", "192.0.2.1");

        Assert.AreEqual("192.0.2.1", rig.Query("a.test", RecordType.A));
        Check.Fails(Reason.NoData, rig.Query("a.test", RecordType.Srv));
        Assert.IsNull(rig.Records.Name);
        Check.Fails(Reason.NameNotFound, rig.Query("b.test", RecordType.Srv));
        rig.Server.Script = query => query.Send(query.Reply().Code(Packet.NxDomain).Address(query.Name, "192.0.2.1"));
        Check.Fails(Reason.NameNotFound, rig.Query("a.test", RecordType.A));
        rig.Server.GoSilent();
        Check.Fails(Reason.TimedOut, rig.Query("a.test", RecordType.A, 700));
        Assert.AreEqual(700, rig.Elapsed);
        Check.Fails(Reason.NoServer, new DiscoveryRig(0).Query("a.test", RecordType.A));
    }

    [TestMethod]
    public void Search_list_completes_short_names_and_stops_at_a_failure()
    {
        DiscoveryRig rig = new();
        rig.Rig.Options.Search = new[] { "one.test", "two.test" };
        rig.Dns.Add("_mqtt._tcp.two.test", Packet.TypeSrv, Zone.Srv(0, 0, 1, "s.test"));

        Assert.AreEqual("0 0 1 s.test.", rig.Query("_mqtt._tcp", RecordType.Srv));
        Assert.AreEqual("_mqtt._tcp.two.test.", rig.Records.Name);
        Check.Fails(Reason.NameNotFound, rig.Query("_mqtt._tcp.", RecordType.Srv));
        rig.Server.AlwaysGives(Packet.ServFail);
        Check.Fails(Reason.ServerFailure, rig.Query("x", RecordType.Srv));
        Assert.AreEqual("_mqtt._tcp _mqtt._tcp.one.test _mqtt._tcp.two.test _mqtt._tcp x.one.test x.one.test", rig.Server.Asked);
    }

    [TestMethod]
    public void Dots_option_puts_the_search_list_first()
    {
        DiscoveryRig rig = new();
        rig.Rig.Options.Search = new[] { "one.test" };
        rig.Rig.Options.Dots = 2;

        rig.Query("_mqtt._tcp", RecordType.Srv);

        Assert.AreEqual("_mqtt._tcp.one.test _mqtt._tcp", rig.Server.Asked);
    }

    [TestMethod]
    public void Special_names_and_addresses_are_never_sent()
    {
        DiscoveryRig rig = new();

        Check.Fails(Reason.ReservedName, rig.Query("a.onion", RecordType.Txt));
        Check.Fails(Reason.ReservedName, rig.Query(@"a.\073nvalid.", RecordType.Srv));
        Assert.AreEqual("127.0.0.1", rig.Query("localhost", RecordType.A));
        Assert.AreEqual("::1", rig.Query("a.localhost", RecordType.Aaaa));
        Check.Fails(Reason.NoData, rig.Query("localhost", RecordType.Txt));
        Check.Fails(Reason.NameIsAddress, rig.Query("192.0.2.1", RecordType.A));
        Check.Fails(Reason.BadAddress, rig.Query("127.1", RecordType.Ptr));
        Assert.AreEqual(0, rig.Server.QueryCount + rig.Group.QueryCount);
    }

    [TestMethod]
    public void Ptr_query_takes_an_address()
    {
        DiscoveryRig rig = new();
        rig.Dns.Add("1.2.0.192.in-addr.arpa", Packet.TypePtr, Zone.Name("a.test"));

        Assert.AreEqual("a.test.", rig.Query("192.0.2.1", RecordType.Ptr));
        Assert.AreEqual("a.test.", rig.Query("1.2.0.192.in-addr.arpa", RecordType.Ptr));
    }

    [TestMethod]
    public void Bad_arguments_and_a_stopped_resolver_are_refused()
    {
        DiscoveryRig rig = new();

        Check.Fails(Reason.InvalidArgument, rig.Query("a.test", (RecordType)15));
        Check.Fails(Reason.InvalidArgument, rig.Query("a.test", RecordType.A, -1));
        Check.Is(Reason.InvalidArgument, rig.Rig.Resolver.Query("a.test", RecordType.A, null));
        Check.Is(Reason.InvalidArgument, rig.Rig.Resolver.Browse("_mqtt._tcp", null));
        Assert.ThrowsException(typeof(ArgumentOutOfRangeException), () => rig.Records.GetText(0));
        Assert.ThrowsException(typeof(ArgumentOutOfRangeException), () => _ = rig.Services[0]);
        Assert.ThrowsException(typeof(ArgumentOutOfRangeException), () => _ = new RecordSet(31));
        Assert.ThrowsException(typeof(ArgumentOutOfRangeException), () => _ = new ServiceList(0));
        rig.Rig.Resolver.Dispose();
        Check.Fails(Reason.NotRunning, rig.Query("a.test", RecordType.A));
        Check.Fails(Reason.NotRunning, rig.Browse());
        Assert.AreEqual(0, rig.Server.QueryCount + rig.Group.QueryCount);
    }
}
