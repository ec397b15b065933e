using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

// Processes share a folder through one more file. Holding it open is the right to edit, and its length and time count
// the changes, which a reader can see without opening it. The system frees it when a process dies.
public sealed partial class FileFlash
{
    private const string LockName = "store.lock";
    private const int LockWaitMilliseconds = 60_000;
    private const int WriteBufferBytes = 512;
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;

    private readonly object _editor = new();
    private FileStream? _lockFile;

    /// <inheritdoc/>
    public long Changes
    {
        get
        {
            // The folder's own time shows files that were copied in or deleted by hand.
            FileInfo counter = new(Path.Combine(_folder, LockName));
            DirectoryInfo folder = new(_folder);
            return (counter.Exists ? counter.LastWriteTimeUtc.Ticks * 251 + counter.Length : 0)
                + (folder.Exists ? folder.LastWriteTimeUtc.Ticks * 65_521 : 1);
        }
    }

    /// <summary>
    /// On a device, a table's file stays open underneath for a few seconds after a look-up. Call this before your own code
    /// copies, replaces or deletes the store's files, and again afterwards. A computer keeps no file open, so there is nothing to do.
    /// </summary>
    public static void Release()
    {
    }

    /// <inheritdoc/>
    public void BeginEdit()
    {
        Monitor.Enter(_editor);
        try
        {
            _lockFile = WaitForLock();
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException(error.Message, error);
        }
        finally
        {
            if (_lockFile == null)
            {
                Monitor.Exit(_editor);
            }
        }
    }

    /// <inheritdoc/>
    public void EndEdit()
    {
        _lockFile?.Dispose();
        _lockFile = null;
        Monitor.Exit(_editor);
    }

    /// <inheritdoc/>
    public IByteSource? Open(FlashFile file)
    {
        FlashStream source = new();
        source.Stream = OpenStream(PathOf(file))!;
        return source.Stream == null ? null : source;
    }

    /// <inheritdoc/>
    public IByteSink? Create(FlashFile file)
    {
        string path = PathOf(file);
        FlashStream sink = new();
        try
        {
            Change(() =>
            {
                Directory.CreateDirectory(_folder);
                sink.Stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, Shared, WriteBufferBytes);
            });
            return sink;
        }
        catch (Exception error)
        {
            sink.Stream?.Dispose();
            if (!IsFull(error))
            {
                throw;
            }

            return null;
        }
    }

    /// <inheritdoc/>
    public void Delete(FlashFile file)
    {
        string path = PathOf(file);
        if (Exists(path))
        {
            Change(() => File.Delete(path));
        }
    }

    /// <summary>ENOSPC, EDQUOT on Linux and macOS, and Windows' two codes. .NET reports EFBIG as an argument out of range.</summary>
    internal static bool IsFull(Exception error) =>
        error is ArgumentOutOfRangeException
        || error is IOException && (OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 39 or 112 : error.HResult is 28 or 122 or 69);

    internal static void Sync(Stream stream) => ((FileStream)stream).Flush(flushToDisk: true);

    internal static void Close(Stream stream) => stream.Close();

    /// <summary>Unlike File.Exists, does not take a folder that cannot be read for an empty one.</summary>
    private static bool Exists(string path)
    {
        try
        {
            return (int)new FileInfo(path).Attributes != -1;
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    private static FileStream? OpenStream(string path)
    {
        try
        {
            // Unbuffered, so that a look-up reads only the pages that it needs.
            return Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, Shared, bufferSize: 0) : null;
        }
        catch (FileNotFoundException)
        {
            return null;
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    /// <summary>EWOULDBLOCK on Linux and macOS, and Windows' sharing violation.</summary>
    private static bool IsLocked(IOException error) => OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) == 32 : error.HResult is 11 or 35;

    [DllImport("libc", EntryPoint = "open")]
    private static extern int OpenDescriptor(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync")]
    private static extern int SyncDescriptor(int descriptor);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int CloseDescriptor(int descriptor);

    private string PathOf(FlashFile file) => Path.Combine(_folder, NameOf(file));

    private FileStream WaitForLock()
    {
        Directory.CreateDirectory(_folder);
        for (long deadline = Environment.TickCount64 + LockWaitMilliseconds; ; Thread.Sleep(5))
        {
            try
            {
                return new FileStream(Path.Combine(_folder, LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0);
            }
            catch (IOException error) when (IsLocked(error) && Environment.TickCount64 < deadline)
            {
            }
        }
    }

    private void Change(Action createOrDelete)
    {
        try
        {
            CountChange();
            createOrDelete();
            CountChange();
            SyncFolder();
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    /// <summary>A length needs no free space on most disks. Where it does, the time alone counts the change.</summary>
    private void CountChange()
    {
        try
        {
            _lockFile?.SetLength((_lockFile.Length + 1) % 251);
        }
        catch (Exception error) when (IsFull(error))
        {
            File.SetLastWriteTimeUtc(_lockFile!.SafeFileHandle, DateTime.UtcNow);
        }
    }

    /// <summary>
    /// A new or deleted name is durable only once its folder is, and .NET cannot open a folder. Some file systems
    /// refuse this and need none, like NTFS.
    /// </summary>
    private void SyncFolder()
    {
        int descriptor = OperatingSystem.IsWindows() ? -1 : OpenDescriptor(Encoding.UTF8.GetBytes(_folder + "\0"), 0);
        if (descriptor >= 0)
        {
            _ = SyncDescriptor(descriptor);
            _ = CloseDescriptor(descriptor);
        }
    }
}
