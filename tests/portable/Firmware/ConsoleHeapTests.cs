using nanoFramework.TestFramework;
using NanoResolver.Firmware;

namespace NanoResolver.Tests;

/// <summary>Each scenario runs with the first call into the platform failing, then the second, and so on to the last.</summary>
[TestClass]
public class ConsoleHeapTests
{
    private const string SaysSo = "\"reason\":\"OutOfMemory\"";

    [TestMethod]
    public void A_passing_shortage_on_the_serial_line_loses_no_byte_either_way()
    {
        const string Keys = "setdomainname a\rhelp \u20ac\r";
        string expected = new TestConsole().Serial(Keys);
        HeapFault fault = new();
        for (int calls = 0; calls == 0 || fault.HasFailed; calls++)
        {
            TestConsole console = new();
            console.Board.BeforeCall = fault.Allocate;
            fault.Begin(calls, 1);

            Assert.AreEqual(expected, console.Serial(Keys));
        }
    }

    [TestMethod]
    public void No_part_of_a_line_runs_if_memory_ran_out_while_it_was_typed()
    {
        HeapFault fault = new();
        int refusals = 0;
        for (int calls = 0; calls == 0 || fault.HasFailed; calls++)
        {
            TestConsole console = new();
            console.Board.BeforeCall = fault.Allocate;
            fault.Begin(calls, Output.Attempts);
            bool isRefused = console.Serial("setdomainname abc\r").IndexOf(Reason.OutOfMemory.ToMessage()) >= 0;
            fault.End();

            string name = console.Json("getdomainname");
            Assert.IsTrue(name.EndsWith("\"abc\"}") || (isRefused && name.EndsWith("\"\"}")), name);
            refusals += isRefused ? 1 : 0;
        }

        Assert.IsTrue(refusals > 0);
    }

    [TestMethod]
    [DataRow("hosts list")]
    [DataRow("config")]
    [DataRow("help hosts")]
    [DataRow("gethostbyname missing.test --trace")]
    [DataRow("connect 192.0.2.1 80")]
    public void A_reply_that_is_broken_off_is_still_one_JSON_object(string command)
    {
        TestConsole console = new(servers: 1);
        console.Json("hosts add 192.0.2.1 " + Check.NameOf(250) + " b\nhosts add 192.0.2.2 " + Check.NameOf(240) + " c " + Check.NameOf(230));
        string expected = console.Json("flush\n" + command + "\nflush");
        HeapFault fault = new();
        console.Board.BeforeCall = fault.Allocate;
        for (int calls = 0; calls == 0 || fault.HasFailed; calls++)
        {
            fault.Begin(calls, Output.Attempts);
            string output = console.Json("flush\n" + command + "\nflush");

            Assert.AreEqual(3, output.Split('\n').Length, output);
            AssertIsJson(output.Split('\n')[1]);
            Assert.IsTrue(output == expected || output.IndexOf(SaysSo) >= 0, output);
            Assert.IsTrue(output.EndsWith("\n{\"ok\":true}"), output);
        }
    }

    private static void AssertIsJson(string line)
    {
        // A late failure gives its fields again, which the reader would report in place of any real mistake.
        int last = line.LastIndexOf("\"ok\":");
        JsonReader reader = new(Typed.Utf8(line.Substring(0, last) + "\"last\":{" + line.Substring(last) + "}"));
        Assert.AreEqual(0, reader.Mistakes.Count, line);
    }
}
