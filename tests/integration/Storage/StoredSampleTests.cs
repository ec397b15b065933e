using NanoResolver.Hal;
using NanoResolver.Platform;
using NanoResolver.Tests;

namespace NanoResolver.Integration.Storage;

/// <summary>Devices in the field hold these bytes. If a test here fails, the format needs a new version, not a new sample.</summary>
[TestClass]
public class StoredSampleTests
{
    private static readonly string Folder = ScratchFolder.InCheckout("tests", "integration", "Storage", "format-1");

    [TestMethod]
    public void Sample_of_format_1_opens()
    {
        TestStore store = new(new FileFlash(Folder));

        Assert.AreEqual(SampleStore.Everything, store.Everything());
        Assert.AreEqual("plc.example.com plc = 192.0.2.1 fe80::1", store.Find("PLC"));
        Assert.AreEqual("HMI.example.com", store.Reverse("192.0.2.2"));
        Assert.AreEqual("broker.example.com", store.Alias("mq"));
    }

    [TestMethod]
    public void Sample_has_the_fingerprint_that_the_portable_test_expects()
    {
        MemoryFlash flash = new();
        foreach (FlashFile file in new[] { FlashFile.HostsA, FlashFile.AliasesA, FlashFile.DomainA })
        {
            flash.Put(file, File.ReadAllBytes(Path.Combine(Folder, FileFlash.NameOf(file))));
        }

        Assert.AreEqual(SampleStore.StoredFingerprint, SampleStore.Fingerprint(flash));
    }

    [TestMethod]
    public void Table_with_wide_keys_keeps_its_bytes_too()
    {
        TestStore store = TestStore.With("");
        TestStore.Expect(Reason.None, store.Merge(TestStore.Typical(5000)));

        Assert.AreEqual(2973399, SampleStore.Fingerprint(store.Flash));
    }
}
