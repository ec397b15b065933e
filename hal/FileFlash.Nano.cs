using System;
using System.IO;
using System.Threading;

namespace NanoResolver.Hal;

// A device runs one program, so a counter and a lock in RAM are all that sharing the files needs.
public sealed partial class FileFlash
{
    private static readonly object EditLock = new();
    private static int _changes;

    /// <inheritdoc/>
    public long Changes => _changes;

    /// <inheritdoc/>
    public void BeginEdit() => Monitor.Enter(EditLock);

    /// <inheritdoc/>
    public void EndEdit() => Monitor.Exit(EditLock);

    private static bool Exists(string path) => File.Exists(path);

    private static FileStream? OpenStream(string path) =>
        File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite) : null;

    /// <summary>The driver has one error for every failed write, and lack of room is its usual cause.</summary>
    private static bool IsFull(Exception error) => error is IOException;

    /// <summary>There is no fsync: littlefs commits when the file closes.</summary>
    private static void Sync(FileStream stream) => stream.Flush();

    private FileStream? Change(string path, bool create)
    {
        Interlocked.Increment(ref _changes);
        try
        {
            if (!create)
            {
                File.Delete(path);
                return null;
            }

            if (Path.GetPathRoot(_folder) != _folder && !Directory.Exists(_folder))
            {
                Directory.CreateDirectory(_folder);
            }

            return new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
        }
        finally
        {
            Interlocked.Increment(ref _changes);
        }
    }
}
