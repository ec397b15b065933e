using System.IO;
using NanoResolver.Platform;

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
        IFlash flash = Store.Flash;
        flash.BeginEdit();
        try
        {
            bool replace = Kind == EditKind.Replace;
            if (Kind >= EditKind.RemoveAddress)
            {
                Change();
            }
            else if (!IsUnchanged(replace))
            {
                Added = 0;
                Rewrite(replace ? null : Open(new TableReader()), Entries);
            }
        }
        finally
        {
            flash.EndEdit();
        }
    }

    private void Change()
    {
        EditedReader edited = new(this);
        Open(edited);
        for (int at = 0; edited.MoveTo(at); at = edited.FindEnd())
        {
            while (edited.NextName())
            {
            }
        }

        if (edited.Differs)
        {
            // Two entries that become identical become one, as they would when an export is merged back.
            Twin = Kind == EditKind.Rename || Kind == EditKind.RemoveName ? Open(new EditedReader(this)) : null;
            Rewrite(null, edited);
        }
        else if (!edited.Found)
        {
            StoreException.Require(Kind == EditKind.Set, Reason.NoSuchEntry);
            Rewrite(edited, Entries);
        }
    }

    /// <summary>
    /// Tells whether adding the entries, or replacing the table with them, would change nothing.
    /// A damaged table can be replaced; one from a newer format cannot.
    /// </summary>
    private bool IsUnchanged(bool replace)
    {
        try
        {
            EntryReader entries = Entries;
            TableReader stored = Open(new TableReader());

            // The stored entries before this position may be repeated, and those from it on must follow in order.
            int next = int.MaxValue;
            if (replace)
            {
                stored.Index.Check();
                next = 0;
            }

            for (int at = 0; entries.MoveTo(at); at = entries.FindEnd())
            {
                if (stored.MoveTo(next) && stored.Matches(entries, true))
                {
                    next = stored.FindEnd();
                    Added++;
                }
                else if ((uint)stored.Find(entries) >= (uint)next)
                {
                    return false;
                }
            }

            return !stored.MoveTo(next);
        }
        catch (IOException error)
        {
            Reason reason = StoreException.ReasonOf(error);
            StoreException.Require(replace && reason == Reason.StoreDamaged, reason);
            return false;
        }
    }
}
