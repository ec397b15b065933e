using NanoResolver.Esp32;

namespace NanoResolver.Integration;

[TestClass]
public sealed class DraftFileTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("nanoresolver-draft-");

    private string Target => Path.Combine(_folder.FullName, "hosts.txt");

    public void Dispose() => _folder.Delete(recursive: true);

    [TestMethod]
    [DataRow(false, "old")]
    [DataRow(true, "new")]
    public void File_changes_only_when_the_draft_is_committed(bool commits, string content)
    {
        File.WriteAllText(Target, "old");
        using (DraftFile draft = new(Target))
        {
            draft.Write("new"u8.ToArray(), 3);
            Assert.IsTrue(!commits || draft.Commit());
        }

        Assert.AreEqual(content, File.ReadAllText(_folder.GetFiles().Single().FullName));
    }

    [TestMethod]
    public void File_that_had_stepped_aside_at_a_power_cut_comes_back()
    {
        File.WriteAllText(Target + ".old", "old");
        File.WriteAllText(Target + ".new", "new");

        DraftFile.Recover(Target);

        Assert.AreEqual("old", File.ReadAllText(Target));
    }
}
