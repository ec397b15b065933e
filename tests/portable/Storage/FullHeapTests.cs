using nanoFramework.TestFramework;
using NanoResolver.Platform;
using static NanoResolver.Tests.StarvedFlash;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

/// <summary>Each scenario runs with the first call into the platform throwing, then the second, and so on to the last.</summary>
[TestClass]
public class FullHeapTests
{
    [TestMethod]
    [DataRow("name")]
    [DataRow("absent name")]
    [DataRow("address")]
    [DataRow("alias")]
    [DataRow("domain")]
    [DataRow("walk")]
    [DataRow("name, kept open")]
    [DataRow("export")]
    [DataRow("list aliases")]
    public void Read_is_right_or_says_out_of_memory_and_the_next_one_is_right(string read)
    {
        ReadStarved(SampleStore.Build(), read, Shortage.Passing);
        ReadStarved(SampleStore.InSlotB(SampleStore.Build()), read, Shortage.Lasting);
        ReadStarved(new MemoryFlash(), read, Shortage.Passing);
    }

    [TestMethod]
    [DataRow("add")]
    [DataRow("change")]
    [DataRow("rename")]
    [DataRow("remove")]
    [DataRow("merge")]
    [DataRow("replace")]
    [DataRow("clear")]
    [DataRow("set alias")]
    [DataRow("remove alias")]
    [DataRow("clear aliases")]
    [DataRow("set domain")]
    public void Edit_is_done_or_changes_nothing_and_holds_nothing(string edit)
    {
        for (Shortage shortage = Shortage.Passing; shortage <= Shortage.Late; shortage++)
        {
            EditStarved(SampleStore.Build(), edit, shortage);
            EditStarved(SampleStore.InSlotB(SampleStore.Build()), edit, shortage);
        }
    }

    [TestMethod]
    public void First_edit_ever_and_clearing_full_flash_are_as_safe()
    {
        MemoryFlash full = SampleStore.Build();
        full.Capacity = full.UsedBytes;
        for (Shortage shortage = Shortage.Passing; shortage <= Shortage.Late; shortage++)
        {
            EditStarved(new MemoryFlash(), "add", shortage);
            EditStarved(full, "clear", shortage);
        }
    }

    [TestMethod]
    public void Failed_look_up_leaves_the_question_for_the_next_source()
    {
        StarvedFlash starved = new(SampleStore.Build());
        TestStore store = new(starved);
        for (int calls = 0; calls == 0 || starved.HasFailed; calls++)
        {
            starved.Starve(calls, Shortage.Lasting);
            if (store.Find("plc") == Failure(Reason.OutOfMemory))
            {
                Assert.AreEqual("plc", DnsName.ToText(store.Answer.Data, 0));
                Assert.AreEqual(0, store.Answer.IPv4Count + store.Answer.IPv6Count);
            }
        }
    }

    private static void ReadStarved(MemoryFlash before, string read, Shortage shortage)
    {
        string right = Read(new TestStore(before.Restart()), read, new HostsCursor());
        bool hasFailed = true;
        for (int calls = 0; hasFailed; calls++)
        {
            MemoryFlash flash = before.Restart();
            StarvedFlash starved = new(flash);
            TestStore store = new(starved);
            HostsCursor cursor = new();
            starved.Starve(calls, shortage);
            string found = Read(store, read, cursor);
            hasFailed = starved.HasFailed;
            starved.Feed();

            // A walk that failed has not moved on.
            if (found == right)
            {
                cursor.Rewind();
            }
            else
            {
                Assert.AreEqual(Failure(Reason.OutOfMemory), found, "call " + calls.ToString());
            }

            Assert.AreEqual(right, Read(store, read, cursor), "after call " + calls.ToString());
            cursor.Close();
            Assert.AreEqual(0, flash.OpenFiles, "after call " + calls.ToString());
            Assert.AreEqual(0, flash.Writes);
        }
    }

    private static void EditStarved(MemoryFlash before, string edit, Shortage shortage)
    {
        TestStore whole = new(before.Restart());
        string old = Content(whole);
        Expect(Reason.None, Edit(whole, edit, new StarvedFlash(null)));
        string wanted = Content(whole);
        bool hasFailed = true;
        for (int calls = 0; hasFailed; calls++)
        {
            string where = "call " + calls.ToString();
            MemoryFlash flash = before.Restart();
            StarvedFlash starved = new(flash);
            TestStore store = new(starved);
            starved.Starve(calls, shortage);
            Reason reason = Edit(store, edit, starved);
            hasFailed = starved.HasFailed;
            starved.Feed();

            Assert.AreEqual(0, flash.OpenFiles + starved.Editors, where);
            if (reason != Reason.None)
            {
                Expect(Reason.OutOfMemory, reason, where);
                Assert.AreEqual(old, Content(store), where);
                Expect(Reason.None, Edit(store, edit, starved), where);
            }

            Assert.AreEqual(wanted, Content(new TestStore(flash.Restart())), where);
        }
    }

    private static string Content(TestStore store) => store.Everything() + store.Find("plc");

    private static string Read(TestStore store, string read, HostsCursor cursor)
    {
        cursor.StayOpen = read == "name, kept open";
        return read switch
        {
            "absent name" => store.Find("absent", Slots.Both, cursor),
            "address" => store.Reverse("192.0.2.2", cursor),
            "alias" => store.Alias("mq"),
            "domain" => store.Domain(),
            "walk" => store.Next(cursor),
            "export" => store.Export(),
            "list aliases" => store.Aliases(),
            _ => store.Find("plc", Slots.Both, cursor),
        };
    }

    private static Reason Edit(TestStore store, string edit, StarvedFlash starved) => edit switch
    {
        "add" => store.Hosts.Add("10.0.0.4", "plc"),
        "change" => store.Hosts.Change("192.0.2.1", "hmi"),
        "rename" => store.Hosts.Rename("192.0.2.1", "192.0.2.2"),
        "remove" => store.Hosts.Remove("plc"),
        "merge" => store.Merge(starved.Watch(new MemoryFile("10.0.0.7 one\n10.0.0.7 one\n"))),
        "replace" => store.Merge(starved.Watch(new MemoryFile("10.0.0.7 plc\n")), true),
        "clear" => store.Hosts.Clear(),
        "set alias" => store.AliasTable.Set("db", "db.example.com"),
        "remove alias" => store.AliasTable.Remove("mq"),
        "clear aliases" => store.AliasTable.Clear(),
        _ => store.DomainName.Set("new.example"),
    };
}
