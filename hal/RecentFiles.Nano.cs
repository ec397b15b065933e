using System;
using System.IO;
using System.Runtime.CompilerServices;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>
/// Spares look-ups the 2 KB of garbage that nanoFramework makes of each path. It remembers which of the store's files
/// are absent, and keeps those of the hosts table and the aliases open until they have lain idle for a while.
/// </summary>
internal sealed class RecentFiles
{
    private const int IdleMilliseconds = 5000;

    /// <summary>Only the store ever touches its temporary files, so what is known of them stays true.</summary>
    private const int TemporaryFiles = 1 << (int)FlashFile.SortA | 1 << (int)FlashFile.SortB | 1 << (int)FlashFile.SortC;

    /// <summary>The flash whose files <see cref="_absent"/> has one bit each for.</summary>
    private FileFlash? _flash;

    private int _absent;
    private KeptFile? _first;

    /// <summary>Runs while a file is kept open.</summary>
    private Timer? _timer;

    private bool _wasUsed;

    [MethodImpl(MethodImplOptions.Synchronized)]
    internal IByteSource? Open(FileFlash flash, FlashFile file)
    {
        if (IsAbsent(flash, file))
        {
            return null;
        }

        bool keeps = file is FlashFile.HostsA or FlashFile.HostsB or FlashFile.AliasesA or FlashFile.AliasesB;
        IByteSource? source = keeps ? OpenKept(flash, file) : OpenOnce(flash, file);
        if (source == null)
        {
            NoteAbsent(file);
        }

        return source;
    }

    /// <summary>Tells whether a file is known to be absent. The caller holds this object's lock.</summary>
    internal bool IsAbsent(FileFlash flash, FlashFile file)
    {
        if (flash != _flash)
        {
            _absent = 0;
            _flash = flash;
        }

        return (_absent & BitOf(file)) != 0;
    }

    /// <summary>Follows <see cref="IsAbsent"/>, under the same lock.</summary>
    internal void NoteAbsent(FlashFile file) => _absent |= BitOf(file);

    /// <summary>Closes and forgets a file that is about to be created or deleted, in whichever folder.</summary>
    internal void Drop(FlashFile file)
    {
        _absent &= ~BitOf(file);
        for (KeptFile? kept = _first; kept != null; kept = kept.Next)
        {
            if (kept.File == file)
            {
                kept.Close();
            }
        }
    }

    /// <summary>Closes the tables' files, and forgets which of them exist.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void Forget()
    {
        _absent &= TemporaryFiles;
        for (KeptFile? kept = _first; kept != null; kept = kept.Next)
        {
            kept.Close();
        }

        _timer?.Dispose();
        _timer = null;
    }

    /// <summary>Other tools write the files after the store's, so those have no bit.</summary>
    private static int BitOf(FlashFile file) => file <= FlashFile.SortC ? 1 << (int)file : 0;

    private static FlashStream? OpenOnce(FileFlash flash, FlashFile file)
    {
        FlashStream source = new();
        source.Stream = flash.OpenStream(file)!;
        return source.Stream == null ? null : source;
    }

    private KeptFile? OpenKept(FileFlash flash, FlashFile file)
    {
        KeptFile? kept = _first;
        while (kept != null && (kept.File != file || !kept.Flash.HasFolderOf(flash)))
        {
            kept = kept.Next;
        }

        if (kept == null)
        {
            kept = new KeptFile(this, flash, file) { Next = _first };
            _first = kept;
        }

        return Use(kept) ? kept : null;
    }

    /// <summary>Opens the file unless it is open, and puts its closing off. Returns false if there is no such file.</summary>
    private bool Use(KeptFile kept)
    {
        _wasUsed = true;
        if (kept.Stream == null)
        {
            _timer ??= new Timer(CloseIfIdle, null, IdleMilliseconds, IdleMilliseconds);
            kept.Stream = kept.Flash.OpenStream(kept.File)!;
        }

        return kept.Stream != null;
    }

    private void CloseIfIdle(object? state)
    {
        try
        {
            if (!_wasUsed)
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
    private sealed class KeptFile : StreamFile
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
                    return _recent.Use(this) ? base.Length : throw new IOException();
                }
            }
        }

        public override int Read(int position, byte[] buffer, int count)
        {
            lock (_recent)
            {
                return _recent.Use(this) ? base.Read(position, buffer, count) : throw new IOException();
            }
        }

        /// <summary>If closing fails, the stream is kept for the next try.</summary>
        internal void Close()
        {
            Stream?.Dispose();
            Stream = null!;
        }
    }
}
