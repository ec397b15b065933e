using nanoFramework.TestFramework;
using NanoResolver.Platform;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

[TestClass]
public class DomainNameTests
{
    [TestMethod]
    public void Name_is_empty_until_set_survives_a_restart_and_can_be_cleared()
    {
        TestStore store = With("");
        Assert.AreEqual("", store.Domain());

        Expect(Reason.None, store.DomainName.Set("Plant.example."));
        Assert.AreEqual("Plant.example.", store.Restart().Domain());
        Expect(Reason.None, store.DomainName.Set("plant.example."));
        Assert.AreEqual("plant.example.", store.Domain());
        Expect(Reason.None, store.DomainName.Set(""));
        Assert.AreEqual("", store.Restart().Domain());
    }

    [TestMethod]
    public void Name_until_reboot_stays_in_RAM_until_another_is_stored()
    {
        TestStore store = With("");
        Expect(Reason.None, store.DomainName.Set("stored"));
        store = store.Restart();

        Expect(Reason.None, store.DomainName.Set("passing", untilReboot: true));
        Assert.AreEqual("passing", store.Domain());
        Assert.AreEqual(0, store.Flash.Writes);
        Assert.AreEqual("stored", store.Restart().Domain());

        store.Flash.Capacity = 0;
        Expect(Reason.FlashFull, store.DomainName.Set("other"));
        Assert.AreEqual("passing", store.Domain());
        Expect(Reason.None, store.DomainName.Set("stored"));
        Assert.AreEqual("stored", store.Domain());
    }

    [TestMethod]
    public void Name_has_at_most_255_printable_characters()
    {
        TestStore store = With("");

        Expect(Reason.None, store.DomainName.Set(new string('d', 255)));
        Expect(Reason.BadDomainName, store.DomainName.Set(new string('d', 256)));
        Expect(Reason.BadDomainName, store.DomainName.Set("a\nb", untilReboot: true));
        Expect(Reason.BadDomainName, store.DomainName.Set("b\u00FCro"));
        Expect(Reason.BadBuffer, store.DomainName.Set(null));
        Assert.AreEqual(new string('d', 255), store.Domain());
    }

    [TestMethod]
    [DataRow(6, "plant0??")]
    [DataRow(8, "plant0??")]
    [DataRow(5, "plant???")]
    [DataRow(2, "pl??????")]
    [DataRow(0, "????????")]
    public void Buffer_is_terminated_if_there_is_room_and_else_cut(int length, string expected)
    {
        DomainName domain = With("").DomainName;
        Expect(Reason.None, domain.Set("plant"));
        byte[] buffer = MemoryFile.Latin1("????????");

        Expect(Reason.None, domain.Get(buffer, length));
        for (int i = 0; i < buffer.Length; i++)
        {
            Assert.AreEqual(expected[i] == '0' ? 0 : (int)expected[i], (int)buffer[i]);
        }
    }

    [TestMethod]
    public void Each_failure_has_its_classic_code()
    {
        TestStore store = With("");
        DomainName domain = store.DomainName;
        byte[] buffer = new byte[8];

        AssertCode(ReturnCode.Fault, domain.Get(null, 0));
        AssertCode(ReturnCode.Fault, domain.Get(buffer, 9));
        AssertCode(ReturnCode.InvalidArgument, domain.Get(buffer, -1));
        store.Flash.FailReads = true;
        AssertCode(ReturnCode.IOError, domain.Get(buffer, 8));
        store.Flash.FailReads = false;
        store.Flash.Put(FlashFile.DomainA, MemoryFile.Latin1("NRST\u0002\u0006"));
        AssertCode(ReturnCode.Unknown, domain.Get(buffer, 8));
    }

    [TestMethod]
    public void Damaged_name_is_EIO_until_one_is_stored()
    {
        TestStore store = With("");
        store.Flash.Put(FlashFile.DomainA, new byte[64]);

        AssertCode(ReturnCode.IOError, store.DomainName.Get(out _));
        Expect(Reason.None, store.DomainName.Set("plant"));
        Assert.AreEqual("plant", store.Domain());
    }

    private static void AssertCode(ReturnCode expected, Reason reason) => Assert.AreEqual((int)expected, (int)reason.ToReturnCode());
}
