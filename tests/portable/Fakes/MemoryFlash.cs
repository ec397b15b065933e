using System;
using System.IO;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>
/// Flash in RAM, as unforgiving as a board's: space goes in 4 KB blocks, an open file cannot be deleted, and a power cut
/// may tear a write and lose what was not committed. Reading makes no garbage.
/// </summary>
internal sealed class MemoryFlash : ICacheFlash
{
    public const int BlockBytes = 4096;

    /// <summary>Stands for the saved cache, in <see cref="Get"/> and <see cref="Put"/> too.</summary>
    public const FlashFile CacheFile = FlashFile.Board + 1;

    /// <summary>Creations, deletions, writes and commits.</summary>
    public int Writes;

    public int Opens;
    public int OpenFiles;
    public long BytesRead;
    public long BytesWritten;
    public int PeakBytes;
    public int Capacity = int.MaxValue;

    /// <summary>The write with this number says that it worked, and does nothing.</summary>
    public int DroppedWrite = -1;

    private readonly Content[] _files = new Content[(int)CacheFile + 1];
    private readonly object _editor = new();
    private int _cutAt = -1;
    private Cut _cut;
    private int _changes;

    /// <summary>What becomes of the write at which the power goes.</summary>
    public enum Cut
    {
        /// <summary>It does not happen, and every uncommitted file is left empty, as on littlefs.</summary>
        Lost,

        /// <summary>Half of its bytes arrive, and the rest are noise.</summary>
        Torn,

        /// <summary>It happens, and the caller never hears.</summary>
        Done,
    }

    public bool FailReads { get; set; }

    /// <summary>Runs before each write.</summary>
    public Action BeforeWrite { get; set; }

    public bool IsOff { get; private set; }

    public long Changes => _changes;

    /// <summary>The space in use, in whole blocks.</summary>
    public int UsedBytes
    {
        get
        {
            int total = 0;
            foreach (Content file in _files)
            {
                total += file == null ? 0 : Blocks(file.Length);
            }

            return total;
        }
    }

    /// <summary>Cuts the power after this many more writes.</summary>
    public void CutPowerAfter(int writes, Cut cut)
    {
        _cutAt = Writes + writes;
        _cut = cut;
    }

    /// <summary>The same files after a restart, in a flash of their own.</summary>
    public MemoryFlash Restart()
    {
        MemoryFlash copy = new() { Capacity = Capacity };
        for (int i = 0; i < _files.Length; i++)
        {
            bool lost = _files[i] != null && !_files[i].Committed && _cut == Cut.Lost;
            copy.Put((FlashFile)i, lost ? new byte[0] : Get((FlashFile)i));
        }

        return copy;
    }

    /// <summary>A copy of a file's bytes, or null.</summary>
    public byte[] Get(FlashFile file)
    {
        Content content = _files[(int)file];
        if (content == null)
        {
            return null;
        }

        byte[] copy = new byte[content.Length];
        Array.Copy(content.Data, copy, copy.Length);
        return copy;
    }

    /// <summary>Sets a file from outside, or with null removes it.</summary>
    public void Put(FlashFile file, byte[] bytes)
    {
        _files[(int)file] = bytes == null ? null : new Content(this) { Data = bytes, Length = bytes.Length, Committed = true };
        _changes++;
    }

    public IByteSource Open(FlashFile file)
    {
        lock (this)
        {
            Require(!IsOff && !FailReads);
            Opens++;
            return _files[(int)file]?.Opened();
        }
    }

    public IByteSink Create(FlashFile file)
    {
        BeforeWrite?.Invoke();
        lock (this)
        {
            Require(_files[(int)file] == null);
            if (StartWrite())
            {
                _files[(int)file] = new Content(this);
                _changes++;
            }

            Require(!IsOff);
            return _files[(int)file].Opened();
        }
    }

    public void Delete(FlashFile file)
    {
        Require(!IsOff);
        if (_files[(int)file] == null)
        {
            return;
        }

        BeforeWrite?.Invoke();
        lock (this)
        {
            Require(_files[(int)file].Users == 0);
            if (StartWrite())
            {
                Put(file, null);
            }

            Require(!IsOff);
        }
    }

    public IByteSource OpenCache() => Open(CacheFile);

    public IByteSink CreateCache() => Create(CacheFile);

    public void DeleteCache() => Delete(CacheFile);

    public void BeginEdit() => Monitor.Enter(_editor);

    public void EndEdit() => Monitor.Exit(_editor);

    private static int Blocks(int bytes) => (bytes + BlockBytes - 1) / BlockBytes * BlockBytes;

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new IOException();
        }
    }

    /// <summary>Counts a write, and tells whether any of it happens.</summary>
    private bool StartWrite()
    {
        Require(!IsOff);
        IsOff = Writes++ == _cutAt;
        return !IsOff || _cut != Cut.Lost;
    }

    private sealed class Content : IByteSource, IByteSink
    {
        public byte[] Data = new byte[0];
        public bool Committed;
        public int Users;

        private readonly MemoryFlash _flash;

        public Content(MemoryFlash flash) => _flash = flash;

        public int Length { get; set; }

        public Content Opened()
        {
            Users++;
            _flash.OpenFiles++;
            return this;
        }

        public int Read(int position, byte[] buffer, int count)
        {
            Require(!_flash.IsOff && !_flash.FailReads && Users > 0);
            count = count < Length - position ? count : Length - position;
            if (count <= 0)
            {
                return 0;
            }

            Array.Copy(Data, position, buffer, 0, count);
            _flash.BytesRead += count;
            return count;
        }

        public bool Write(byte[] buffer, int count)
        {
            _flash.BeforeWrite?.Invoke();
            if (_flash.StartWrite() && _flash.Writes - 1 != _flash.DroppedWrite)
            {
                if (!MakeRoom(Length + count))
                {
                    return false;
                }

                Array.Copy(buffer, 0, Data, Length, count);
                for (int i = _flash.IsOff && _flash._cut == Cut.Torn ? count / 2 : count; i < count; i++)
                {
                    Data[Length + i] = (byte)(i * 151 + _flash.Writes);
                }

                Length += count;
                _flash.BytesWritten += count;
            }

            Require(!_flash.IsOff);
            return true;
        }

        public bool Commit()
        {
            _flash.BeforeWrite?.Invoke();
            Committed = _flash.StartWrite();
            Require(!_flash.IsOff);
            return true;
        }

        public void Dispose()
        {
            lock (_flash)
            {
                Users--;
                _flash.OpenFiles--;
            }
        }

        private bool MakeRoom(int length)
        {
            if (Blocks(length) > Blocks(Length))
            {
                int used = _flash.UsedBytes - Blocks(Length) + Blocks(length);
                if (used > _flash.Capacity)
                {
                    return false;
                }

                _flash.PeakBytes = used > _flash.PeakBytes ? used : _flash.PeakBytes;
            }

            if (length > Data.Length)
            {
                byte[] larger = new byte[length * 2];
                Array.Copy(Data, larger, Length);
                Data = larger;
            }

            return true;
        }
    }
}
