using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>
/// An edit writes the whole table to the other slot, reads it back, and then deletes one file.
/// Before that deletion a restart finds the old table, and after it the new.
/// </summary>
internal abstract class TableEdit : TableTask
{
    /// <summary>How many entries came from the additions.</summary>
    internal int Added;

    /// <summary>Reads <see cref="TableTask.File"/>, and calls <see cref="Rewrite"/> if anything changes.</summary>
    protected abstract Reason Apply();

    protected sealed override Reason Perform()
    {
        Files.Flash.BeginEdit();
        try
        {
            File = Files.Open(Table, out Slot);
            return Apply();
        }
        finally
        {
            Files.Flash.EndEdit();
        }
    }

    /// <summary>Makes the table the kept entries, and then those additions that are not in it yet.</summary>
    /// <param name="kept">The stored table, or null to keep nothing.</param>
    /// <param name="additions">The entries to add.</param>
    /// <param name="twin">A second reader of the additions, or null if none of them repeats another.</param>
    protected void Rewrite(TableReader? kept, EntryReader additions, EntryReader? twin)
    {
        bool toSlotA = Slot != Table;
        FlashFile target = toSlotA ? Table : Table + TableFiles.SlotB;
        FlashFile marker = Table + TableFiles.Marker;
        ClearUp(target);
        bool written = false;
        try
        {
            if (toSlotA)
            {
                // Slot A goes first: what a power cut left of it must never be without its marker.
                Files.Delete(target);
                Files.Create(marker).Dispose();
            }

            Write(target, kept, additions, twin);
            ReadBack(target);
            written = true;
        }
        finally
        {
            if (!written)
            {
                ClearUp(target);
            }
        }

        File?.Dispose();
        File = null;
        Files.Delete(toSlotA ? marker : Table);
        ClearUp(Slot);
    }

    private void Write(FlashFile target, TableReader? kept, EntryReader additions, EntryReader? twin)
    {
        KeyIndex repeats = new() { Count = twin == null ? 0 : Index(additions) };
        using KeySorter keys = new(Files);
        using PageWriter output = Files.Create(target);
        TableWriter writer = new(output, keys, Table);
        for (bool more = kept != null && kept.MoveTo(0); more; more = kept!.MoveNext())
        {
            writer.Write(kept!);
        }

        using (IByteSource? sorted = repeats.Count == 0 ? null : Files.Flash.Open(FlashFile.SortC))
        {
            repeats.Attach(sorted);
            for (bool more = additions.MoveTo(0); more; more = additions.MoveNext())
            {
                int hash = sorted != null && additions.MayRepeat() ? additions.HashEntry() : -1;
                if ((hash < 0 || repeats.FindEntry(repeats.Find(hash), hash, additions.Position, twin!, additions) < 0)
                    && (kept == null || kept.Find(additions) < 0))
                {
                    writer.Write(additions);
                    Added++;
                }
            }
        }

        Files.Delete(FlashFile.SortC);
        writer.Commit();
    }

    /// <summary>Sorts the entries that may repeat by their hash, into a temporary file. Returns how many it holds.</summary>
    private int Index(EntryReader entries)
    {
        using KeySorter keys = new(Files);
        for (bool more = entries.MoveTo(0); more; more = entries.MoveNext())
        {
            if (entries.MayRepeat())
            {
                keys.Add(entries.HashEntry(), entries.Position);
            }
        }

        if (keys.Count < 2)
        {
            return 0;
        }

        using PageWriter output = Files.Create(FlashFile.SortC);
        keys.WriteTo(output, WideKey);
        output.Commit();
        return keys.Count;
    }

    /// <summary>The ESP32's driver drops the result of its flush, so a write can fail in silence.</summary>
    private void ReadBack(FlashFile target)
    {
        using IByteSource? file = Files.Flash.Open(target);
        PageReader pages = new();
        pages.Attach(file);
        StoreException.Require(pages.Pages != 0, Reason.FlashError);
        pages.Check();
    }

    /// <summary>Frees the temporary files and a slot that is not in use. One that stays does no harm, and goes next time.</summary>
    private void ClearUp(FlashFile slot)
    {
        try
        {
            Files.Delete(slot);
            Files.Delete(Table + TableFiles.Marker);
            for (FlashFile file = FlashFile.SortA; file <= FlashFile.SortC; file++)
            {
                Files.Delete(file);
            }
        }
        catch (System.IO.IOException)
        {
        }
    }
}
