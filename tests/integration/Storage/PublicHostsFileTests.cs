using NanoResolver.Tests;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Integration.Storage;

/// <summary>The hosts files that Go and Hickory DNS test with.</summary>
[TestClass]
public class PublicHostsFileTests
{
    [TestMethod]
    [DataRow("go-hosts", 7, "10:109 11:109 ", "odin", "odin = 127.0.0.2 127.0.0.3 ::2")]
    [DataRow("go-hosts", 7, "10:109 11:109 ", "ullrhost", "ullr ullrhost = 127.1.1.2")]
    [DataRow("go-case-hosts", 2, "", "preserveme.LOCAL", "PreserveMe PreserveMe.local = 127.0.0.1 ::1")]
    [DataRow("go-ipv4-hosts", 3, "", "localhost", "localhost = 127.0.0.1 127.0.0.2 127.0.0.3")]
    [DataRow("go-ipv6-hosts", 4, "", "localhost", "localhost = ::1 fe80::1 fe80::2 fe80::3")]
    [DataRow("go-singleline-hosts", 1, "", "odin", "odin = 127.0.0.2")]
    [DataRow("hickory-hosts", 6, "13:521 ", "b.example.com", "a.example.com b.example.com = 10.0.1.111")]
    public void File_gives_its_entries_and_its_export_merges_back(string file, int entries, string skips, string name, string answer)
    {
        string path = ScratchFolder.InCheckout("..", "shared", "data", "hosts", file);
        if (!File.Exists(path))
        {
            Assert.Inconclusive("The public hosts files are not beside the checkout, in ../shared/data/hosts.");
        }

        TestStore store = With("");
        Expect(Reason.None, store.Merge(new MemoryFile(File.ReadAllBytes(path))));

        Assert.AreEqual(entries, store.Added);
        Assert.AreEqual(skips, store.Skips);
        Assert.AreEqual(answer, store.Find(name));
        Assert.AreEqual(store.Export(), With(store.Export()).Export());
    }
}
