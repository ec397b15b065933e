namespace NanoResolver;

/// <summary>Adds entries to a table, or replaces the table with them. An edit that changes nothing writes nothing.</summary>
internal class TableEdit : TableTask
{
    /// <summary>When replacing: the entries that the table had, as far as they could be read.</summary>
    internal int Removed;

    private readonly bool _replace;
    private readonly EntryReader? _entries;
    private TableRewrite? _rewrite;

    /// <param name="entries">Null for a subclass that finds its entries while it works.</param>
    /// <param name="replace">Drops the stored entries.</param>
    internal TableEdit(EntryReader? entries, bool replace)
    {
        _entries = entries;
        _replace = replace;
    }

    /// <summary>How many of the entries went in. When replacing: all that the table now has.</summary>
    internal int Added => _rewrite == null ? Removed : _rewrite.Added;

    protected override TableRewrite? Work(TaskFiles files)
    {
        files.BeginEdit();
        return Plan(files, _entries!);
    }

    protected TableRewrite? Plan(TaskFiles files, EntryReader entries)
    {
        TableReader? kept = _replace ? null : files.Read(new TableReader());
        bool changesNothing = kept == null ? IsAlready(files, entries) : HasAll(kept, entries);
        _rewrite = changesNothing ? null : new TableRewrite(kept, entries);
        return _rewrite;
    }

    private static bool HasAll(TableReader stored, EntryReader entries)
    {
        for (int at = 0; entries.MoveTo(at); at = entries.FindEnd())
        {
            if (stored.Find(entries) < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Tells whether the entries, less any repeats, are the stored ones in their order and spelling.</summary>
    private static bool AreSame(TableReader stored, EntryReader entries)
    {
        int next = 0;
        for (int at = 0; entries.MoveTo(at); at = entries.FindEnd())
        {
            if (stored.MoveTo(next) && stored.Matches(entries, true))
            {
                next = stored.FindEnd();
                continue;
            }

            int repeated = stored.Find(entries);
            if (repeated < 0 || repeated >= next)
            {
                return false;
            }
        }

        return !stored.MoveTo(next);
    }

    /// <summary>Counts the stored entries, and tells whether they are these. A damaged table can be replaced; one from a newer format cannot.</summary>
    private bool IsAlready(TaskFiles files, EntryReader entries)
    {
        Reason reason;
        try
        {
            TableReader stored = files.Read(new TableReader());
            for (int at = 0; stored.MoveTo(at); at = stored.FindEnd())
            {
                Removed++;
            }

            stored.Pages.Check();
            return AreSame(stored, entries);
        }
        catch (StoreException error)
        {
            reason = error.Reason;
        }

        StoreException.Require(reason == Reason.StoreDamaged, reason);
        return false;
    }
}
