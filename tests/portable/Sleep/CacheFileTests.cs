using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>The file's format, and what flash and memory can do to it.</summary>
[TestClass]
public class CacheFileTests
{
    private const string Name = "a.example";

    /// <summary>Where the one entry's record starts in a file with one server.</summary>
    private const int RecordAt = 48;

    [TestMethod]
    public void Version_1_is_written_and_read_as_documented()
    {
        byte[] version1 = Sealed(new byte[]
        {
            0x4E, 0x52, 0x53, 0x43, 1, 0, 0, 0, 75,
            0, 0, 0, 0x0B, 0xA4, 0x4A, 0xB6, 0x4A, 0xFF, 0xFF, 0xFF, 0xFB, 0xFF, 0xFF, 0xFF, 0xF9,
            1, 0, 4, 192, 168, 1, 1, 0, 53, 0, 0, 0, 10, 0, 0, 0, 2,
            0, 0x36, 0xEE, 0x80, 0, 23, 1, 0, 0, 11, 0, 11, 0, 0, 1, 0x61, 7, 0x65, 0x78, 0x61, 0x6D, 0x70, 0x6C, 0x65, 0, 192, 0, 2, 1,
            0, 0, 0, 0,
        });
        Sleeper device = new Sleeper().Learn(Name);
        byte[] written = device.Rig.Flash.Get(MemoryFlash.CacheFile);
        Assert.AreEqual(version1.Length, written.Length);
        for (int i = 0; i < written.Length; i++)
        {
            Assert.AreEqual(version1[i] + 0L, written[i] + 0L, i.ToString());
        }

        Check.From(AnswerSource.Cache, device.Wake(1).Rig.Entry(Name));
    }

    [TestMethod]
    public void A_file_with_any_byte_changed_or_cut_anywhere_is_ignored()
    {
        Sleeper device = new Sleeper().Learn(Name);
        byte[] good = device.Rig.Flash.Get(MemoryFlash.CacheFile);
        for (int at = 0; at < good.Length; at++)
        {
            byte[] changed = Bytes.Slice(good, 0, good.Length);
            changed[at] ^= 0x10;
            Check.Is(at == 4 ? Reason.StoreTooNew : Reason.StoreDamaged, RestoreNothing(device, changed));
            Check.Is(Reason.StoreDamaged, RestoreNothing(device, Bytes.Slice(good, 0, at)));
        }
    }

    [TestMethod]
    [DataRow(4)]
    [DataRow(30)]
    public void A_save_replaces_a_newer_or_damaged_file(int at)
    {
        Sleeper device = new Sleeper().Learn(Name);
        byte[] file = device.Rig.Flash.Get(MemoryFlash.CacheFile);
        file[at]++;
        device.Rig.Flash.Put(MemoryFlash.CacheFile, file);
        Assert.IsTrue(device.Save());
        Check.From(AnswerSource.Cache, device.Wake(1).Rig.Entry(Name));
    }

    [TestMethod]
    [DataRow(0, 16)]
    [DataRow(0, 12)]
    [DataRow(0, 28)]
    [DataRow(1, 1)]
    [DataRow(3, 15)]
    [DataRow(5, 10)]
    [DataRow(7, 2)]
    [DataRow(8, 0)]
    [DataRow(9, 0x1B)]
    [DataRow(10, 8)]
    [DataRow(-1, 24)]
    [DataRow(-6, 0x7F)]
    public void A_right_checksum_does_not_excuse_an_impossible_entry(int offset, int value)
    {
        Sleeper device = new Sleeper().Learn(Name);
        byte[] file = device.Rig.Flash.Get(MemoryFlash.CacheFile);
        file[RecordAt + offset] = (byte)value;
        Check.Is(Reason.StoreDamaged, RestoreNothing(device, Sealed(file)));
    }

    [TestMethod]
    public void No_content_under_a_right_checksum_breaks_a_look_up_or_the_next_save()
    {
        Sleeper device = new Sleeper().Learn(Name, "absent.example");
        byte[] good = device.Rig.Flash.Get(MemoryFlash.CacheFile);
        SeededRandom random = new(5);
        for (int round = 0; round < 300; round++)
        {
            byte[] file = Bytes.Slice(good, 0, good.Length);
            file[9 + random.Below(file.Length - 9)] = (byte)random.Below(round % 2 == 0 ? 256 : 16);
            device.Rig.Flash.Put(MemoryFlash.CacheFile, Sealed(file));
            device.Boot(0);
            device.Saved.Restore();
            device.Connect();
            Assert.AreEqual("192.0.2.2", device.Rig.Find("b.example"));
            Assert.IsTrue(device.Save());
            Check.From(AnswerSource.Cache, device.Wake(0).Rig.Entry("b.example"));
        }
    }

    [TestMethod]
    [DataRow((int)MemoryFlash.Cut.Lost)]
    [DataRow((int)MemoryFlash.Cut.Torn)]
    [DataRow((int)MemoryFlash.Cut.Done)]
    public void A_power_cut_while_saving_harms_no_table_and_gives_no_wrong_answer(int cut)
    {
        // A save deletes, creates, writes and commits.
        for (int writes = 0; writes < 4; writes++)
        {
            Sleeper device = new();
            device.Rig.Flash = SampleStore.Build();
            device.Learn(Name).Rig.Find("b.example");
            device.Rig.Flash.CutPowerAfter(writes, (MemoryFlash.Cut)cut);
            Check.Is(Reason.FlashError, device.Saved.Save());

            device.Rig.Flash = device.Rig.Flash.Restart();
            device.Boot(1);
            device.Saved.Restore();
            device.Connect();
            Assert.AreEqual(SampleStore.Everything, new TestStore(device.Rig.Flash).Everything());
            Assert.AreEqual("192.0.2.1 192.0.2.2", device.Rig.Find(Name) + " " + device.Rig.Find("b.example"));
            device.Save();
            Assert.AreEqual(2, device.Wake(1).Saved.Count);
        }
    }

