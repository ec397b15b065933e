using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class CommandTests
{
    [TestMethod]
    public void Gethostbyname_tells_where_the_answer_came_from()
    {
        TestConsole console = new(servers: 1);
        console.Rig.Server.Holds("plc.test", "192.0.2.1", "192.0.2.2", "2001:db8::1");

        Expect(console, "gethostbyname plc.test", "'name':'plc.test','aliases':[],'addresses':['192.0.2.1','192.0.2.2'],'truncated':false,'source':'dns'");
        Assert.Contains("\"source\":\"cache\"", console.Json("gethostbyname plc.test"));
        Assert.Contains("[\"2001:db8::1\"]", console.Json("gethostbyname --family inet6 plc.test"));
        Assert.Contains("\"source\":\"literal\"", console.Json("gethostbyname 192.0.2.9"));
        console.Rig.Pass(400);
        console.Rig.Server.GoSilent();
        Assert.Contains("\"source\":\"stale\"", console.Json("gethostbyname plc.test"));
        Assert.Contains("\"error\":\"TRY_AGAIN\"", console.Json("flush\ngethostbyname plc.test"));
    }

    [TestMethod]
    public void The_configured_size_limits_an_answer()
    {
        TestConsole console = new(servers: 1);
        console.Rig.Flash.Put(FlashFile.Configuration, Typed.Utf8(Typed.Json("{'sizes':{'maxAddresses':1}}")));
        console.Rig.Server.Holds("plc.test", "192.0.2.1", "192.0.2.2");

        Assert.Contains(Typed.Json("'addresses':['192.0.2.1'],'truncated':true"), console.Json("gethostbyname plc.test"));
    }

    [TestMethod]
    [DataRow("gethostbyname nothing.test", "HOST_NOT_FOUND", "NoServer")]
    [DataRow("gethostbyname 127.1", "HOST_NOT_FOUND", "BadAddress")]
    [DataRow("gethostbyname b\u00fccher.test", "HOST_NOT_FOUND", "NonAsciiName")]
    [DataRow("gethostbyname ''", "HOST_NOT_FOUND", "EmptyName")]
    [DataRow("gethostbyaddr plc.test", "HOST_NOT_FOUND", "BadAddress")]
    [DataRow("getaddrinfo -", "EAI_NONAME", "NothingAsked")]
    [DataRow("getaddrinfo plc.test --flags numerichost", "EAI_NONAME", "NotNumeric")]
    [DataRow("getaddrinfo - 80 --family 99", "EAI_FAMILY", "BadFamily")]
    [DataRow("getaddrinfo - 80 --type 9", "EAI_SOCKTYPE", "BadSocketType")]
    [DataRow("getaddrinfo - 80 --type stream --protocol 17", "EAI_SOCKTYPE", "BadSocketType")]
    [DataRow("getaddrinfo - 80 --flags 0x4000", "EAI_BADFLAGS", "BadFlags")]
    [DataRow("getaddrinfo - 80 --flags -1", "EAI_BADFLAGS", "BadFlags")]
    [DataRow("getaddrinfo - 65536", "EAI_SERVICE", "UnknownService")]
    [DataRow("getnameinfo 192.0.2.1 --name-required", "EAI_NONAME", "NoServer")]
    [DataRow("browse mqtt", "EINVAL", "InvalidArgument")]
    [DataRow("hosts add 192.0.2 a", "EINVAL", "BadAddress")]
    [DataRow("hosts remove nothing", "ENOENT", "NoSuchEntry")]
    [DataRow("alias remove nothing", "ENOENT", "NoSuchEntry")]
    [DataRow("hosts merge nothing", "ENOENT", "FileError")]
    [DataRow("hosts export no/where", "ENOENT", "FileError")]
    public void A_failure_has_its_classic_code_and_a_named_reason(string command, string error, string reason)
    {
        TestConsole console = new();
        string reply = console.Json(command);

        Assert.IsTrue(reply.StartsWith(Typed.Json("{'ok':false,'error':'" + error + "','reason':'" + reason + "','message':'")), reply);
        Assert.AreEqual(1, console.Status);
    }

    [TestMethod]
    public void Getaddrinfo_lists_entries_and_frees_them()
    {
        TestConsole console = new();
        console.Json("hosts add 192.0.2.1 plc.test plc");

        Expect(
            console,
            "getaddrinfo plc mqtt --family inet --type stream --flags canonname,addrconfig",
            "'canonical':'plc.test','entries':[{'family':'inet','type':'stream','protocol':6,'address':'192.0.2.1','port':1883,'scope':0}],'truncated':false");
        Assert.AreEqual(
            "FAMILY  TYPE    PROTOCOL  ADDRESS          PORT   SCOPE\n"
            + "inet    stream  6         0.0.0.0          53     0\n"
            + "inet    dgram   17        0.0.0.0          53     0\n",
            console.Text("getaddrinfo - 53 --family=2 --flags passive"));
        Assert.Contains("\"canonical\":null", console.Json("getaddrinfo plc"));
        Assert.Contains("\"freeAddressInfos\":16", console.Json("stats"));
    }

    [TestMethod]
    public void Reverse_look_ups_use_the_table()
    {
        TestConsole console = new();
        console.Json("hosts add fe80::1%1 plc.test plc");

        Expect(console, "gethostbyaddr fe80::1%1", "'name':'plc.test','aliases':['plc'],'addresses':['fe80::1'],'truncated':false,'source':'hosts'");
        Expect(console, "getnameinfo fe80::1 443", "'name':'plc.test','service':'https'");
        Expect(console, "getnameinfo 192.0.2.9", "'name':'192.0.2.9','service':null");
    }

    [TestMethod]
    public void Sethostent_keeps_one_connection_until_endhostent()
    {
        TestConsole console = new(servers: 1);
        console.Rig.Server.Holds("a.test", "192.0.2.1").Holds("b.test", "192.0.2.2").Holds("c.test", "192.0.2.3");

        string output = console.Json("sethostent 1\ngethostbyname a.test\ngethostbyname b.test\nendhostent\ngethostbyname c.test");

        Assert.IsTrue(output.IndexOf("\"ok\":false") < 0, output);
        Assert.AreEqual(1, console.Rig.Server.Connections);
        Assert.IsTrue(console.Rig.Server[1].OverTcp);
        Assert.IsFalse(console.Rig.Server[2].OverTcp);
    }

    [TestMethod]
    [DataRow(false, 1)]
    [DataRow(true, 2)]
    public void In_a_small_heap_other_commands_close_the_kept_connection(bool isHeapSmall, int connections)
    {
        TestConsole console = new(servers: 1) { IsHeapSmall = isHeapSmall };
        console.Rig.Server.Holds("a.test", "192.0.2.1").Holds("b.test", "192.0.2.2").Holds("c.test", "192.0.2.3");

        string output = console.Json("sethostent 1\ngethostbyname a.test\ngethostbyname b.test\nhosts list\ngethostbyname c.test");

        Assert.IsTrue(output.IndexOf("\"ok\":false") < 0, output);
        Assert.AreEqual(connections, console.Rig.Server.Connections);
        Assert.IsTrue(console.Rig.Server[2].OverTcp);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void In_a_small_heap_query_and_browse_hold_less_and_say_so(bool isHeapSmall)
    {
        TestConsole console = new(servers: 1) { IsHeapSmall = isHeapSmall };
        console.Rig.Server.Script = query =>
        {
            Packet reply = query.Reply();
            for (int i = 0; query.Type == Packet.TypePtr && i < 5; i++)
            {
                reply.Ptr("_mqtt._tcp.test", "hall" + i.ToString() + "._mqtt._tcp.test");
            }

            for (int i = 0; query.Name == "a.test" && i < 3; i++)
            {
                byte[] text = new byte[200 + i];
                text[0] = (byte)(text.Length - 1);
                reply.Record("a.test", Packet.TypeTxt, 60, text);
            }

            query.Send(reply);
        };

        string ending = isHeapSmall ? "\"truncated\":true}" : "\"truncated\":false}";
        string services = console.Json("browse _mqtt._tcp.test");
        Assert.Contains(ending, console.Json("query a.test TXT"));
        Assert.Contains(ending, services);
        Assert.Contains("hall3", services);
        Assert.AreEqual(!isHeapSmall, services.IndexOf("hall4") >= 0);
    }

    [TestMethod]
    public void Table_edits_show_in_an_aligned_list()
    {
        TestConsole console = new();
        console.Json("hosts add 192.0.2.1 a b\nhosts add 192.0.2.2 c\nhosts add 192.0.2.3 d\nhosts change 192.0.2.2 e f\nhosts rename 192.0.2.1 2001:db8::1234\nhosts remove d");

        Expect(console, "hosts list", "'entries':[{'address':'2001:db8::1234','names':['a','b']},{'address':'192.0.2.2','names':['e','f']}]");
        Assert.AreEqual("ADDRESS         NAMES\n2001:db8::1234  a b\n192.0.2.2       e f\n", console.Text("hosts list"));
    }

    [TestMethod]
    public void A_merge_reports_bad_lines_and_an_export_gives_the_rest_back()
    {
        TestConsole console = new();
        console.Board.File = Typed.Utf8("192.0.2.1 a\r\n10.10.1.011 x\r\n192.0.2.2 b");
        console.Json("hosts add 192.0.2.9 old");

        Expect(console, "hosts merge --replace \"my hosts\"", "'added':2,'removed':1,'skipped':[{'line':2,'message':'" + Reason.BadAddress.ToMessage() + "'}]");
        Expect(console, "hosts export 'my hosts'", "'exported':2");
        Assert.AreEqual("192.0.2.1 a\n192.0.2.2 b\n", System.Text.Encoding.UTF8.GetString(console.Board.File, 0, console.Board.File.Length));
    }

    [TestMethod]
    public void A_long_merge_shows_progress_to_people_only()
    {
        TestConsole console = new();
        console.Board.File = Typed.Utf8("192.0.2.1 a\n".PadRight(17_000, '\n'));

        console.Json("hosts merge 'my hosts'");
        Assert.AreEqual("", console.Board.Progress);
        Assert.AreEqual("added      0\nskipped    0\n", console.Text("hosts merge 'my hosts'"));
        Assert.IsTrue(console.Board.Progress.EndsWith("Merging: 100%;;"), console.Board.Progress);
    }

    [TestMethod]
    public void A_list_goes_out_in_small_pieces()
    {
        TestConsole console = new();
        string hosts = "";
        for (int i = 0; i < 40; i++)
        {
            hosts += "192.0.2." + i.ToString() + " host" + i.ToString() + "\n";
        }

        console.Board.File = Typed.Utf8(hosts);
        string output = console.Json("hosts merge 'my hosts'\nhosts list");

        Assert.IsTrue(output.EndsWith("[\"host39\"]}]}"), output);
        Assert.AreEqual(256, console.Board.LargestWrite);
    }

    [TestMethod]
    public void A_table_that_cannot_be_read_is_a_failure_from_the_first_byte()
    {
        TestConsole console = new();
        console.Json("hosts add 192.0.2.1 a");
        console.Rig.Flash.FailReads = true;

        Assert.IsTrue(console.Json("hosts list").StartsWith("{\"ok\":false,\"error\":\"EIO\""));
    }

    [TestMethod]
    public void Aliases_and_the_domain_name_can_be_set_and_cleared()
    {
        TestConsole console = new();

        Expect(console, "setdomainname plant.test", "'name':'plant.test'");
        Expect(console, "getdomainname", "'name':'plant.test'");
        Expect(console, "setdomainname \"\" --until-reboot", "'name':''");
        console.Json("alias set a a.test\nalias set b b.test\nalias remove a");
        Expect(console, "alias list", "'aliases':[{'alias':'b','name':'b.test'}]");
        Assert.AreEqual("ok\nThere is no host alias.\n", console.Text("alias clear\nalias list"));
    }

    [TestMethod]
    public void Connect_names_who_answered_or_getaddrinfos_error()
    {
        TestConsole console = new();

        Expect(console, "connect 192.0.2.1 80", "'address':'192.0.2.1','port':80");
        console.Board.ConnectResult = Reason.NameNotFound;
        Assert.Contains("\"error\":\"EAI_NONAME\"", console.Json("connect a 80"));
        console.Board.ConnectResult = Reason.ConnectTimedOut;
        Assert.Contains("\"error\":\"ETIMEDOUT\"", console.Json("connect a 80"));
    }

    [TestMethod]
    public void Query_shows_records_as_a_zone_file_has_them()
    {
        TestConsole console = new(servers: 1);
        console.Rig.Server.Script = query => query.Send(query.Reply().Record("a.test", Packet.TypeTxt, 60, new byte[] { 3, (byte)'x', 27, (byte)'"' }));

        Assert.AreEqual("TYPE   TTL     DATA\nTXT    60      \"x\\027\\\"\"\n", console.Text("query a.test txt"));
        Expect(console, "query a.test TXT", "'records':[{'type':'TXT','ttl':60,'data':'\\'x\\\\027\\\\\\'\\''}],'truncated':false");
    }

    [TestMethod]
    public void Query_asks_for_A_records_unless_told()
    {
        TestConsole console = new(servers: 1);
        console.Rig.Server.Holds("a.test", "192.0.2.1", "2001:db8::1");

        Expect(console, "query a.test", "'records':[{'type':'A','ttl':300,'data':'192.0.2.1'}],'truncated':false");
        Assert.Contains("query ADDRESS PTR", console.Text("query 192.0.2.1"));
    }

    [TestMethod]
    public void Browse_shows_each_instance()
    {
        const string Instance = "Hall 2._mqtt._tcp.test";
        TestConsole console = new(servers: 1);
        console.Rig.Server.Script = query => query.Send(query.Type switch
        {
            Packet.TypePtr => query.Reply().Ptr("_mqtt._tcp.test", Instance),
            Packet.TypeSrv => query.Reply().Record(Instance, Packet.TypeSrv, 60, new byte[] { 0, 0, 0, 0, 7, 91, 1, (byte)'b', 0 }),
            Packet.TypeTxt => query.Reply().Record(Instance, Packet.TypeTxt, 60, new byte[] { 3, (byte)'v', (byte)'=', (byte)'1' }),
            _ => query.Reply().Address("b", "192.0.2.1"),
        });

        Expect(console, "browse _mqtt._tcp.test", "'services':[{'instance':'Hall 2','host':'b','port':1883,'addresses':['192.0.2.1'],'txt':['v=1']}],'truncated':false");
        Assert.AreEqual("instance   Hall 2\nhost       b\nport       1883\naddresses  192.0.2.1\ntxt        v=1\n", console.Text("browse _mqtt._tcp.test"));
    }

    [TestMethod]
    public void Stats_show_each_servers_health()
    {
        TestConsole console = new(servers: 2);
        console.Rig.Servers[0].AlwaysGives(2);
        console.Rig.Servers[1].Holds("a.test", "192.0.2.1").RoundTrip = 30;

        string stats = console.Json("gethostbyname a.test\ngethostbyname a.test\nstats");

        Assert.Contains("\"hits\":1,\"misses\":1", stats);
        Assert.Contains(Typed.Json("{'address':'192.168.1.1:53','health':'failing'"), stats);
        Assert.Contains(Typed.Json("{'address':'192.168.1.2:53','health':'good','failures':0,'roundTrip':30}"), stats);
    }

    [TestMethod]
    public void The_console_starts_without_a_configuration_and_says_so()
    {
        TestConsole console = new();

        Assert.Contains("There is no config.json", console.Serial(""));
        Assert.Contains("\"file\":\"missing\",\"problem\":null", console.Json("config"));
        Assert.AreEqual(0, console.Rig.Flash.Writes);
    }

    [TestMethod]
    public void A_broken_configuration_is_told_and_leaves_the_boards_defaults()
    {
        TestConsole console = new();
        console.Rig.Flash.Put(FlashFile.Board, Typed.Utf8(Typed.Json("{'console':{'txPin':17}}")));
        console.Rig.Flash.Put(FlashFile.Configuration, Typed.Utf8("{oops"));

        Assert.Contains("config.json: line 1: ", console.Serial(""));
        Assert.Contains("\"txPin\":17", console.Json("config"));
    }

    [TestMethod]
    public void The_users_configuration_wins_over_the_boards()
    {
        TestConsole console = new();
        console.Rig.Flash.Put(FlashFile.Board, Typed.Utf8(Typed.Json("{'sizes':{'cacheEntries':32,'cacheBytes':99}}")));
        console.Rig.Flash.Put(FlashFile.Configuration, Typed.Utf8(Typed.Json("{'sizes':{'cacheEntries':3}}")));

        Assert.Contains("\"cacheEntries\":3,\"cacheBytes\":99", console.Json("config"));
    }

    private static void Expect(TestConsole console, string command, string fields)
    {
        Assert.AreEqual(Typed.Json("{'ok':true," + fields + "}"), console.Json(command));
        Assert.AreEqual(0, console.Status);
    }
}
