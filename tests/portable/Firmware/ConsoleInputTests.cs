using System;
using nanoFramework.TestFramework;
using NanoResolver.Firmware;

namespace NanoResolver.Tests;

[TestClass]
public class ConsoleInputTests
{
    private const string Ok = "{\"ok\":true}\n";

    [TestMethod]
    [DataRow("flush\nflush\n")]
    [DataRow("flush\r\nflush\r\n")]
    [DataRow("flush\rflush")]
    [DataRow("\uFEFFflush\n\n \t\r\n# it's a comment\n\t FLUSH \u00A0\n")]
    [DataRow("flush\r\nflush\r\n\u001a")]
    public void Each_command_gets_one_line_however_lines_end(string script) => Assert.AreEqual(Ok + Ok, new TestConsole().Pipe(Typed.Utf8(script)));

    [TestMethod]
    public void A_UTF16_script_reads_as_a_UTF8_one()
    {
        Assert.AreEqual(Ok + Ok, new TestConsole().Pipe(Typed.Utf16("\uFEFFflush\r\nflush\r\n", bigEndian: false)));
        Assert.AreEqual(Ok + Ok, new TestConsole().Pipe(Typed.Utf16("\uFEFFflush\r\nflush\r\n", bigEndian: true)));
    }

    [TestMethod]
    public void No_part_of_an_overlong_line_is_run()
    {
        TestConsole console = new();
        string[] replies = console.Pipe(Typed.Utf8("hosts add 192.0.2.1 a".PadRight(4200) + "flush\nhosts list\n")).Split('\n');

        Assert.Contains("The line is too long", replies[0]);
        Assert.AreEqual(Typed.Json("{'ok':true,'entries':[]}"), replies[1]);
    }

    [TestMethod]
    public void A_line_may_have_4096_characters_and_no_more()
    {
        Assert.AreEqual(Ok, new TestConsole().Pipe(Typed.Utf8("flush".PadRight(4096))));
        Assert.Contains("too long", new TestConsole().Pipe(Typed.Utf8("flush".PadRight(4097))));
    }

    [TestMethod]
    public void A_NUL_does_not_cut_a_command_short()
    {
        byte[] script = Typed.Utf8("setdomainname a?b\ngetdomainname\n");
        script[15] = 0;
        string[] replies = new TestConsole().Pipe(script).Split('\n');

        Assert.Contains("control character", replies[0]);
        Assert.AreEqual(Typed.Json("{'ok':true,'name':''}"), replies[1]);
    }

    [TestMethod]
    public void Bytes_that_are_not_UTF8_spoil_only_their_own_line()
    {
        byte[] script = Typed.Utf8("x???\nflush\n");
        script[1] = 0xFF;
        script[2] = 0xC0;
        script[3] = 0xE2;
        string output = new TestConsole().Pipe(script);

        Assert.Contains("x\\ufffd\\ufffd\\ufffd", output);
        Assert.IsTrue(output.EndsWith("}\n" + Ok), output);
    }

    [TestMethod]
    public void Random_bytes_get_only_whole_JSON_lines()
    {
        SeededRandom random = new(7);
        byte[] noise = new byte[1500];
        for (int i = 0; i < noise.Length; i++)
        {
            noise[i] = (byte)(i % 40 == 39 ? '\n' : random.Next());
        }

        string[] replies = new TestConsole().Pipe(noise).Trim().Split('\n');

        Assert.IsTrue(replies.Length > 30);
        foreach (string reply in replies)
        {
            Assert.IsTrue(reply.StartsWith("{\"ok\":false,\"error\":\"EINVAL\"") && reply.EndsWith("}"), reply);
        }
    }

    [TestMethod]
    [DataRow("", "An argument is missing.", "gethostbyname")]
    [DataRow("a b", "Unexpected argument 'b'.", "gethostbyname")]
    [DataRow("a --fast", "Unknown option --fast.", "gethostbyname")]
    [DataRow("a --family", "--family needs a value.", "gethostbyname")]
    [DataRow("a --family inet --family=inet6", "--family is given twice.", "gethostbyname")]
    [DataRow("a --family ipx", "Bad value for --family: 'ipx'.", "getaddrinfo")]
    [DataRow("a --flags all,none", "Bad value for --flags: 'none'.", "getaddrinfo")]
    [DataRow("a --protocol 99999999999999999999", "Bad value for --protocol: '99999999999999999999'.", "getaddrinfo")]
    [DataRow("\"a b", "A quoted word must end with its quote.", "gethostbyname")]
    [DataRow("a MX", "Unknown record type 'MX'.", "query")]
    [DataRow("--trace", "Only a command that looks a name up takes --trace.", "stats")]
    [DataRow("2", "Give 0 or 1.", "sethostent")]
    [DataRow("192.0.2.1", "An argument is missing.", "hosts add")]
    [DataRow("", "Unknown command 'nslookup'.", "nslookup")]
    public void Bad_usage_is_status_2_and_still_JSON(string arguments, string message, string command)
    {
        TestConsole console = new();
        Assert.Contains(Typed.Json("{'ok':false,'error':'EINVAL','reason':'Usage','message':'") + message + "\"", console.Json(command + " " + arguments));
        Assert.AreEqual(2, console.Status);
    }