    [TestMethod]
    public void Full_flash_leaves_no_file_behind()
    {
        Sleeper device = new();
        device.Rig.Flash.Capacity = 0;
        device.Wake(0).Rig.Find(Name);
        Check.Is(Reason.FlashFull, device.Saved.Save());
        Assert.IsFalse(device.Saved.Written);
        Assert.IsNull(device.Rig.Flash.Get(MemoryFlash.CacheFile));
        Check.From(AnswerSource.Cache, device.Rig.Entry(Name));
    }

    [TestMethod]
    public void A_copy_that_has_outgrown_the_flash_leaves_the_old_one()
    {
        Sleeper device = new();
        device.Rig.Options.CacheEntries = 32;
        device.Rig.Options.CacheBytes = 8192;
        device.Rig.Flash.Capacity = MemoryFlash.BlockBytes;
        device.Learn(Name);
        for (int i = 0; i < 18; i++)
        {
            device.Rig.Find(Check.NameOf(240, (char)('a' + i)));
        }

        Check.Is(Reason.FlashFull, device.Saved.Save());
        Check.From(AnswerSource.Cache, device.Wake(1).Rig.Entry(Name));
    }

    [TestMethod]
    [DataRow((int)StarvedFlash.Shortage.Passing)]
    [DataRow((int)StarvedFlash.Shortage.Lasting)]
    [DataRow((int)StarvedFlash.Shortage.Late)]
    public void A_full_heap_at_any_call_gives_its_reason_and_leaves_nothing_open(int shortage)
    {
        int calls = 0;
        for (bool hasFailed = true; hasFailed; calls++)
        {
            Sleeper device = new Sleeper().Learn(Name);
            StarvedFlash flash = new(device.Rig.Flash);
            device.Boot(1, flash);
            flash.Starve(calls, (StarvedFlash.Shortage)shortage);
            ExpectSuccessOrNoMemory(device.Saved.Restore());
            device.Connect();
            Assert.AreEqual("192.0.2.1 192.0.2.2", device.Rig.Find(Name) + " " + device.Rig.Find("b.example"));
            ExpectSuccessOrNoMemory(device.Saved.Save());
            hasFailed = flash.HasFailed;
            flash.Feed();

            Assert.AreEqual(0, flash.Editors + device.Rig.Flash.OpenFiles);
            device.Save();
            Assert.AreEqual(2, device.Wake(1).Saved.Count);
        }

        Assert.IsTrue(calls > 3);
    }

    [TestMethod]
    public void Flash_that_cannot_be_read_gives_its_reason()
    {
        Sleeper device = new Sleeper().Learn(Name);
        device.Rig.Flash.FailReads = true;
        Check.Is(Reason.FlashError, device.Saved.Restore());
        Check.Is(Reason.FlashError, device.Saved.Save());
        Check.Is(Reason.FlashError, device.Saved.Flush());
    }

    [TestMethod]
    public void A_flash_that_does_not_know_the_file_is_never_asked_for_it()
    {
        Sleeper device = new();
        device.Boot(0, new OlderFlash());
        Check.Is(Reason.NoCacheFile, device.Saved.Restore());
        device.Connect();
        device.Rig.Find(Name);
        Check.Is(Reason.NoCacheFile, device.Saved.Save());
        Check.Is(Reason.None, device.Saved.Flush());
        Check.From(AnswerSource.Dns, device.Rig.Entry(Name));
    }

    private static void ExpectSuccessOrNoMemory(Reason reason) => Assert.IsTrue(reason is Reason.None or Reason.OutOfMemory, reason.ToMessage());

    private static Reason RestoreNothing(Sleeper device, byte[] file)
    {
        device.Rig.Flash.Put(MemoryFlash.CacheFile, file);
        device.Boot(0);
        Reason reason = device.Saved.Restore();
        Assert.AreEqual(0, device.Rig.Resolver.GetStatistics().CacheEntries + device.Rig.Flash.OpenFiles);
        return reason;
    }

    /// <summary>Gives a file its checksum.</summary>
    private static byte[] Sealed(byte[] file)
    {
        int checksum = StoreFormat.Hash(file, file.Length - 4, 3, 0);
        Bytes.Write16(file, file.Length - 4, checksum >> 16);
        Bytes.Write16(file, file.Length - 2, checksum);
        return file;
    }

    /// <summary>An empty flash that indexes an array by the files of release 0.1.</summary>
    private sealed class OlderFlash : IFlash
    {
        private readonly MemoryFile[] _files = new MemoryFile[(int)FlashFile.Board + 1];

        public long Changes => 0;

        public IByteSource Open(FlashFile file) => _files[(int)file];

        public IByteSink Create(FlashFile file) => _files[(int)file] = new MemoryFile();

        public void Delete(FlashFile file) => _files[(int)file] = null;

        public void BeginEdit()
        {
        }

        public void EndEdit()
        {
        }
    }
}
