namespace NanoResolver;

/// <summary>Removes, renames or changes entries.</summary>
internal sealed class EntryEdit : TableEdit
{
    private readonly EditKind _kind;
    private readonly EntryReader _target;
    private readonly EntryReader _update;

    internal EntryEdit(EditKind kind, EntryReader target, EntryReader replacement)
    {
        _kind = kind;
        _target = target;
        _update = replacement;
    }

    protected override Reason Apply()
    {
        // A dry run first, so that an edit that changes nothing writes nothing.
        EditedReader edited = Read();
        for (bool more = edited.MoveTo(0); more; more = edited.MoveNext())
        {
            while (edited.NextName())
            {
            }
        }

        if (edited.Differs)
        {
            // Two entries that become identical become one, as they would when an export is merged back.
            Rewrite(null, edited, _kind == EditKind.Rename || _kind == EditKind.RemoveName ? Read() : null);
        }
        else if (!edited.Found)
        {
            if (_kind != EditKind.Set)
            {
                return Reason.NoSuchEntry;
            }

            Rewrite(edited, _update, null);
        }

        return Reason.None;
    }

    private EditedReader Read()
    {
        EditedReader reader = new(_kind, _target, _update);
        reader.Attach(File, Table);
        return reader;
    }
}
