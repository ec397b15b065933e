using System.IO;

namespace NanoResolver;

/// <summary>Works out what an edit changes by reading alone, so that one that changes nothing writes nothing.</summary>
internal sealed partial class TableEdit : TableTask
{
    internal readonly EditKind Kind;
    internal readonly EntryReader Entries;

    /// <summary>For <see cref="EditKind.Rename"/> only.</summary>
    internal EntryReader? NewAddress;

    /// <summary>A second reader of the entries to add, or null if none of them repeats another.</summary>
    internal EntryReader? Twin;

    /// <summary>How many of the entries went in.</summary>
    internal int Added;

    internal TableEdit(EditKind kind, EntryReader entries)
    {
        Kind = kind;
        Entries = entries;
    }

    protected override void Run()
    {
        Store.Flash.BeginEdit();
        try
        {
            if (Kind == EditKind.Add)
            {
                Add();
            }
            else if (Kind != EditKind.Replace)
            {
                Change();
            }
            else if (!IsStored())
            {
                Added = 0;
                Rewrite(null, Entries);
            }
        }
        finally
        {
            Store.Flash.EndEdit();
        }
    }

    private void Add()
    {
        EntryReader entries = Entries;
        TableReader stored = Attach(new TableReader());
        for (int at = 0; entries.MoveTo(at); at = entries.FindEnd())
        {
            if (stored.Find(entries) < 0)
            {
                Rewrite(stored, entries);
                return;
            }
        }
    }

    private void Change()
    {
        EditedReader edited = new(this);
        Attach(edited);
        for (int at = 0; edited.MoveTo(at); at = edited.FindEnd())
        {
            while (edited.NextName())
            {
            }
        }

        if (edited.Differs)
        {
            // Two entries that become identical become one, as they would when an export is merged back.
            Twin = Kind == EditKind.Rename || Kind == EditKind.RemoveName ? Attach(new EditedReader(this)) : null;
            Rewrite(null, edited);
        }
        else if (!edited.Found)
        {
            StoreException.Require(Kind == EditKind.Set, Reason.NoSuchEntry);
            Rewrite(edited, Entries);
        }
    }

    /// <summary>Tells whether replacing would change nothing. A damaged table is replaced; one from a newer format is not.</summary>
    private bool IsStored()
    {
        try
        {
            EntryReader entries = Entries;
            TableReader stored = Attach(new TableReader());
            stored.Index.Check();
            int next = 0;
            for (int at = 0; entries.MoveTo(at); at = entries.FindEnd())
            {
                if (stored.MoveTo(next) && stored.Matches(entries, true))
                {
                    next = stored.FindEnd();
                    Added++;
                }
                else if ((uint)stored.Find(entries) >= (uint)next)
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
