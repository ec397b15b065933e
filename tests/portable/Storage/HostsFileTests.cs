using nanoFramework.TestFramework;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

[TestClass]
public class HostsFileTests
{
    private const string Clean = "10.0.0.1 plc.example.com plc\nfe80::1%lo0 localhost\n";

    [TestMethod]
    [DataRow("\u00EF\u00BB\u00BF10.0.0.1 plc.example.com plc\nfe80::1%lo0 localhost\n")]
    [DataRow("10.0.0.1 plc.example.com plc\r\nfe80::1%lo0 localhost\r\n\u001A")]
    [DataRow("10.0.0.1 plc.example.com plc\rfe80::1%lo0 localhost")]
    [DataRow("\n \t10.0.0.1\t\tplc.example.com. \t plc. \n\f\n\nFE80:0000::0001%lo0\tlocalhost ")]
    [DataRow("# B\u00FCro \u00E9\n10.0.0.1 plc.example.com plc#\u0082\u00A0\u00E2\u0080\nfe80::1%lo0 localhost # 10.0.0.2 x")]
    [DataRow("10.0.0.1\u00C2\u00A0plc.example.com\u00A0plc\u00E2\u0080\u00A8fe80::1%lo0\u00E3\u0080\u0080localhost")]
    [DataRow("10.0.0.1 plc.\u00E2\u0080\u008Bexam\u00C2\u00ADple.com plc\n\u00EF\u00BB\u00BFfe80::1%lo0\u00E2\u0080\u008E localhost\n")]
    [DataRow("! Title: a blocklist\n0.0.0.0 0.0.0.0\n10.0.0.1 plc.example.com plc\n  !10.0.0.2 off\n127.0.0.1 0.0.0.0 # filler\nfe80::1%lo0 localhost\n")]
    public void File_as_editors_and_web_pages_leave_it_gives_the_clean_table(string bytes)
    {
        TestStore store = With(bytes);

        Assert.AreEqual(Clean, store.Export());
        Assert.AreEqual("", store.Skips);
    }

