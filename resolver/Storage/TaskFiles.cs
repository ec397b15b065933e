using System;
using System.IO;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// The files of one <see cref="TableTask"/>. Every file that the task opens is noted here before anything else is allocated,
/// so none stays open however the task ends. An edit writes the spare slot and then deletes one file:
/// before that deletion a restart finds the old table, and after it the new.
/// </summary>
internal sealed class TaskFiles
{
    /// <summary>The table, named by its slot A.</summary>
    internal readonly FlashFile Table;

    private readonly TableFiles _files;
    private readonly IDisposable?[] _open = new IDisposable[(int)FlashFile.SortC + 1];

    /// <summary>The slot that holds the table.</summary>
    private FlashFile _slot;

    private bool _isLocated;
    private bool _isEditing;
    private bool _usedSpare;
    private bool _usedTemporary;

    internal TaskFiles(TableFiles files, FlashFile table)
    {
        _files = files;
        Table = table;
    }

    /// <summary>The slot that does not hold the table.</summary>
    internal FlashFile Spare => _slot == Table ? Table + TableFiles.SlotB : Table;

    /// <summary>The size of the table's file, or 0 if there is none.</summary>
    internal int StoredBytes => Locate() is IByteSource file ? file.Length : 0;

    private FlashFile Marker => Table + TableFiles.Marker;

    /// <summary>Keeps other processes from editing until <see cref="Release"/>.</summary>
    internal void BeginEdit()
    {
        _files.Flash.BeginEdit();
        _isEditing = true;
    }

    /// <summary>Starts a reader on the table, which the first call opens.</summary>
    internal TableReader Read(TableReader reader)
    {
        reader.Open(Locate(), Table);
        return reader;
    }

    /// <summary>Opens a file that this task has written.</summary>
    internal IByteSource Open(FlashFile file)
    {
        Close(file);
        IByteSource source = _files.Flash.Open(file) ?? throw new StoreException(Reason.FlashError);
        _open[(int)file] = source;
        return source;
    }

    internal IByteSink Create(FlashFile file)
    {
        Close(file);
        _usedTemporary |= file >= FlashFile.SortA;
        IByteSink sink = _files.Create(file);
        _open[(int)file] = sink;
        return sink;
    }

    internal void Delete(FlashFile file)
    {
        Close(file);
        _files.Delete(file);
    }

    /// <summary>Deletes what a power cut or a failed edit left, which makes room for this edit.</summary>
    internal void DeleteLeftovers()
    {
        Locate();
        DeleteSpare();
        DeleteTemporary();
    }

    /// <summary>Creates the spare slot, where the new table is written.</summary>
    internal IByteSink CreateSpare()
    {
        _usedSpare = true;
        if (Spare == Table)
        {
            Create(Marker);
            Close(Marker);
        }

        return Create(Spare);
    }

    /// <summary>Makes the spare slot the table.</summary>
    internal void Commit()
    {
        CloseAll();
        DeleteTemporary();
        FlashFile written = Spare;
        DeleteDecisive(_slot == Table ? Table : Marker, written);
    }

    /// <summary>Empties the table by deleting alone, which needs no room.</summary>
    internal void Erase()
    {
        CloseAll();

        // With the spare slot gone first, no older table can come to light.
        DeleteSpare();
        DeleteTemporary();
        DeleteDecisive(_slot, Table + TableFiles.SlotB);
    }

    /// <summary>Closes the files and frees the flash that the task used. A file that stays does no harm, and goes with the next edit.</summary>
    internal void Tidy()
    {
        try
        {
            CloseAll();
            if (_usedTemporary)
            {
                DeleteTemporary();
            }

            if (_usedSpare && _isLocated)
            {
                DeleteSpare();
            }
        }
        catch (IOException)
        {
        }
        catch (OutOfMemoryException)
        {
        }
    }

    /// <summary>Closes whatever is still open, and lets others edit. It may be called again.</summary>
    internal void Release()
    {
        try
        {
            CloseAll();
        }
        finally
        {
            if (_isEditing)
            {
                _files.Flash.EndEdit();
                _isEditing = false;
            }
        }
    }

    private IByteSource? Locate()
    {
        if (!_isLocated)
        {
            IByteSource? file = _files.Open(Table, out _slot);
            _open[(int)_slot] = file;
            _isLocated = true;
        }

        return (IByteSource?)_open[(int)_slot];
    }

    /// <summary>Deletes the file whose absence is the edit. Until the outcome is known, neither slot counts as spare.</summary>
    private void DeleteDecisive(FlashFile file, FlashFile newSlot)
    {
        CloseAll();
        _isLocated = false;
        try
        {
            _files.Delete(file);
        }
        catch (OutOfMemoryException)
        {
            // Memory may have run out after the file went, and then the edit is done.
            _open[(int)file] = _files.Flash.Open(file);
            if (_open[(int)file] != null)
            {
                _isLocated = true;
                throw new StoreException(Reason.OutOfMemory);
            }
        }

        _slot = newSlot;
        _isLocated = true;
    }

    /// <summary>The slot goes first: an unfinished slot A must never be without its marker.</summary>
    private void DeleteSpare()
    {
        Delete(Spare);
        Delete(Marker);
    }

    /// <summary>Spares a temporary file that is in use.</summary>
    private void DeleteTemporary()
    {
        for (FlashFile file = FlashFile.SortA; file <= FlashFile.SortC; file++)
        {
            if (_open[(int)file] == null)
            {
                _files.Delete(file);
            }
        }
    }

    private void CloseAll()
    {
        for (FlashFile file = FlashFile.HostsA; file <= FlashFile.SortC; file++)
        {
            Close(file);
        }
    }

    private void Close(FlashFile file)
    {
        _open[(int)file]?.Dispose();
        _open[(int)file] = null;
    }
}
