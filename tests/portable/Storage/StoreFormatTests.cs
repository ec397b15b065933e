using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class StoreFormatTests
{
    [TestMethod]
    public void Both_runtimes_write_the_bytes_of_the_stored_sample()
    {
        Assert.AreEqual(SampleStore.StoredFingerprint, SampleStore.Fingerprint(SampleStore.Build()));
    }
}