    [TestMethod]
    [DataRow(2, false, true)]
    [DataRow(2, true, true)]
    [DataRow(2, false, false)]
    [DataRow(2, true, false)]
    [DataRow(4, false, true)]
    [DataRow(4, true, true)]
    [DataRow(4, false, false)]
    public void Wide_text_gives_the_clean_table(int width, bool bigEndian, bool marked)
    {
        // Both bytes of the comment's character are line ends in ASCII.
        char[] text = ((marked ? "\uFEFF" : "") + "10.0.0.1\u00A0plc.example.com plc # \u0A0D x\r\nfe80::1%lo0 localhost").ToCharArray();
        byte[] bytes = new byte[text.Length * width];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)(text[i / width] >> 8 * (bigEndian ? width - 1 - i % width : i % width));
        }

        TestStore store = With("");
        Expect(Reason.None, store.Merge(new MemoryFile(bytes)));
        Assert.AreEqual(Clean, store.Export());
        Assert.AreEqual("", store.Skips);
    }

    [TestMethod]
    [DataRow("10.10.1.011 x", (int)Reason.BadAddress)]
    [DataRow("123.123.123 x", (int)Reason.BadAddress)]
    [DataRow("x 10.0.0.5", (int)Reason.BadAddress)]
    [DataRow("<b>", (int)Reason.BadAddress)]
    [DataRow("10.0.0.5", (int)Reason.MissingName)]
    [DataRow("10.0.0.5 #x", (int)Reason.MissingName)]
    [DataRow("10.0.0.5 good a..b good", (int)Reason.EmptyLabel)]
    [DataRow("10.0.0.5 *.example.com", (int)Reason.BadCharacter)]
    [DataRow("10.0.0.5 a,b", (int)Reason.BadCharacter)]
    [DataRow("10.0.0.5 b\u00C3\u00BCro", (int)Reason.NonAsciiName)]
    [DataRow("10.0.0.5 caf\u00E9", (int)Reason.NonAsciiName)]
    [DataRow("10.0.0.5 a 10.0.0.6 b", (int)Reason.NameIsAddress)]
    public void Bad_line_is_skipped_whole_and_reported_by_number_and_cause(string line, int reason)
    {
        TestStore store = With("# plant\r\n10.0.0.1 plc.example.com plc\r\n\r\n" + line + "\nfe80::1%lo0 localhost");

        Assert.AreEqual(Skip(4, (Reason)reason), store.Skips);
        Assert.AreEqual(Clean, store.Export());
    }

    [TestMethod]
    public void Zero_byte_or_an_overlong_name_spoils_only_its_line()
    {
        byte[] bytes = MemoryFile.Latin1("10.0.0.5 a?b\n10.0.0.5 " + new string('a', 300) + "\n" + Clean);
        bytes[10] = 0;
        TestStore store = With("");

        Expect(Reason.None, store.Merge(new MemoryFile(bytes)));
        Assert.AreEqual(Skip(1, Reason.BadCharacter) + Skip(2, Reason.NameTooLong), store.Skips);
        Assert.AreEqual(Clean, store.Export());
    }

    [TestMethod]
    public void Line_appended_in_UTF_16_is_reported_and_the_rest_goes_in()
    {
        MemoryFile file = new(Clean);
        foreach (char c in "10.0.0.5 appended.example.com".ToCharArray())
        {
            file.Write(new byte[] { (byte)c, 0 }, 2);
        }

        TestStore store = With("");
        Expect(Reason.None, store.Merge(file));
        Assert.AreEqual(Skip(3, Reason.BadAddress), store.Skips);
        Assert.AreEqual(Clean, store.Export());
    }

    [TestMethod]
    [DataRow("<!DOCTYPE html>\n<pre>\n10.0.0.9 example\n</pre>\n")]
    [DataRow("{\\rtf1\\ansi\n10.0.0.9 example\n}")]
    [DataRow("address,name\n10.0.0.9,example\n")]
    [DataRow("10.0.0.9 - - [01/Jan/2026] \"GET /\" 200\n")]
    [DataRow("ads.example.com\ntracker.example.com\n")]
    [DataRow("Add\n10.0.0.9 example\nto\nthe\nfile\nand\nthen\nrestart\nthe\ndevice\nby\nhand\nnow\n")]
    [DataRow("\u0089PNG\r\n\u001A\n")]
    public void File_of_another_kind_is_refused_and_changes_nothing_even_with_replace(string bytes)
    {
        TestStore store = With(Clean).Restart();

        Expect(Reason.NotAHostsFile, store.Merge(bytes, true));
        Expect(Reason.NotAHostsFile, store.Merge(bytes));
        Assert.AreEqual(0, store.Flash.Writes);
    }

    [TestMethod]
    public void Archive_that_holds_a_hosts_file_is_refused()
    {
        byte[] bytes = MemoryFile.Latin1("PK\u0003\u0004?hosts\n" + Clean + Clean);
        bytes[4] = 0;

        Expect(Reason.NotAHostsFile, With(Clean).Merge(new MemoryFile(bytes), true));
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(3)]
    [DataRow(64)]
    public void File_of_zeros_is_not_an_empty_hosts_file(int length)
    {
        Expect(Reason.NotAHostsFile, With(Clean).Merge(new MemoryFile(new byte[length]), true));
    }

    [TestMethod]
    public void File_of_comments_alone_is_an_empty_table()
    {
        TestStore store = With(Clean);

        Expect(Reason.None, store.Merge("# 127.0.0.1 localhost\r\n", true));
        Assert.AreEqual("", store.Export());
    }

    [TestMethod]
    public void Line_of_8_KB_goes_in_and_a_longer_one_refuses_the_file()
    {
        string line = "10.0.0.9 " + new string('a', 55);
        while (line.Length < 8192)
        {
            line += " " + new string('b', 63);
        }

        TestStore store = With("\u00EF\u00BB\u00BF" + line + "\r\n");
        Assert.AreEqual(line + "\n", store.Export());

        Expect(Reason.LimitExceeded, store.Merge(Clean + line + "#\n", true));
        Assert.AreEqual(Skip(3, Reason.LimitExceeded), store.Skips);
        Expect(Reason.LimitExceeded, store.Hosts.Rename("10.0.0.9", "10.0.0.10"), "because its export would not merge back");
        Assert.AreEqual(line + "\n", store.Export());
    }

    [TestMethod]
    public void File_over_16_MB_is_refused_unread()
    {
        MemoryFile file = new(Clean) { Length = 16 * 1024 * 1024 + 1 };

        Expect(Reason.LimitExceeded, With("").Merge(file));
        Assert.IsTrue(file.BytesRead <= 2 * Clean.Length);
    }

    [TestMethod]
    public void File_that_ends_before_its_length_changes_nothing()
    {
        TestStore store = With(Clean);

        Expect(Reason.FlashError, store.Merge(new MemoryFile("10.0.0.9 cut") { Length = 500 }, true));
        Assert.AreEqual(Clean, store.Export());
    }

    [TestMethod]
    public void Progress_grows_in_steps_to_100()
    {
        TestStore store = With("");

        Expect(Reason.None, store.Merge(Typical(30)));
        Assert.AreEqual(100, store.Percent);
        Assert.IsTrue(store.ProgressReports > 50);
    }
}
