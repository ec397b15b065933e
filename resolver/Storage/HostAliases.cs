using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>One-label names that stand for full names, kept in flash with the promises of <see cref="HostsTable"/>.</summary>
public sealed class HostAliases
{
    private readonly Store _store;

    internal HostAliases(Store store) => _store = store;

    /// <summary>Adds an alias, or gives it a new full name.</summary>
    public Reason Set(string alias, string fullName) => Edit(EditKind.Set, alias, fullName);

    /// <summary>Removes an alias.</summary>
    public Reason Remove(string alias) => Edit(EditKind.RemoveAddress, alias, alias);

    /// <summary>Removes every alias. This also mends a damaged table.</summary>
    public Reason Clear() => new TableEdit(EditKind.Replace, new EntryReader()).Run(_store, FlashFile.AliasesA);

    /// <summary>res_hostalias. A name that is not an alias gives <see cref="Reason.NoSuchEntry"/>.</summary>
    public Reason Find(string alias, out string? fullName)
    {
        fullName = null;
        Answer question = new(0, DnsName.MaxBytes);
        Reason reason = question.Ask(alias);
        if (reason == Reason.None)
        {
            reason = _store.FindAlias(question, out fullName);
        }

        return reason == Reason.None && fullName == null ? Reason.NoSuchEntry : reason;
    }

    /// <summary>Shows each alias with its one full name, oldest first. The handler may look names up, but not edit or list.</summary>
    public Reason List(EntryHandler handler) =>
        handler == null ? Reason.InvalidArgument : new TableListing { Handler = handler }.Run(_store, FlashFile.AliasesA);

    private Reason Edit(EditKind kind, string alias, string fullName)
    {
        EntryReader entry = new();
        Reason reason = entry.Parse(Reason.None, new[] { alias, fullName });
        if (reason != Reason.None)
        {
            return reason;
        }

        if (alias.IndexOf('.') >= 0)
        {
            return Reason.BadAlias;
        }

        entry.NextName();
        entry.UseAsAlias(new byte[entry.NameLength]);
        return new TableEdit(kind, entry).Run(_store, FlashFile.AliasesA);
    }
}
