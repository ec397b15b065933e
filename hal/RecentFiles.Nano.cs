using System;
using System.IO;
using System.Runtime.CompilerServices;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>
/// Spares the store the kilobyte or two of garbage that nanoFramework makes of each path. It remembers which of the store's files
/// are absent, and keeps the others open, until an edit ends or they have lain idle for a while. Other tools can then replace them.
/// </summary>
internal sealed class RecentFiles
{
    private const int IdleMilliseconds = 5000;

    private const int TemporaryFiles = 1 << (int)FlashFile.SortA | 1 << (int)FlashFile.SortB | 1 << (int)FlashFile.SortC;
    private const int Markers = 1 << (int)FlashFile.HostsNew | 1 << (int)FlashFile.AliasesNew | 1 << (int)FlashFile.DomainNew;

    /// <summary>It grows before a file is created or deleted, and nobody can open a file until that is over.</summary>
    internal int Changes;

    /// <summary>An edit needs no timer, whose thread would add to its peak of memory.</summary>
    internal bool IsEditing;

    /// <summary>The flash whose files <see cref="_absent"/> has one bit each for.</summary>
    private FileFlash? _flash;

    private int _absent;

    /// <summary>The files that were there when last seen. An edit opens them without looking first, which spares it garbage.</summary>
    private int _seen;

    /// <summary>The list of open files.</summary>
    private KeptFile? _first;

    private Timer? _timer;
    private bool _wasUsed;

    [MethodImpl(MethodImplOptions.Synchronized)]
    internal IByteSource? Open(FileFlash flash, FlashFile file)
    {
        if (IsAbsent(flash, file))
        {
            return null;
        }

        FlashStream source = IsOfStore(file) ? Find(flash, file) : new FlashStream();
        if (source.Stream == null && !Attach(source, flash, file, FileMode.Open))
        {
            _absent |= BitOf(file);
            return null;
        }

        return source;
    }

    /// <summary>A temporary file need not be durable, so it stays open for the edit to read back.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal IByteSink Create(FileFlash flash, FlashFile file)
    {
        BeginChange(file);
        FlashStream sink = (BitOf(file) & TemporaryFiles) != 0 ? new KeptFile(this, flash, file) : new FlashStream();
        Attach(sink, flash, file, FileMode.CreateNew);
        return sink;
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void Delete(FileFlash flash, FlashFile file)
    {
        if (!IsAbsent(flash, file))
        {
            BeginChange(file);
            flash.DeleteFile(file);
            _absent |= BitOf(file);
        }
    }

    /// <summary>Closes the files, and forgets which of the tables' exist.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void Forget()
    {
        // Only an edit makes these, so they stay absent whatever another tool deploys.
        _absent &= TemporaryFiles | Markers;
        while (_first != null)
        {
            _first.Close();
            _first = _first.Next;
        }

        _timer?.Dispose();
        _timer = null;
    }

    /// <summary>For when the app's own code may change any file.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void ForgetAll()
    {
        Changes++;
        _absent = 0;
        Forget();
    }

    private static bool IsOfStore(FlashFile file) => file is >= FlashFile.HostsA and <= FlashFile.SortC;

    private static int BitOf(FlashFile file) => IsOfStore(file) ? 1 << (int)file : 0;

    private bool IsAbsent(FileFlash flash, FlashFile file)
    {
        if (flash != _flash)
        {
            _absent = 0;
            _seen = 0;
            _flash = flash;
        }

        if (IsOfStore(file))
        {
            PutOffForgetting();
        }

        return (_absent & BitOf(file)) != 0;
    }

    /// <summary>Closes and forgets a file that is about to be created or deleted, in whichever folder.</summary>
    private void BeginChange(FlashFile file)
    {
        Changes++;
        _absent &= ~BitOf(file);
        _seen &= ~BitOf(file);
        KeptFile? before = null;
        for (KeptFile? kept = _first; kept != null; kept = kept.Next)
        {
            if (kept.File != file)
            {
                before = kept;
                continue;
            }

            kept.Close();
            if (before == null)
            {
                _first = kept.Next;
            }
            else
            {
                before.Next = kept.Next;
            }
        }
    }

    /// <summary>Returns the open file, or one that is still to be attached.</summary>
    private KeptFile Find(FileFlash flash, FlashFile file)
    {
        KeptFile? kept = _first;
        while (kept != null && (kept.File != file || kept.Flash != flash))
        {
            kept = kept.Next;
        }

        return kept ?? new KeptFile(this, flash, file);
    }

    /// <summary>Gives a file its stream. Nothing after that can fail, so no stream is lost. Returns false if there is no such file.</summary>
    private bool Attach(FlashStream holder, FileFlash flash, FlashFile file, FileMode mode)
    {
        int bit = BitOf(file);
        FileStream? stream = flash.OpenStream(file, mode, mayBeMissing: !IsEditing || (_seen & bit) == 0);
        holder.Stream = stream!;
        _seen = stream == null ? _seen & ~bit : _seen | bit;
        if (stream != null && holder is KeptFile kept)
        {
            kept.Next = _first;
            _first = kept;
        }

        return stream != null;
    }

    private void PutOffForgetting()
    {
        _wasUsed = true;
        if (_timer == null && !IsEditing)
        {
            _timer = new Timer(ForgetIfIdle, null, IdleMilliseconds, IdleMilliseconds);
        }
    }

    private void ForgetIfIdle(object? state)
    {
        try
        {
            if (!_wasUsed && !IsEditing)
            {
                Forget();
            }

            _wasUsed = false;
        }
        catch (OutOfMemoryException)
        {
            // The timer comes again.
        }
    }

    /// <summary>A file that all its readers share. It may be closed at any time, and opens again when it is read.</summary>
    private sealed class KeptFile : FlashStream
    {
        internal readonly FileFlash Flash;
        internal readonly FlashFile File;
        internal KeptFile? Next;

        private readonly RecentFiles _recent;

        internal KeptFile(RecentFiles recent, FileFlash flash, FlashFile file)
        {
            _recent = recent;
            Flash = flash;
            File = file;
        }

        public override int Length
        {
            get
            {
                lock (_recent)
                {
                    Reopen();
                    return base.Length;
                }
            }
        }

        public override int Read(int position, byte[] buffer, int count)
        {
            lock (_recent)
            {
                Reopen();
                return base.Read(position, buffer, count);
            }
        }

        /// <summary>If memory runs out, the stream is kept for the next try.</summary>
        internal void Close()
        {
            if (Stream != null)
            {
                base.Release();
                Stream = null!;
            }
        }

        protected override void CloseWritten()
        {
        }

        protected override void Release()
        {
        }

        private void Reopen()
        {
            _recent.PutOffForgetting();
            if (Stream == null && !_recent.Attach(this, Flash, File, FileMode.Open))
            {
                throw new IOException();
            }
        }
    }
}
