using System.IO;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

// An edit writes the whole table to the other slot, reads it back, and then deletes one file.
// Before that deletion a restart finds the old table, and after it the new.
internal sealed partial class TableEdit
{
    /// <summary>Makes the table the kept entries, and then those additions that are not in it yet.</summary>
    /// <param name="kept">The stored table, or null to keep nothing.</param>
    /// <param name="additions">The entries to add.</param>
    private void Rewrite(TableReader? kept, EntryReader additions)
    {
        Store store = Store;
        FlashFile slotA = Table;
        FlashFile old = Slot;
        FlashFile target = old == slotA ? slotA + Store.SlotB : slotA;

        // Deleting this file makes the target the table.
        FlashFile commit = old == slotA ? slotA : slotA + Store.Marker;
        Clear(target);
        try
        {
            if (target == slotA)
            {
                // Slot A goes first: what a power cut left of it must never be without its marker.
                store.Delete(target);
                store.Create(commit).Dispose();
            }

            Write(target, kept, additions);

            // The ESP32's driver drops the result of its flush, so a write can fail in silence.
            using IByteSource? written = store.Flash.Open(target);
            PageReader pages = new();
            pages.Open(written);
            pages.Check();
        }
        catch (IOException error)
        {
            // Not a rethrow or a finally: nanoCLR forgets this exception when Clear catches another.
            Clear(target);
            StoreException.Require(false, StoreException.ReasonOf(error));
        }

        File?.Dispose();
        File = null;
        store.Delete(commit);
        Clear(old);
    }

    private void Write(FlashFile target, TableReader? kept, EntryReader additions)
    {
        Store store = Store;
        PageReader? repeats = Twin == null ? null : Index(additions);
        using KeySorter keys = new(store);
        using TableWriter writer = new(store.Create(target), keys, Table);
        for (int at = 0; kept != null && kept.MoveTo(at); at = kept.FindEnd())
        {
            writer.Add(kept);
        }

        using (IByteSource? sorted = store.Flash.Open(FlashFile.SortC))
        {
            repeats?.Open(sorted);
            for (int at = 0; additions.MoveTo(at); at = additions.FindEnd())
            {
                int hash = repeats != null && additions.MayRepeat() ? additions.HashEntry() : -1;
                if ((hash < 0 || repeats!.Find(repeats.Find(hash), hash, additions.Position, Twin!, additions) < 0)
                    && (kept == null || kept.Find(additions) < 0))
                {
                    writer.Add(additions);
                    Added++;
                }
            }
        }

        // Sorting the index needs the most flash and RAM.
        store.Delete(FlashFile.SortC);
        Twin = null;
        writer.Finish();
    }

    /// <summary>Sorts the entries that may repeat by their hash, into a temporary file. Returns null if none can.</summary>
    private PageReader? Index(EntryReader entries)
    {
        using KeySorter keys = new(Store);
        for (int at = 0; entries.MoveTo(at); at = entries.FindEnd())
        {
            if (entries.MayRepeat())
            {
                keys.Add(entries.HashEntry(), entries.Position);
            }
        }

        if (keys.Count < 2)
        {
            return null;
        }

        using PageWriter output = new(Store.Create(FlashFile.SortC));
        keys.CopyTo(output, WideKey);
        output.Commit();
        return new PageReader { Count = keys.Count };
    }

    /// <summary>Frees the temporary files and a slot that is not in use. One that stays does no harm, and goes next time.</summary>
    private void Clear(FlashFile slot)
    {
        try
        {
            Store store = Store;
            store.Delete(slot);
            store.Delete(Table + Store.Marker);
            for (FlashFile file = FlashFile.SortA; file <= FlashFile.SortC; file++)
            {
                store.Delete(file);
            }
        }
        catch (IOException)
        {
        }
    }
}
