using System.IO.Compression;
using System.Text;
using NanoResolver.Hal;
using NanoResolver.Tests;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Integration.Storage;

[TestClass]
public class HostsStreamsTests
{
    [TestMethod]
    public void Export_merges_back_from_where_the_stream_stands_and_leaves_it_open()
    {
        using MemoryStream stream = new();
        stream.Write("header"u8);
        Expect(Reason.None, With(SampleStore.Hosts).Hosts.Export(stream));
        stream.Position = 6;
        TestStore store = With("10.0.0.1 old\n");

        Expect(Reason.None, store.Hosts.Merge(stream, replace: true, null, out int added, out int removed));
        Assert.AreEqual((SampleStore.Hosts, 4, 1, true), (store.Export(), added, removed, stream.CanRead));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    [DataRow(3000)]
    public void Stream_that_cannot_seek_is_merged_and_leaves_no_copy(int entries)
    {
        using ScratchFolder folder = new();
        TestStore store = folder.Open();
        Expect(Reason.None, store.Hosts.Add("192.0.2.1", "first"));
        string text = Typical(entries).ToString();

        Expect(Reason.None, store.Hosts.Merge(Download(text + text)));
        Assert.AreEqual("192.0.2.1 first\n" + text, store.Export());
        Assert.DoesNotContain("sort", folder.Names());
    }

    [TestMethod]
    public void Download_that_breaks_or_does_not_fit_changes_nothing()
    {
        TestStore store = With(SampleStore.Hosts);
        Expect(Reason.FlashError, store.Hosts.Merge(new BrokenStream(), replace: true));
        Expect(Reason.LimitExceeded, store.Hosts.Merge(Download(new string('\n', 17 << 20)), replace: true));
        int used = store.Flash.UsedBytes;
        store.Flash.Capacity = used + MemoryFlash.BlockBytes;
        Expect(Reason.FlashFull, store.Hosts.Merge(Download(Typical(500).ToString()), replace: true));

        Assert.AreEqual((SampleStore.Hosts, used, 0), (store.Export(), store.Flash.UsedBytes, store.Flash.OpenFiles));
    }

    [TestMethod]
    public void Bare_exception_of_a_devices_file_driver_is_a_flash_error()
    {
        TestStore store = With(SampleStore.Hosts);

        Expect(Reason.FlashError, store.Hosts.Merge(new DeviceStream(), replace: true));
        Expect(Reason.FlashError, store.Hosts.Export(new DeviceStream()));
        Assert.AreEqual((SampleStore.Hosts, 0), (store.Export(), store.Flash.OpenFiles));
    }

    [TestMethod]
    public void Stream_that_is_null_or_goes_the_other_way_is_an_invalid_argument()
    {
        HostsTable hosts = With(SampleStore.Hosts).Hosts;

        Expect(Reason.InvalidArgument, hosts.Merge((Stream)null!));
        Expect(Reason.InvalidArgument, hosts.Merge(new GZipStream(new MemoryStream(), CompressionMode.Compress)));
        Expect(Reason.InvalidArgument, hosts.Export(new MemoryStream([], writable: false)));
    }

    private static GZipStream Download(string text)
    {
        MemoryStream packed = new();
        using (GZipStream packer = new(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(Encoding.ASCII.GetBytes(text));
        }

        packed.Position = 0;
        return new GZipStream(packed, CompressionMode.Decompress);
    }

#pragma warning disable CA2201 // This stands in for nanoCLR.
    private sealed class DeviceStream() : MemoryStream(new byte[8])
    {
        public override int Read(byte[] buffer, int offset, int count) => throw new Exception();

        public override void Write(byte[] buffer, int offset, int count) => throw new Exception();
    }
#pragma warning restore CA2201

    private sealed class BrokenStream() : MemoryStream("10.0.0.1 half\n"u8.ToArray())
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => Position < Length ? base.Read(buffer, offset, count) : throw new IOException();
    }
}
