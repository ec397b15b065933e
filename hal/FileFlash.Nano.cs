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

    // nanoFramework lists each path that it works on. If memory runs out before the path is taken off again, that file cannot
    // be deleted until the next boot. Opening first works out the full path, which nests deeper.
    private const int FramesToClose = 7;
    private const int FramesToDelete = 14;
    private const int FramesToOpen = 15;

    private static readonly object EditLock = new();
    private static readonly RecentFiles Recent = new();

    /// <summary>Its target lives until the next collection.</summary>
    private static readonly WeakReference Uncollected = new(null);

    /// <inheritdoc/>
    public long Changes => Recent.Changes;

    /// <summary>
    /// On a device, a table's file stays open underneath for a few seconds after a look-up. Call this before your own code
    /// copies, replaces or deletes the store's files, and again afterwards.
    /// </summary>
    public static void Release() => Recent.ForgetAll();

    /// <inheritdoc/>
    public void BeginEdit()
    {
        // An edit trusts only what it sees itself.
        Recent.Forget();
        Monitor.Enter(EditLock);
        Recent.IsEditing = true;
    }

    /// <inheritdoc/>
    public void EndEdit()
    {
        Recent.IsEditing = false;
        try
        {
            Recent.Forget();
        }
        catch (OutOfMemoryException)
        {
            // The lock matters more. The next look-up's timer, or the next edit, closes the files.
        }

        Monitor.Exit(EditLock);
    }

    /// <inheritdoc/>
    public IByteSource? Open(FlashFile file) => Recent.Open(this, file);

    /// <inheritdoc/>
    public IByteSink? Create(FlashFile file)
    {
        try
        {
            return Recent.Create(this, file);
        }
        catch (IOException error)
        {
            if (!IsFull(error))
            {
                throw;
            }
        }

        // Looking for the folder beforehand would cost every edit kilobytes of garbage.
        return TryMakeFolder() ? Create(file) : null;
    }

    /// <inheritdoc/>
    public void Delete(FlashFile file) => Recent.Delete(this, file);

    /// <summary>The driver has one error for every failed write, and lack of room is its usual cause.</summary>
    internal static bool IsFull(Exception error) =>
        FileErrors.IsFromDriver(error)
        || error is IOException { ErrorCode: not (IOExceptionErrorCode.UnauthorizedAccess or IOExceptionErrorCode.PathAlreadyExists) };

    /// <summary>There is no fsync: littlefs commits when the file closes.</summary>
    internal static void Sync(Stream stream) => stream.Flush();

    /// <summary>Dispose would hide a lack of memory, and would leave the stream to a finalizer thread, which costs RAM.</summary>
    internal static void Close(Stream stream)
    {
        StackRoom.Nest(FramesToClose);
        stream.Close();
        GC.SuppressFinalize(stream);
    }

    /// <summary>Returns null if the mode is Open and there is no such file.</summary>
    internal FileStream? OpenStream(FlashFile file, FileMode mode, bool mayBeMissing)
    {
        if (!Uncollected.IsAlive)
        {
            Uncollected.Target = new object();
        }

        for (bool isFirstTry = true; ; isFirstTry = false)
        {
            StackRoom.Require(FramesToOpen);
            try
            {
                return NewStream(PathOf(file), mode, mayBeMissing);
            }
            catch (Exception error)
            {
                // Memory can seem to run out when a collection is merely due, as for a socket. And where it did run out,
                // nanoCLR may have skipped a step in working out the path, so that a file which is there was not found.
                if (isFirstTry && (error is OutOfMemoryException || mode == FileMode.Open && !Uncollected.IsAlive))
                {
                    // The first try may have created the file.
                    mode = mode == FileMode.CreateNew ? FileMode.Create : mode;
                    continue;
                }

                if (mode != FileMode.Open || !IsMissing(error))
                {
                    FileErrors.Translate(error);
                    throw;
                }

                return null;
            }
        }
    }

    internal void DeleteFile(FlashFile file)
    {
        StackRoom.Require(FramesToDelete);
        try
        {
            File.Delete(PathOf(file));
        }
        catch (Exception error)
        {
            if (!IsMissing(error))
            {
                FileErrors.Translate(error);
                throw;
            }
        }
    }

    private static FileStream NewStream(string path, FileMode mode, bool mayBeMissing)
    {
        if (mode == FileMode.Open && mayBeMissing)
        {
            // It throws if there is no such file. So would FileStream, but it would leave an object to the finalizer thread,
            // which takes 400 bytes for good, and never runs again once it has met a full heap.
            File.GetAttributes(path);
        }

        return new FileStream(path, mode, mode == FileMode.Open ? FileAccess.Read : FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
    }

    private static bool IsMissing(Exception error) =>
        error is IOException { ErrorCode: IOExceptionErrorCode.FileNotFound or IOExceptionErrorCode.DirectoryNotFound };

    /// <summary>Path.Combine makes more garbage.</summary>
    private string PathOf(FlashFile file) =>
        _folder.Length == 0 || _folder[_folder.Length - 1] == '\\' ? _folder + NameOf(file) : _folder + "\\" + NameOf(file);

    /// <summary>Returns false if the folder is there already, or cannot be made.</summary>
    private bool TryMakeFolder()
    {
        try
        {
            if (_folder.Length <= RootLength || Directory.Exists(_folder))
            {
                return false;
            }

            Directory.CreateDirectory(_folder);
            return Directory.Exists(_folder);
        }
        catch (Exception error)
        {
            if (!IsFull(error))
            {
                throw;
            }

            return false;
        }
    }
}
