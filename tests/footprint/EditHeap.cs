using System;
using NanoResolver.Platform;
using NanoResolver.Tests;
using GC = nanoFramework.Runtime.Native.GC;

namespace NanoResolver.Footprint;

/// <summary>A flash whose files exist in advance, and that finds the least free heap at every 13th read or write of an edit.</summary>
internal sealed class EditHeap : IFlash
{
    private readonly Content[] _files = new Content[(int)FlashFile.Configuration];
    private uint _least;
    private uint _peak;
    private int _calls;

    private EditHeap(int entries)
    {
        for (int i = 0; i < _files.Length; i++)
        {
            _files[i] = new Content(this, i is > (int)FlashFile.HostsB and < (int)FlashFile.SortA ? 0 : entries * 50 + 1000);
        }
    }

    private delegate Reason Edit();

    public long Changes { get; private set; }

    /// <summary>The most heap that any kind of edit takes, stack frames included.</summary>
    public static int Peak(int entries)
    {
        EditHeap flash = new(entries);
        HostsTable hosts = new TestStore(flash).Hosts;
        MemoryFile file = TestStore.Typical(entries);
        MemoryFile more = TestStore.Typical(10, entries);
        flash.Weigh(() => hosts.Merge(file, true, null, out _));
        flash.Weigh(() => hosts.Merge(more, false, null, out _));
        flash.Weigh(() => hosts.Remove("sensor-7"));
        flash.Weigh(() => hosts.Rename("10.0.0.1", "10.0.0.2"));
        return (int)flash._peak;
    }

    public IByteSource? Open(FlashFile file) => _files[(int)file].Exists ? _files[(int)file] : null;

    public IByteSink Create(FlashFile file)
    {
        Changes++;
        _files[(int)file].Exists = true;
        _files[(int)file].Length = 0;
        return _files[(int)file];
    }

    public void Delete(FlashFile file)
    {
        Changes++;
        _files[(int)file].Exists = false;
    }

    public void BeginEdit()
    {
    }

    public void EndEdit()
    {
    }

    private void Weigh(Edit edit)
    {
        uint before = _least = GC.Run(true);
        TestStore.Expect(Reason.None, edit());
        _peak = before - _least > _peak ? before - _least : _peak;
    }

    private void Sample()
    {
        uint free = _calls++ % 13 == 0 ? GC.Run(false) : _least;
        _least = free < _least ? free : _least;
    }

    private sealed class Content : IByteSource, IByteSink
    {
        public bool Exists;

        private readonly EditHeap _flash;
        private readonly byte[] _data;

        public Content(EditHeap flash, int room)
        {
            _flash = flash;
            _data = new byte[room];
        }

        public int Length { get; set; }

        public int Read(int position, byte[] buffer, int count)
        {
            _flash.Sample();
            Array.Copy(_data, position, buffer, 0, count);
            return count;
        }

        public bool Write(byte[] buffer, int count)
        {
            _flash.Sample();
            Array.Copy(buffer, 0, _data, Length, count);
            Length += count;
            return true;
        }

        public bool Commit() => true;

        public void Dispose()
        {
        }
    }
}
