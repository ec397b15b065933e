using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// Knows which file holds a table: slot A unless it is missing or marked as unfinished, and then slot B.
/// The choice never depends on content, so damage cannot bring an older copy back.
/// Look-ups lock this object, and so does each change to the set of files: nanoFramework cannot delete an open one.
/// </summary>
internal sealed class TableFiles
{
    /// <summary>A table is named by its slot A. Its other files lie this far after it.</summary>
    internal const int SlotB = 1, Marker = 2;

    internal readonly IFlash Flash;

    /// <summary>The <see cref="IFlash.Changes"/> for which the last file opened, and what is remembered here, hold.</summary>
    internal long Changes;

    private int _absent;
    private int _keepers;
    private IByteSource? _kept;

    internal TableFiles(IFlash flash) => Flash = flash;

    /// <summary>Opens a table for one look-up, which holds the lock until <see cref="Return"/>. Null is an empty table.</summary>
    internal IByteSource? Borrow(FlashFile table)
    {
        IsUnchanged();
        bool isHosts = table == FlashFile.HostsA;
        IByteSource? file = isHosts ? _kept : null;
        if (file == null && (_absent >> (int)table & 1) == 0)
        {
            file = Open(table, out _);
            _absent |= file == null ? 1 << (int)table : 0;
            if (isHosts && _keepers > 0)
            {
                _kept = file;
            }
        }

        return file;
    }

    internal void Return(IByteSource? file)
    {
        if (file != _kept)
        {
            file?.Dispose();
        }
    }

    /// <summary>Counts the cursors that want the hosts table to stay open.</summary>
    internal void Keep(int count)
    {
        lock (this)
        {
            if ((_keepers += count) == 0)
            {
                Close();
            }
        }
    }

    internal IByteSource? Open(FlashFile table, out FlashFile slot)
    {
        lock (this)
        {
            for (IsUnchanged(); ;)
            {
                IByteSource? marker = Flash.Open(table + Marker);
                marker?.Dispose();
                slot = table;
                IByteSource? file = (marker == null ? Flash.Open(slot) : null) ?? Flash.Open(slot = table + SlotB);
                if (IsUnchanged())
                {
                    return file;
                }

                // Another process moved the table while this one looked for it.
                file?.Dispose();
            }
        }
    }

    /// <summary>Replaces rather than truncates, so that another process that has the old file open can finish.</summary>
    internal PageWriter Create(FlashFile file)
    {
        lock (this)
        {
            Delete(file);
            IByteSink? sink = Flash.Create(file);
            StoreException.Require(sink != null, Reason.FlashFull);
            return new PageWriter(sink!);
        }
    }

    internal void Delete(FlashFile file)
    {
        lock (this)
        {
            Close();
            Flash.Delete(file);
        }
    }

    private bool IsUnchanged()
    {
        long changes = Flash.Changes;
        if (changes == Changes)
        {
            return true;
        }

        Changes = changes;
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
