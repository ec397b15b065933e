using System.IO;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Writes a whole new table to the spare slot, reads it back, and only then makes it the table.</summary>
internal sealed class TableRewrite
{
    // A table of this size has about as many keys as the sorter holds in RAM.
    private const int LargeTableEntries = 42;
    private const int LargeTableBytes = 1536;

    /// <summary>How many of the additions were not in the table yet.</summary>
    internal int Added;

    private readonly TableReader? _kept;
    private readonly EntryReader _additions;

    /// <param name="kept">The stored table, which comes first, or null to keep nothing.</param>
    /// <param name="additions">The entries to add.</param>
    internal TableRewrite(TableReader? kept, EntryReader additions)
    {
        _kept = kept;
        _additions = additions;
    }

    internal void Run(TaskFiles files)
    {
        files.DeleteLeftovers();
        if (_kept == null && !_additions.MoveTo(0))
        {
            Empty(files);
            return;
        }

        Write(files, RepeatFinder.For(_additions, files));
        Verify(files, _kept?.Pages ?? new PageReader());
        files.Commit();
    }

    /// <summary>
    /// An empty table is a file where there is room for one, so that copying it to a board empties the board's table.
    /// Where there is none, deleting the table is the way out of full flash.
    /// </summary>
    private static void Empty(TaskFiles files)
    {
        if (TryWriteEmpty(files))
        {
            files.Commit();
        }
        else
        {
            files.Erase();
        }
    }

    private static bool TryWriteEmpty(TaskFiles files)
    {
        try
        {
            new TableWriter(files.Table, files.CreateSpare(), new KeySorter(files, FlashFile.SortA)).Finish();
            Verify(files, new PageReader());
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>The ESP32's driver drops the result of its flush, so a write can fail in silence.</summary>
    private static void Verify(TaskFiles files, PageReader pages)
    {
        pages.Open(files.Open(files.Spare));
        pages.Check();
    }

    private void Write(TaskFiles files, RepeatFinder? repeats)
    {
        bool isLarge = files.StoredBytes > LargeTableBytes || (repeats != null && repeats.Count > LargeTableEntries);
        FlashFile sortFile = repeats == null ? FlashFile.SortA : repeats.FreeFile;

        // Opening a file takes 3 KB on a device, so that comes before the buffers are made.
        IByteSink spare = files.CreateSpare();
        IByteSink? runs = isLarge ? files.Create(sortFile) : null;
        TableWriter writer = new(files.Table, spare, new KeySorter(files, sortFile, runs));
        for (int at = 0; _kept != null && _kept.MoveTo(at); at = _kept.FindEnd())
        {
            writer.Add(_kept);
        }

        for (int at = 0; _additions.MoveTo(at); at = _additions.FindEnd())
        {
            bool isRepeat = repeats != null && repeats.IsRepeat() || _kept != null && _kept.Find(_additions) >= 0;
            if (!isRepeat)
            {
                writer.Add(_additions);
                Added++;
            }
        }

        // Sorting the index needs the most flash.
        repeats?.End();
        writer.Finish();
    }
}
