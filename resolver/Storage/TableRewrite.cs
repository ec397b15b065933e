using System.IO;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Writes a whole new table to the spare slot, reads it back, and only then makes it the table.</summary>
internal static class TableRewrite
{
    /// <summary>Makes the table the kept entries, and then those additions that are not in it yet. Returns how many those were.</summary>
    /// <param name="files">The edit's files.</param>
    /// <param name="kept">The stored table, or null to keep nothing.</param>
    /// <param name="additions">The entries to add.</param>
    internal static int Run(TaskFiles files, TableReader? kept, EntryReader additions)
    {
        files.DeleteLeftovers();
        if (kept == null && !additions.MoveTo(0))
        {
            Empty(files);
            return 0;
        }

        RepeatFinder? repeats = RepeatFinder.For(additions, files);
        TableWriter writer = new(files, repeats == null ? FlashFile.SortA : repeats.FreeFile);
        for (int at = 0; kept != null && kept.MoveTo(at); at = kept.FindEnd())
        {
            writer.Add(kept);
        }

        int added = 0;
        for (int at = 0; additions.MoveTo(at); at = additions.FindEnd())
        {
            bool isRepeat = repeats != null && repeats.IsRepeat() || kept != null && kept.Find(additions) >= 0;
            if (!isRepeat)
            {
                writer.Add(additions);
                added++;
            }
        }

        // Sorting the index needs the most flash.
        repeats?.Delete();
        writer.Finish();
        Verify(files);
        files.Commit();
        return added;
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
            new TableWriter(files, FlashFile.SortA).Finish();
            Verify(files);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>The ESP32's driver drops the result of its flush, so a write can fail in silence.</summary>
    private static void Verify(TaskFiles files)
    {
        PageReader pages = new();
        pages.Open(files.Open(files.Spare));
        pages.Check();
    }
}
