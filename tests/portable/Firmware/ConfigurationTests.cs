using nanoFramework.TestFramework;
using NanoResolver.Firmware;

namespace NanoResolver.Tests;

[TestClass]
public class ConfigurationTests
{
    private const string Sample = "{\r\n 'version': 1,\r\n 'servers': ['192.0.2.1', '[2001:db8::1]:5353'],\r\n 'search': ['example.com'],\r\n 'timeoutMilliseconds': 1500\r\n}\r\n";

    [TestMethod]
    public void Every_setting_reaches_its_option()
    {
        Configuration configuration = Read("{'dots':2,'hostsFirst':true,'multicast':false,'prefer':'fastest',"
            + "'sizes':{'taskBuffers':3,'maxAddresses':5,'nameBytes':300,'replyBytes':600,'cacheEntries':7,'cacheBytes':900,'addressInfoEntries':9,'addressInfoCalls':2,'concurrentQueries':6},"
            + "'console':{'port':'COM3','baud':9600,'txPin':17,'rxPin':16}}");
        ResolverOptions options = configuration.Options;

        Assert.IsNull(configuration.Problem, configuration.Problem);
        Assert.AreEqual(2, options.Dots);
        Assert.IsTrue(options.HostsFirst);
        Assert.IsFalse(options.Multicast);
        Assert.IsTrue(options.Prefer == ServerPreference.Fastest);
        Assert.AreEqual(3, options.TaskBuffers);
        Assert.AreEqual(5, options.MaxAddresses);
        Assert.AreEqual(300, options.NameBytes);
        Assert.AreEqual(600, options.ReplyBytes);
        Assert.AreEqual(7, options.CacheEntries);
        Assert.AreEqual(900, options.CacheBytes);
        Assert.AreEqual(9, options.AddressInfoEntries);
        Assert.AreEqual(2, options.AddressInfoCalls);
        Assert.AreEqual(6, options.ConcurrentQueries);
        Assert.AreEqual("COM3", configuration.ConsolePort);
        Assert.AreEqual(9600, configuration.ConsoleBaud);
        Assert.AreEqual(17, configuration.ConsoleTxPin);
        Assert.AreEqual(16, configuration.ConsoleRxPin);
    }

    [TestMethod]
    public void Every_encoding_reads_as_the_clean_file()
    {
        string text = Typed.Json(Sample);
        AssertSample(Typed.Utf8(text));
        AssertSample(Typed.Utf8("\uFEFF" + text));
        AssertSample(Typed.Utf16("\uFEFF" + text, bigEndian: false));
        AssertSample(Typed.Utf16("\uFEFF" + text, bigEndian: true));
        AssertSample(Typed.Utf16(text, bigEndian: false));
        AssertSample(Typed.Utf16(text, bigEndian: true));
    }

    [TestMethod]
    public void No_servers_key_follows_the_network_and_an_empty_list_is_flat()
    {
        Assert.IsNull(Read("{}").Options.Servers);
        Assert.IsNull(Read("{'servers':null}").Problem);
        Assert.AreEqual(0, Read("{'servers':[]}").Options.Servers.Length);
    }

    [TestMethod]
    public void A_domain_that_looks_like_a_date_stays_a_domain() =>
        Assert.AreEqual("20240101-120000.example.com", Read("{'search':['20240101-120000.example.com']}").Options.Search[0]);

    [TestMethod]
    public void A_whole_number_may_have_a_point() => Assert.AreEqual(3, Read("{'version':1.0,'dots':3.0}").Options.Dots);

    [TestMethod]
    public void Escapes_are_decoded() =>
        Assert.AreEqual("lan.example", Read("{'s\\u0065arch':['\\u006Can\\u002eexample']}").Options.Search[0]);