    [TestMethod]
    [DataRow("gethostbynmae a", "gethostbyname")]
    [DataRow("gethostbyadr a", "gethostbyaddr")]
    [DataRow("getaddr a", "getaddrinfo")]
    [DataRow("host list", "hosts")]
    [DataRow("hlep", "help")]
    [DataRow("help qeury", "query")]
    [DataRow("stast --trace", "stats")]
    [DataRow("hosts lsit", "list")]
    [DataRow("alias remvoe a", "remove")]
    [DataRow("gethostbyname a --famly=inet6", "--family")]
    [DataRow("gethostbyname a --Trace", "--trace")]
    [DataRow("gethostbyname a -trace", "--trace")]
    [DataRow("hosts merge a --repalce", "--replace")]
    [DataRow("setdomainname a --until", "--until-reboot")]
    [DataRow("getaddrinfo a --flags all,cannonname", "canonname")]
    public void A_mistyped_word_suggests_the_nearest(string command, string word)
    {
        TestConsole console = new();

        Assert.Contains(" Did you mean '" + word + "'?", console.Text(command));
        Assert.AreEqual(2, console.Status);
    }

    [TestMethod]
    [DataRow("reboot")]
    [DataRow("x")]
    [DataRow("stats --family")]
    [DataRow("hosts ''")]
    [DataRow("stats ---")]
    public void Nothing_is_suggested_when_nothing_is_near(string command)
    {
        TestConsole console = new();

        Assert.IsTrue(console.Text(command).IndexOf("Did you mean") < 0);
        Assert.AreEqual(2, console.Status);
    }

    [TestMethod]
    public void Quotes_keep_spaces_and_backslashes_are_plain()
    {
        System.Collections.ArrayList words = Arguments.Split("a \"I:\\my hosts\" 'say \"x\"' o'clock \"\"");

        Assert.AreEqual(5, words.Count);
        Assert.AreEqual("I:\\my hosts", (string)words[1]);
        Assert.AreEqual("say \"x\"", (string)words[2]);
        Assert.AreEqual("o'clock", (string)words[3]);
        Assert.AreEqual("", (string)words[4]);
    }

    [TestMethod]
    public void Words_after_two_dashes_are_not_options() =>
        Assert.Contains("\"error\":\"HOST_NOT_FOUND\"", new TestConsole().Json("gethostbyname -- --help"));

    [TestMethod]
    public void Other_peoples_text_stays_text()
    {
        TestConsole console = new();

        Assert.Contains("'\\u00e9\\\"\\\\\\u2028\\ud83d\\ude00'", console.Json("'\u00e9\"\\\u2028\U0001F600'"));
        Assert.Contains("'\u00e9\\u009b\\u202e\u20ac'", console.Text("\u00e9\u009b\u202e\u20ac"));
    }

    [TestMethod]
    public void The_console_outlives_a_command_that_throws()
    {
        TestConsole console = new();
        console.Board.ConnectThrows = new InvalidOperationException("Broken.");

        Assert.AreEqual(
            Typed.Json("{'ok':false,'error':'EIO','reason':'InternalError','message':'Broken.'}\n") + Ok,
            console.Pipe(Typed.Utf8("connect a 80\nflush\n")));
    }

    [TestMethod]
    public void Exit_ends_a_script() => Assert.AreEqual(Ok, new TestConsole().Pipe(Typed.Utf8("exit\nflush\n")));

    [TestMethod]
    public void A_serial_console_echoes_edits_and_ends_lines_with_CRLF()
    {
        string output = new TestConsole().Serial("fluu\u007fsh\u001b[A\r\noops\u0003");

        Assert.IsTrue(output.EndsWith("\r\n> fluu\b \bsh\r\nok\r\n> oops\r\n> "), output);
    }

    [TestMethod]
    public void Json_on_silences_a_serial_consoles_prompt_and_echo()
    {
        string output = new TestConsole().Serial("json on\rflush\r");

        Assert.IsTrue(output.EndsWith("> json on\r\n{\"ok\":true}\r\n{\"ok\":true}\r\n"), output);
    }

    [TestMethod]
    public void A_serial_console_cannot_be_ended()
    {
        string output = new TestConsole().Serial("exit\r\u001aflush\r");

        Assert.IsTrue(output.EndsWith("> flush\r\nok\r\n> "), output);
    }

    [TestMethod]
    public void Every_command_in_help_exists()
    {
        TestConsole console = new();
        foreach (string line in console.Text("help").Split('\n'))
        {
            if (line.Length > 2 && line[2] != ' ')
            {
                Assert.IsTrue(console.Json(line.Trim().Split(' ')[0] + " --bad").IndexOf("Unknown command") < 0, line);
            }
        }
    }
}
