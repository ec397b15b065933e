using System.Runtime.CompilerServices;
using NanoResolver.Platform;

namespace NanoResolver;

// Which file holds a table: slot A unless it is missing or marked as unfinished, and then slot B.
// The choice never depends on content, so damage cannot bring an older copy back.
// Each change to the set of files locks the store, as look-ups do: nanoFramework cannot delete an open file.
internal sealed partial class Store
{
    /// <summary>A table is named by its slot A. Its other files lie this far after it.</summary>
    internal const int SlotB = 1, Marker = 2;

    internal readonly IFlash Flash;

    /// <summary>The <see cref="IFlash.Changes"/> for which the last file opened, and what is remembered here, hold.</summary>
    private long _changes;

    /// <summary>One bit for each table that has no file.</summary>
    private int _absent;

    private int _keepers;
    private IByteSource? _kept;

    /// <summary>Counts the cursors that want the hosts table to stay open.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void Keep(int count)
    {
        if ((_keepers += count) == 0)
        {
            Close();
        }
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    internal IByteSource? Open(FlashFile table, out FlashFile slot)
    {
        for (IsUnchanged(); ;)
        {
            IByteSource? marker = Flash.Open(table + Marker);
            marker?.Dispose();
            slot = table;
            IByteSource? file = (marker == null ? Flash.Open(table) : null) ?? Flash.Open(slot = table + SlotB);
            if (IsUnchanged())
            {
                return file;
            }

            // Another process moved the table while this one looked for it.
            file?.Dispose();
        }
    }

    /// <summary>Replaces rather than truncates, so that another process that has the old file open can finish.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal IByteSink Create(FlashFile file)
    {
        Delete(file);
        IByteSink? sink = Flash.Create(file);
        StoreException.Require(sink != null, Reason.FlashFull);
        return sink!;
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void Delete(FlashFile file)
    {
        Close();
        Flash.Delete(file);
    }

    private bool IsUnchanged()
    {
        long changes = Flash.Changes;
        if (changes == _changes)
        {
            return true;
        }

        _changes = changes;
        _absent = 0;
        Close();
        return false;
    }

    private void Close()
    {
        _kept?.Dispose();
        _kept = null;
    }
}
