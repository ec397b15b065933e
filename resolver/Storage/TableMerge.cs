using System.IO;

namespace NanoResolver;

/// <summary>Adds entries to a table, or replaces the table with them.</summary>
internal sealed class TableMerge : TableEdit
{
    private readonly EntryReader _entries;
    private readonly EntryReader? _twin;
    private readonly bool _replace;

    internal TableMerge(EntryReader entries, EntryReader? twin, bool replace)
    {
        _entries = entries;
        _twin = twin;
        _replace = replace;
    }

    protected override Reason Apply()
    {
        if (_replace)
        {
            if (!IsStored())
            {
                Added = 0;
                Rewrite(null, _entries, _twin);
            }

            return Reason.None;
        }

        TableReader stored = new();
        stored.Attach(File, Table);
        for (bool more = _entries.MoveTo(0); more; more = _entries.MoveNext())
        {
            if (stored.Find(_entries) < 0)
            {
                Rewrite(stored, _entries, _twin);
                break;
            }
        }

        return Reason.None;
    }

    /// <summary>Tells whether replacing would change nothing. A damaged table is replaced; one from a newer format is not.</summary>
    private bool IsStored()
    {
        try
        {
            TableReader stored = new();
            stored.Attach(File, Table);
            stored.Index.Check();
            int next = 0;
            for (bool more = _entries.MoveTo(0); more; more = _entries.MoveNext())
            {
                if (stored.MoveTo(next) && stored.Matches(_entries, true))
                {
                    next = stored.FindEnd();
                    Added++;
                }
                else if ((uint)stored.Find(_entries) >= (uint)next)
                {
                    // Neither the next entry nor a repeat of an earlier one.
                    return false;
                }
            }

            return !stored.MoveTo(next);
        }
        catch (IOException error)
        {
            Reason reason = StoreException.ReasonOf(error);
            StoreException.Require(reason == Reason.StoreDamaged, reason);
            return false;
        }
    }
}