    [TestMethod]
    [DataRow("{'sever':[]}", "unknown key 'sever'")]
    [DataRow("{'Servers':[]}", "unknown key 'Servers'")]
    [DataRow("{'':1}", "unknown key ''")]
    [DataRow("{'sizes':{'cache':1}}", "unknown key 'sizes.cache'")]
    [DataRow("{'sizes\\/cacheEntries':1}", "unknown key 'sizes?cacheEntries'")]
    [DataRow("{'wifi':{'password':'secret'}}", "unknown key 'wifi'")]
    [DataRow("{'20240101T120000Zabc':1}", "unknown key '20240101T120000Zabc'")]
    [DataRow("{'a\\u001b[2J':1}", "unknown key 'a?[2J'")]
    [DataRow("{'z':1,'a':2}", "unknown key 'z'. config.json: unknown key 'a'")]
    [DataRow("{'version':2,'dots':3}", "'version' must be the number 1")]
    [DataRow("{'multicast':'yes'}", "'multicast' must be true or false")]
    [DataRow("{'sizes':[]}", "'sizes' must be an object")]
    [DataRow("{'console':{'port':'COM1'}}", "'console.port' must be 'COM2' or 'COM3'")]
    [DataRow("{'console':{'txPin':5}}", "'console.txPin' and 'console.rxPin' must differ")]
    [DataRow("", "line 1: the file ends too early")]
    [DataRow("[]", "line 1: expected `{`")]
    [DataRow("{'dots':1", "line 1: the file ends too early")]
    [DataRow("{'multicast':tr", "line 1: the file ends too early")]
    [DataRow("{'dots':1\r\n'multicast':true}", "line 2: expected `,` or `}`")]
    [DataRow("{\r'dots':1,\r,}", "line 3: expected a key in double quotes")]
    [DataRow("{`dots`:1}", "line 1: expected a key in double quotes")]
    [DataRow("{'search':[lan]}", "line 1: expected a value (text goes in double quotes)")]
    [DataRow("{}\n/* note\n", "line 2: a comment has no closing */")]
    [DataRow("{'prefer':'last'}", "'prefer' must be 'first' or 'fastest'")]
    [DataRow("{'sizes.cacheEntries':1}", "unknown key 'sizes.cacheEntries'")]
    [DataRow("{'dots':1,\n'dots':2}", "line 2: 'dots' is given twice")]
    [DataRow("{'a\\x':1}", "line 1: a bad escape")]
    [DataRow("{}\n{}", "line 2: text after the last `}`")]
    [DataRow("{'a':[[[[[[[1]]]]]]]}", "unknown key 'a'")]
    [DataRow("{'a':[[[[[[[[1]]]]]]]]}", "line 1: more than 8 levels deep")]
    public void A_mistake_is_named(string json, string problem) =>
        Assert.AreEqual("config.json: " + Typed.Json(problem) + ".", Read(json).Problem);

    [TestMethod]
    [DataRow("timeoutMilliseconds", "0")]
    [DataRow("timeoutMilliseconds", "-5")]
    [DataRow("timeoutMilliseconds", "1.5")]
    [DataRow("timeoutMilliseconds", "1e3")]
    [DataRow("timeoutMilliseconds", "99999999999999999999999")]
    [DataRow("timeoutMilliseconds", "'4000'")]
    [DataRow("timeoutMilliseconds", "null")]
    [DataRow("dots", "{'a':1}")]
    [DataRow("servers", "'192.0.2.1'")]
    [DataRow("servers", "['dns.example.com']")]
    [DataRow("servers", "['192.0.2.1',null]")]
    [DataRow("servers", "[['192.0.2.1']]")]
    [DataRow("servers", "[{'a':[[]]}]")]
    [DataRow("servers", "['192.0.2.1','192.0.2.2','192.0.2.3','192.0.2.4','192.0.2.5']")]
    [DataRow("search", "['a..b']")]
    [DataRow("search", "['b\u00fccher.example']")]
    [DataRow("search", "['a\\u0000b']")]
    [DataRow("search", "[1]")]
    public void A_bad_value_is_named_and_costs_no_other_setting(string key, string value)
    {
        Configuration configuration = Read("{'hostsFirst':true,'" + key + "':" + value + ",'multicast':false}");

        Assert.IsTrue(configuration.Problem.StartsWith("config.json: \"" + key + "\" must be "), configuration.Problem);
        Assert.IsTrue(configuration.Options.HostsFirst);
        Assert.IsFalse(configuration.Options.Multicast);
        Assert.AreEqual(4000, configuration.Options.TimeoutMilliseconds);
        Assert.IsNull(configuration.Options.Servers);
        Assert.IsNull(configuration.Options.Validate());
    }

