using nanoFramework.TestFramework;
using NanoResolver.Firmware;

namespace NanoResolver.Tests;

/// <summary>The commands of the hosts table lose nothing, and say what they removed.</summary>
[TestClass]
public class HostsCommandTests
{
    private const string TwoEntries = "hosts add 192.0.2.1 a b\nhosts add fe80::1%eth0 c";

    [TestMethod]
    public void Export_to_a_dash_shows_the_file_alone()
    {
        TestConsole console = new();
        Assert.AreEqual("", console.Text("hosts export -"));
        console.Json(TwoEntries);

        Assert.AreEqual("192.0.2.1 a b\nfe80::1%eth0 c\n", console.Text("hosts export -"));
        Assert.AreEqual(Typed.Json("{'ok':true,'text':'192.0.2.1 a b\\nfe80::1%eth0 c\\n','exported':2}"), console.Json("hosts export -"));
        Assert.IsNull(console.Board.File);
    }

    [TestMethod]
    public void Replacing_and_clearing_say_how_many_entries_they_removed()
    {
        TestConsole console = new();
        console.Board.File = Typed.Utf8("# nothing\n");
        console.Json(TwoEntries);
        Assert.AreEqual("added      0\nremoved    2\nskipped    0\n", console.Text("hosts merge 'my hosts' --replace"));

        console.Json(TwoEntries);
        console.Json("hosts clear a");
        Assert.AreEqual(2, console.Status);
        Assert.AreEqual(Typed.Json("{'ok':true,'removed':2}"), console.Json("hosts clear"));
        Assert.AreEqual("", console.Text("hosts export -"));
    }

    [TestMethod]
    public void Full_flash_names_the_way_out_and_it_works()
    {
        TestConsole console = new();
        console.Json(TwoEntries);
        console.Rig.Flash.Capacity = console.Rig.Flash.UsedBytes;

        Assert.Contains("'hosts clear'", Reason.FlashFull.ToMessage());
        Assert.Contains(Reason.FlashFull.ToMessage(), console.Json("hosts remove c"));
        Assert.AreEqual(Typed.Json("{'ok':true,'removed':2}"), console.Json("hosts clear"));
        Assert.AreEqual(Typed.Json("{'ok':true}"), console.Json("hosts add 192.0.2.1 a"));
    }

    [TestMethod]
    public void Line_over_the_limit_is_named_with_that_limit()
    {
        TestConsole console = new();
        console.Board.File = Typed.Utf8("192.0.2.1 a\n\n192.0.2.2 b #".PadRight(8300, 'x'));

        Assert.Contains(Typed.Json("'reason':'LimitExceeded','message':'Line 3 is over the limit of 8,192 bytes a line.'"), console.Json("hosts merge 'my hosts'"));
    }

    [TestMethod]
    [DataRow("hosts list")]
    [DataRow("hosts export -")]
    [DataRow("hosts export 'my hosts'")]
    [DataRow("hosts merge 'my hosts'")]
    [DataRow("hosts clear")]
    [DataRow("alias list")]
    [DataRow("getdomainname")]
    public void Command_on_a_full_heap_works_or_says_so_and_then_works(string command)
    {
        string right = Run(Start(new StarvedFlash(SampleStore.Build()), out FakeBoard board), board, command);
        bool hasFailed = true;
        for (int calls = 0; hasFailed; calls++)
        {
            MemoryFlash flash = SampleStore.Build();
            StarvedFlash starved = new(flash);
            Appliance appliance = Start(starved, out board);
            starved.Starve(calls, StarvedFlash.Shortage.Lasting);
            string reply = Run(appliance, board, command);
            hasFailed = starved.HasFailed;
            starved.Feed();

            Assert.AreEqual(0, flash.OpenFiles + starved.Editors);
            if (reply != right)
            {
                Assert.Contains("\"reason\":\"OutOfMemory\"", reply);
                Assert.AreEqual(right, Run(appliance, board, command));
            }
        }
    }

    private static Appliance Start(StarvedFlash flash, out FakeBoard board)
    {
        Rig rig = new(servers: 0);
        board = new FakeBoard { File = Typed.Utf8("10.0.0.1 new\nbad\n") };
        return new Appliance(new Resolver(rig.Options, rig.Network, flash, rig.Clock, rig.Random), Configuration.Load(rig.Flash), board) { Json = true };
    }

    private static string Run(Appliance appliance, FakeBoard board, string command)
    {
        board.Feed(Typed.Utf8(command));
        appliance.Serve(ConsoleMode.Script);
        return board.TakeOutput();
    }
}
