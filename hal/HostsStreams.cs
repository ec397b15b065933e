using System;
using System.IO;

namespace NanoResolver.Hal;

/// <summary>
/// Merges and exports the hosts table through a <see cref="Stream"/>, from where it stands. The caller closes the stream.
/// An IOException from it gives <see cref="Reason.FlashError"/>.
/// </summary>
public static class HostsStreams
{
    /// <summary>Adds a hosts file's entries, or replaces the table with them. Bad lines are left out.</summary>
    public static Reason Merge(this HostsTable table, Stream file, bool replace = false) => Merge(table, file, replace, null, out _, out _);

    /// <summary>The same, with an observer of bad lines and progress, and the count of entries added.</summary>
    public static Reason Merge(this HostsTable table, Stream file, bool replace, IMergeObserver? observer, out int added) =>
        Merge(table, file, replace, observer, out added, out _);

    /// <summary>The same, with the count of entries that a replacement removed.</summary>
    /// <remarks>A stream that cannot seek, such as a download, is first copied to a temporary file in flash.</remarks>
    public static Reason Merge(this HostsTable table, Stream file, bool replace, IMergeObserver? observer, out int added, out int removed)
    {
        added = 0;
        removed = 0;
        try
        {
            if (file == null || !file.CanRead)
            {
                return Reason.InvalidArgument;
            }

            StreamFile source = file.CanSeek ? new StreamFile { Origin = file.Position } : new OnePassFile();
            source.Stream = file;
            return table.Merge(source, replace, observer, out added, out removed);
        }
        catch (IOException)
        {
            return Reason.FlashError;
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Writes the table as an ASCII hosts file, and flushes the stream.</summary>
    public static Reason Export(this HostsTable table, Stream file)
    {
        try
        {
            return file == null || !file.CanWrite ? Reason.InvalidArgument : table.Export(new StreamFile { Stream = file });
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    private sealed class OnePassFile : StreamFile, IOnePassSource
    {
        public override int Length => int.MaxValue;

        protected override void Seek(int position)
        {
        }
    }
}
