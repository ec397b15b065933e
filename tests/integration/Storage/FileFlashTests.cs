using NanoResolver.Hal;
using NanoResolver.Platform;
using NanoResolver.Tests;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Integration.Storage;

[TestClass]
public class FileFlashTests
{
    [TestMethod]
    public void Every_file_has_its_documented_name()
    {
        Assert.AreEqual(
            "hosts.a hosts.b hosts.new aliases.a aliases.b aliases.new domain.a domain.b domain.new sort.a sort.b sort.c config.json board.json",
            string.Join(' ', Enum.GetValues<FlashFile>().Select(FileFlash.NameOf)));
    }

    [TestMethod]
    public void Look_ups_do_not_make_the_folder_and_an_edit_leaves_one_slot()
    {
        using ScratchFolder folder = new();
        TestStore store = folder.Open();
        Assert.AreEqual("||", store.Everything());
        Assert.IsFalse(Directory.Exists(folder.Path));

        Expect(Reason.None, store.Merge(Typical(3000)));
        Assert.AreEqual("hosts.a store.lock", folder.Names());
        Expect(Reason.None, store.Hosts.Remove("sensor-7"));
        Assert.AreEqual("hosts.b store.lock", folder.Names());
        Assert.AreEqual($"{NameOf(7)} = {AddressOf(7)}", folder.Open().Find(NameOf(7)));
    }

    [TestMethod]
    public void Edit_that_changes_nothing_touches_no_file()
    {
        using ScratchFolder folder = new();
        Expect(Reason.None, folder.Open().Merge(Typical(5)));
        FileFlash flash = new(folder.Path);
        long before = flash.Changes;

        Expect(Reason.None, folder.Open().Merge(Typical(5), replace: true));
        Assert.AreEqual(before, flash.Changes);
    }

    [TestMethod]
    public void Open_table_sees_each_edit_of_another_owner_of_the_folder()
    {
        using ScratchFolder folder = new();
        TestStore reader = folder.Open();
        TestStore writer = folder.Open();
        HostsCursor cursor = new() { StayOpen = true };
        for (int i = 0; i < 6; i++)
        {
            Assert.AreEqual(Failure(Reason.NameNotFound), reader.Find(NameOf(i), Slots.Both, cursor));
            Expect(Reason.None, writer.Hosts.Add(AddressOf(i), NameOf(i)));
            Assert.AreEqual($"{NameOf(i)} = {AddressOf(i)}", reader.Find(NameOf(i), Slots.Both, cursor));
        }

        cursor.Close();
    }

    [TestMethod]
    public async Task Owners_of_one_folder_lose_no_edit_and_never_read_a_wrong_answer()
    {
        using ScratchFolder folder = new();
        Expect(Reason.None, folder.Open().Hosts.Add("192.0.2.1", "steady"));
        Task writers = Task.WhenAll(Enumerable.Range(0, 3).Select(writer => OnThread(() =>
        {
            TestStore store = folder.Open();
            for (int i = writer * 15; i < writer * 15 + 15; i++)
            {
                Expect(Reason.None, store.Hosts.Add(AddressOf(i), NameOf(i)));
            }
        })));

        await Task.WhenAll(writers, OnThread(() =>
        {
            TestStore store = folder.Open();
            do
            {
                Assert.AreEqual("steady = 192.0.2.1", store.Find("steady"));
                Assert.StartsWith("192.0.2.1 steady\n", store.Export());
            }
            while (!writers.IsCompleted);
        }));
        Assert.AreEqual(46, folder.Open().Export().Count(c => c == '\n'));
    }

    [TestMethod]
    public void Folder_that_cannot_be_made_or_read_is_a_flash_error()
    {
        using ScratchFolder folder = new();
        File.WriteAllText(folder.Path, "a file in the way");
        Expect(Reason.FlashError, folder.Open().Hosts.Add("10.0.0.1", "a"));

        File.Delete(folder.Path);
        Directory.CreateDirectory(Path.Combine(folder.Path, "hosts.a"));
        Assert.AreEqual(Failure(Reason.FlashError), folder.Open().Find("a"));
        Expect(Reason.FlashError, folder.Open().Merge("", replace: true));
    }

    private static Task OnThread(Action work) => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