    [TestMethod]
    [DataRow("// plant 2\r{'dots':3, // was 1\r'search':['lan']}// end")]
    [DataRow("/* a\n* 'b' } **/{'dots'/**/:/***/3/* 4 */,'search':[/*'old',*/'lan']}")]
    [DataRow("# plant 2\n{'dots':3# was 1\n,'search':['lan']}")]
    [DataRow("{'dots':3,'search':['lan',],'sizes':{'taskBuffers':2,},}")]
    [DataRow("{'dots':3,'search':['lan'], // 'hostsFirst':true\n}")]
    [DataRow("{\u00A0'dots':3,'search':['lan']}\r\n\u001a")]
    public void Comments_and_trailing_commas_are_no_mistakes(string json)
    {
        Configuration configuration = Read(json);

        Assert.IsNull(configuration.Problem, configuration.Problem);
        Assert.AreEqual(3, configuration.Options.Dots);
        Assert.AreEqual(1, configuration.Options.Search.Length);
        Assert.AreEqual("lan", configuration.Options.Search[0]);
    }

    [TestMethod]
    public void A_comment_mark_inside_a_string_is_text() =>
        Assert.AreEqual(Typed.Json("config.json: unknown key 'a//b/*#'."), Read("{'a//b/*#':1,'dots':3}").Problem);

    [TestMethod]
    [DataRow("'timeoutMilliseconds':900", 900)]
    [DataRow("'timeoutMilliseconds':900;", 4000)]
    [DataRow("'timeoutMilliseconds':900,,", 900)]
    [DataRow("'timeoutMilliseconds' 900,", 900)]
    [DataRow("'timeoutMilliseconds'=900,", 4000)]
    [DataRow("'timeoutMilliseconds':,", 4000)]
    [DataRow("timeoutMilliseconds:900,", 900)]
    [DataRow("`timeoutMilliseconds`:900,", 900)]
    [DataRow("\u201CtimeoutMilliseconds\u201D:900,", 900)]
    [DataRow("'timeoutMilliseconds':1,'timeoutMilliseconds':900,", 900)]
    [DataRow("'timeoutMilliseconds':2,500,", 4000)]
    [DataRow("'timeoutMilliseconds':2 500,", 4000)]
    [DataRow("'multicast':False,", 4000)]
    [DataRow("'search':[lan],", 4000)]
    [DataRow("'search':['lan],", 4000)]
    [DataRow("'search':['a\\x'],", 4000)]
    [DataRow("'version':'1',", 4000)]
    [DataRow("remember to change this", 4000)]
    [DataRow("/ one slash", 4000)]
    public void One_slip_is_reported_and_costs_no_other_line(string slip, int timeout)
    {
        Configuration configuration = Read("{\n'hostsFirst':true,\n" + slip + "\n'dots':3\n}");

        Assert.IsNotNull(configuration.Problem);
        Assert.IsTrue(configuration.Options.HostsFirst);
        Assert.AreEqual(3, configuration.Options.Dots);
        Assert.AreEqual(timeout, configuration.Options.TimeoutMilliseconds);
        Assert.IsNull(configuration.Options.Search);
    }

