using System;
using NanoResolver.Platform;

namespace NanoResolver.Sleep;

/// <summary>Reads and writes the one file of the saved cache. A failure is an IOException or an OutOfMemoryException.</summary>
internal static class CacheFile
{
    internal static bool Exists(ICacheFlash flash)
    {
        IByteSource? source = flash.OpenCache();
        Close(source);
        return source != null;
    }

    /// <summary>Returns null if there is no file.</summary>
    internal static byte[]? Read(ICacheFlash flash)
    {
        IByteSource? source = flash.OpenCache();
        byte[]? file = null;
        Exception? failure = null;
        try
        {
            file = source == null ? null : ReadAll(source);
        }
        catch (Exception error)
        {
            // Not a finally block: on nanoCLR, one that catches an exception of its own loses the first.
            failure = error;
        }

        Close(source);
        return failure == null ? file : throw failure;
    }

    /// <summary>Deletes the file, and writes another if one is given.</summary>
    /// <param name="flash">Holds the file.</param>
    /// <param name="file">The new content, or null for none.</param>
    /// <param name="old">The content to put back if there is no room for the new.</param>
    internal static void Replace(ICacheFlash flash, byte[]? file, byte[]? old)
    {
        // Not last before the try: nanoCLR would hand that call's exception to its handler.
        flash.BeginEdit();
        Exception? failure = null;
        try
        {
            if (!TryReplace(flash, file))
            {
                TryReplace(flash, old);
                throw new StoreException(Reason.FlashFull);
            }
        }
        catch (Exception error)
        {
            failure = error;
        }

        try
        {
            flash.EndEdit();
        }
        catch (OutOfMemoryException)
        {
            // A failed allocation has the heap compacted, so a second try may work.
            flash.EndEdit();
        }

        if (failure != null)
        {
            throw failure;
        }
    }

    /// <summary>The header comes first, so that the length of a file that is no cache cannot fill the heap.</summary>
    private static byte[] ReadAll(IByteSource source)
    {
        byte[] header = new byte[SnapshotFormat.HeaderBytes];
        StoreException.Require(source.Read(0, header, header.Length) == header.Length);
        StoreException.Require(SnapshotFormat.LengthOf(header) == source.Length);
        byte[] file = new byte[source.Length];
        source.Read(0, file, file.Length);
        return file;
    }

    /// <summary>Returns false if there is no room, and then leaves no file.</summary>
    private static bool TryReplace(ICacheFlash flash, byte[]? file)
    {
        flash.DeleteCache();
        if (file == null)
        {
            return true;
        }

        IByteSink? sink = flash.CreateCache();
        bool isWritten = false;
        Exception? failure = null;
        try
        {
            isWritten = sink != null && sink.Write(file, file.Length) && sink.Commit();
        }
        catch (Exception error)
        {
            failure = error;
        }

        Close(sink);
        if (!isWritten)
        {
            flash.DeleteCache();
        }

        return failure == null ? isWritten : throw failure;
    }

    /// <summary>A file that stayed open could never be deleted, so a lack of memory gets a second try.</summary>
    private static void Close(IDisposable? file)
    {
        try
        {
            file?.Dispose();
        }
        catch (OutOfMemoryException)
        {
            file!.Dispose();
        }
    }
}
