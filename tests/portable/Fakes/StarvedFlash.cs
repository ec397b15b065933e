using System;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>Stands before a flash and its files, and lets memory run out at a chosen call.</summary>
internal sealed class StarvedFlash : ICacheFlash
{
    /// <summary>The edits that have begun and not ended.</summary>
    public int Editors;

    /// <summary>A call has failed since <see cref="Starve"/>.</summary>
    public bool HasFailed;

    private readonly IFlash _flash;
    private int _callsLeft = -1;
    private Shortage _shortage;

    public StarvedFlash(IFlash flash) => _flash = flash;

    public enum Shortage
    {
        /// <summary>The one call fails before it does anything.</summary>
        Passing,

        /// <summary>So do all later calls, except those that release something.</summary>
        Lasting,

        /// <summary>A creation, deletion or commit fails after it has done its work.</summary>
        Late,
    }

    public long Changes
    {
        get
        {
            Allocate();
            return _flash.Changes;
        }
    }

    /// <summary>Lets this many calls succeed first.</summary>
    public void Starve(int calls, Shortage shortage)
    {
        _callsLeft = calls;
        _shortage = shortage;
        HasFailed = false;
    }

    public void Feed() => _callsLeft = -1;

    /// <summary>Makes the calls to a user's file count too.</summary>
    public File Watch(MemoryFile file) => new(this, file);

    public IByteSource Open(FlashFile file)
    {
        Allocate();
        IByteSource source = _flash.Open(file);
        return source == null ? null : new File(this, source);
    }

    public IByteSink Create(FlashFile file)
    {
        Allocate();
        IByteSink sink = _flash.Create(file);
        bool fails = FailsLate();
        if (fails)
        {
            sink.Dispose();
        }

        FailIf(fails);
        return new File(this, sink);
    }

    public void Delete(FlashFile file)
    {
        Allocate();
        _flash.Delete(file);
        FailIf(FailsLate());
    }

    public IByteSource OpenCache() => Open(MemoryFlash.CacheFile);

    public IByteSink CreateCache() => Create(MemoryFlash.CacheFile);

    public void DeleteCache() => Delete(MemoryFlash.CacheFile);

    public void BeginEdit()
    {
        Allocate();
        _flash.BeginEdit();
        Editors++;
    }

    public void EndEdit()
    {
        AllocateToRelease();
        _flash.EndEdit();
        Editors--;
    }

    private static void FailIf(bool fails)
    {
        if (fails)
        {
#pragma warning disable CA2201 // It stands for the runtime.
            throw new OutOfMemoryException();
#pragma warning restore CA2201
        }
    }

    private void Allocate() => FailIf(_shortage != Shortage.Late && IsDue());

    private void AllocateToRelease() => FailIf(_shortage == Shortage.Passing && IsDue());

    private bool FailsLate() => _shortage == Shortage.Late && IsDue();

    private bool IsDue()
    {
        bool isDue = _callsLeft == 0;
        HasFailed |= isDue;
        if (_callsLeft > 0 || isDue && _shortage != Shortage.Lasting)
        {
            _callsLeft--;
        }

        return isDue;
    }

    public sealed class File : IByteSource, IByteSink
    {
        private readonly StarvedFlash _owner;
        private readonly IDisposable _file;

        public File(StarvedFlash owner, IDisposable file)
        {
            _owner = owner;
            _file = file;
        }

        public int Length
        {
            get
            {
                _owner.Allocate();
                return ((IByteSource)_file).Length;
            }
        }

        public int Read(int position, byte[] buffer, int count)
        {
            _owner.Allocate();
            return ((IByteSource)_file).Read(position, buffer, count);
        }

        public bool Write(byte[] buffer, int count)
        {
            _owner.Allocate();
            return ((IByteSink)_file).Write(buffer, count);
        }

        public bool Commit()
        {
            _owner.Allocate();
            bool isDone = ((IByteSink)_file).Commit();
            FailIf(_owner.FailsLate());
            return isDone;
        }

        public void Dispose()
        {
            _owner.AllocateToRelease();
            _file.Dispose();
        }
    }
}
