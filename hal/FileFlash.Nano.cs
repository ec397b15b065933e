using System;
using System.IO;
using System.Threading;
using NanoResolver.Platform;
using static System.IO.IOException;

namespace NanoResolver.Hal;

// A device runs one program, so a counter and a lock in RAM are all that sharing the files needs.
// File.Exists is never used here: it answers false when memory runs out, which would make a table vanish.
public sealed partial class FileFlash
{
    /// <summary>The length of a drive's root, such as <c>I:\</c>.</summary>
    private const int RootLength = 3;

    private static readonly object EditLock = new();
    private static readonly RecentFiles Recent = new();
    private static int _changes;

    /// <inheritdoc/>
    public long Changes => _changes;

    /// <summary>
    /// On a device, a table's file stays open underneath for a few seconds after a look-up. Call this before your own code
    /// copies, replaces or deletes the store's files, and again afterwards.
    /// </summary>
    public static void Release()
    {
        Recent.Forget();
        Interlocked.Increment(ref _changes);
    }

    /// <inheritdoc/>
    public void BeginEdit()
    {
        // An edit trusts only what it sees itself.
        Recent.Forget();
        Monitor.Enter(EditLock);
    }

    /// <inheritdoc/>
    public void EndEdit() => Monitor.Exit(EditLock);

    /// <inheritdoc/>
    public IByteSource? Open(FlashFile file) => Recent.Open(this, file);

    /// <inheritdoc/>
    public void Delete(FlashFile file)
    {
        lock (Recent)
        {
            if (Recent.IsAbsent(this, file))
            {
                return;
            }

            Recent.Drop(file);
            Interlocked.Increment(ref _changes);
            try
            {
                File.Delete(PathOf(file));
            }
            catch (IOException error)
            {
                if (!IsMissing(error))
                {
                    throw;
                }
            }

            Recent.NoteAbsent(file);
            Interlocked.Increment(ref _changes);
        }
    }

    /// <summary>The driver has one error for every failed write, and lack of room is its usual cause.</summary>
    internal static bool IsFull(Exception error) =>
        error is IOException { ErrorCode: not (IOExceptionErrorCode.UnauthorizedAccess or IOExceptionErrorCode.PathAlreadyExists) };

    /// <summary>There is no fsync: littlefs commits when the file closes.</summary>
    internal static void Sync(Stream stream) => stream.Flush();

    internal bool HasFolderOf(FileFlash other) => other == this || other._folder == _folder;

    /// <summary>Returns null if there is no such file.</summary>
    internal FileStream? OpenStream(FlashFile file)
    {
        try
        {
            return new FileStream(PathOf(file), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (IOException error)
        {
            if (!IsMissing(error))
            {
                throw;
            }

            return null;
        }
    }

    private static bool IsMissing(IOException error) => error.ErrorCode is IOExceptionErrorCode.FileNotFound or IOExceptionErrorCode.DirectoryNotFound;

    private void CreateStream(FlashFile file, FlashStream sink)
    {
        lock (Recent)
        {
            Recent.Drop(file);
            Interlocked.Increment(ref _changes);
            if (_folder.Length > RootLength && !Directory.Exists(_folder))
            {
                Directory.CreateDirectory(_folder);
            }

            sink.Stream = new FileStream(PathOf(file), FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
            Interlocked.Increment(ref _changes);
        }
    }
}
