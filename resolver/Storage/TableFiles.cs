using System.Runtime.CompilerServices;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// Finds the file that holds a table: slot A unless it is missing or marked as unfinished, and then slot B.
/// The choice never depends on content, so damage cannot bring an older copy back.
/// A look-up holds this object's lock, and so does each change to the set of files: nanoFramework cannot delete an open file.
/// </summary>
internal sealed class TableFiles
{
    /// <summary>A table is named by its slot A. Its other files lie this far after it.</summary>
    internal const int SlotB = 1, Marker = 2;

    internal readonly IFlash Flash;

    /// <summary>The <see cref="IFlash.Changes"/> for which the last file opened, and what is remembered here, hold.</summary>
    internal long Changes;

    /// <summary>One bit, by <see cref="FlashFile"/>, for each table that has no file and each marker that is not there.</summary>
    private int _absent;

    /// <summary>The cursors that want the hosts table to stay open, and the file that they share.</summary>
    private int _keepers;

    private IByteSource? _kept;

    /// <summary>The file of the look-up under way, unless it is the kept one.</summary>
    private IByteSource? _lent;

    internal TableFiles(IFlash flash) => Flash = flash;

    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void AddKeeper() => _keepers++;

    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void RemoveKeeper()
    {
        if (_keepers == 1)
        {
            CloseFiles();
        }

        _keepers--;
    }

    /// <summary>Returns a table's file, or null if it has none. The caller holds the lock until <see cref="EndLookUp"/>.</summary>
    internal IByteSource? BeginLookUp(FlashFile table)
    {
        EndLookUp();
        CatchUp();
        bool keeps = table == FlashFile.HostsA && _keepers > 0;
        if (keeps && _kept != null)
        {
            return _kept;
        }

        int bit = 1 << (int)table;
        if ((_absent & bit) != 0)
        {
            return null;
        }

        IByteSource? file = Find(table, out _);
        if (file == null)
        {
            _absent |= bit;
        }
        else if (keeps)
        {
            _kept = file;
            _lent = null;
        }

        return file;
    }

    /// <summary>If memory runs out even for this, the next look-up or edit closes the file.</summary>
    internal void EndLookUp()
    {
        _lent?.Dispose();
        _lent = null;
    }

    /// <summary>Opens a table's file, which is the caller's to close. With no file, the slot is B.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal IByteSource? Open(FlashFile table, out FlashFile slot)
    {
        EndLookUp();
        CatchUp();

        // An edit trusts only what it sees itself.
        _absent = 0;
        try
        {
            IByteSource? file = Find(table, out slot);
            _lent = null;
            return file;
        }
        catch
        {
            EndLookUp();
            throw;
        }
    }

    /// <summary>Replaces rather than truncates, so that another process that has the old file open can finish.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal IByteSink Create(FlashFile file)
    {
        Delete(file);
        return Flash.Create(file) ?? throw new StoreException(Reason.FlashFull);
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void Delete(FlashFile file)
    {
        CloseFiles();
        Flash.Delete(file);
    }

    /// <summary>Opens a table's file as the lent one, so that it is closed whatever fails next.</summary>
    private IByteSource? Find(FlashFile table, out FlashFile slot)
    {
        // If the files changed meanwhile, another process may have moved the table while this one looked for it.
        do
        {
            slot = table;
            if (IsUnfinished(table) || !Lend(slot))
            {
                slot = table + SlotB;
                Lend(slot);
            }
        }
        while (CatchUp());

        return _lent;
    }

    private bool IsUnfinished(FlashFile table)
    {
        int bit = 1 << (int)(table + Marker);
        if ((_absent & bit) == 0 && Lend(table + Marker))
        {
            return true;
        }

        _absent |= bit;
        return false;
    }

    /// <summary>Returns false if there is no such file.</summary>
    private bool Lend(FlashFile file)
    {
        EndLookUp();
        _lent = Flash.Open(file);
        return _lent != null;
    }

    /// <summary>Forgets what it knew if the files have changed, and tells whether they had.</summary>
    private bool CatchUp()
    {
        long changes = Flash.Changes;
        if (changes == Changes)
        {
            return false;
        }

        CloseFiles();
        _absent = 0;
        Changes = changes;
        return true;
    }

    private void CloseFiles()
    {
        EndLookUp();
        _kept?.Dispose();
        _kept = null;
    }
}