    [TestMethod]
    [DataRow("'dots':3\n")]
    [DataRow("My settings\n{'dots':3}")]
    [DataRow("{'dots':3}}")]
    [DataRow("{'dots':3,'timeoutMilliseconds':15")]
    [DataRow("{'dots':3,'servers':['192.0.2.1',")]
    public void A_file_with_a_bad_start_or_end_keeps_its_whole_settings(string json)
    {
        Configuration configuration = Read(json);

        Assert.IsNotNull(configuration.Problem);
        Assert.AreEqual(3, configuration.Options.Dots);
        Assert.AreEqual(4000, configuration.Options.TimeoutMilliseconds);
        Assert.IsNull(configuration.Options.Servers);
    }

    [TestMethod]
    public void A_long_string_costs_no_other_setting() => Assert.AreEqual(3, Read("{'note':'" + Check.NameOf(400) + "','dots':3}").Options.Dots);

    [TestMethod]
    public void Clashing_pins_leave_the_earlier_ones() =>
        Assert.AreEqual(17, Read("{'console':{'txPin':17}}").Apply("config.json", Typed.Utf8(Typed.Json("{'console':{'txPin':5}}"))).ConsoleTxPin);

    [TestMethod]
    public void Any_damage_leaves_valid_options()
    {
        SeededRandom random = new(3);
        byte[] marks = Typed.Utf8("{}[]:,\"'\\/*#\n 09-x");
        for (int round = 0; round < 150; round++)
        {
            byte[] file = Typed.Utf8(Typed.Json(Sample));
            file[random.Next() % file.Length] = marks[random.Next() % marks.Length];
            file[random.Next() % file.Length] = marks[random.Next() % marks.Length];

            Assert.IsNull(new Configuration().Apply("config.json", file).Options.Validate());
        }
    }

    [TestMethod]
    [DataRow("taskBuffers", 1, 64)]
    [DataRow("maxAddresses", 1, 128)]
    [DataRow("nameBytes", 256, 4096)]
    [DataRow("replyBytes", 512, 1232)]
    [DataRow("cacheEntries", 0, 1024)]
    [DataRow("cacheBytes", 0, 65535)]
    [DataRow("addressInfoEntries", 0, 255)]
    [DataRow("addressInfoCalls", 0, 64)]
    [DataRow("concurrentQueries", 0, 64)]
    public void A_size_is_taken_within_the_resolvers_range_only(string key, int least, int most)
    {
        foreach (int value in new[] { least - 1, least, most, most + 1 })
        {
            Configuration configuration = Read("{'sizes':{'" + key + "':" + value.ToString() + "}}");

            Assert.AreEqual(value == least || value == most, configuration.Problem == null);
            Assert.IsNull(configuration.Options.Validate());
        }
    }

    [TestMethod]
    public void Nothing_is_used_from_a_newer_version() => Assert.AreEqual(1, Read("{'dots':3,'version':2}").Options.Dots);

    [TestMethod]
    public void A_file_may_have_8_KB_and_no_more()
    {
        Assert.IsNull(Read("{}".PadRight(8192)).Problem);
        Assert.AreEqual("config.json: the file is over 8 KB.", Read("{}".PadRight(8193)).Problem);
    }

    [TestMethod]
    public void Every_cut_of_a_file_is_reported_by_line()
    {
        string text = Typed.Json("{'search':['a\\u0062'],'sizes':{'taskBuffers':12},'multicast':false}");
        for (int length = 1; length < text.Length; length++)
        {
            Assert.AreEqual("config.json: line 1: the file ends too early.", Read(text.Substring(0, length)).Problem);
        }
    }

    private static Configuration Read(string json) => new Configuration().Apply("config.json", Typed.Utf8(Typed.Json(json)));

    private static void AssertSample(byte[] file)
    {
        Configuration configuration = new Configuration().Apply("config.json", file);
        Assert.IsNull(configuration.Problem, configuration.Problem);
        Assert.AreEqual("[2001:db8::1]:5353", configuration.Options.Servers[1].ToString());
        Assert.AreEqual("example.com", configuration.Options.Search[0]);
        Assert.AreEqual(1500, configuration.Options.TimeoutMilliseconds);
    }
}
