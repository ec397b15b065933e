namespace NanoResolver;

/// <summary>Alters or removes the entries that have an address or a name. It reads first, so an edit that changes nothing writes nothing.</summary>
internal sealed class EntryEdit : TableTask
{
    internal readonly EntryEditKind Kind;

    /// <summary>The address or name that selects entries, with any new names.</summary>
    internal readonly GivenEntry Given;

    /// <summary>For <see cref="EntryEditKind.Rename"/> only.</summary>
    internal readonly GivenEntry? NewAddress;

    internal EntryEdit(EntryEditKind kind, GivenEntry given, GivenEntry? newAddress = null)
    {
        Kind = kind;
        Given = given;
        NewAddress = newAddress;
    }

    protected override TableRewrite? Work(TaskFiles files)
    {
        files.BeginEdit();
        EditedReader edited = new(this, files);
        edited.ReadThrough();
        if (edited.Found)
        {
            return edited.Differs ? new TableRewrite(null, edited) : null;
        }

        StoreException.Require(Kind == EntryEditKind.Set, Reason.NoSuchEntry);
        return new TableRewrite(edited, Given);
    }
}
