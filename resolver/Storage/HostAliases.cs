using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>One-label names that stand for full names, kept in flash with the promises of <see cref="HostsTable"/>.</summary>
public sealed class HostAliases
{
    private readonly Store _store;

    internal HostAliases(Store store) => _store = store;

    /// <summary>Adds an alias, or gives it a new full name.</summary>
    public Reason Set(string alias, string fullName) => Edit(EntryEditKind.Set, alias, fullName);

    /// <summary>Removes an alias.</summary>
    public Reason Remove(string alias) => Edit(EntryEditKind.RemoveAddress, alias, alias);

    /// <summary>Removes every alias. This works on full flash, and mends a damaged table.</summary>
    public Reason Clear()
    {
        try
        {
            return _store.Run(new TableEdit(new GivenEntry(hasNames: false), replace: true), FlashFile.AliasesA);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>res_hostalias. A name that is not an alias gives <see cref="Reason.NoSuchEntry"/>.</summary>
    public Reason Find(string alias, out string? fullName)
    {
        fullName = null;
        try
        {
            // The wire form is two bytes longer than the text, and a name that is too long is not written at all.
            byte[] name = new byte[alias == null || alias.Length > DnsName.MaxBytes ? 0 : alias.Length + 2];
            Reason reason = Reasons.Of(DnsName.Encode(alias, name, out int length));
            if (reason == Reason.None)
            {
                reason = _store.FindAlias(name, length, out fullName);
            }

            return reason == Reason.None && fullName == null ? Reason.NoSuchEntry : reason;
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Shows each alias with its one full name, oldest first. The handler may look names up, but not edit or list.</summary>
    public Reason List(EntryHandler handler) => TableListing.Show(_store, FlashFile.AliasesA, handler);

    private Reason Edit(EntryEditKind kind, string alias, string fullName)
    {
        try
        {
            GivenEntry entry = new();
            Reason reason = entry.ParseNames(new[] { alias, fullName });
            if (reason != Reason.None)
            {
                return reason;
            }

            if (alias.IndexOf('.') >= 0)
            {
                return Reason.BadAlias;
            }

            entry.NextName();
            entry.UseNameAsKey(new byte[entry.NameLength]);
            return _store.Run(new EntryEdit(kind, entry), FlashFile.AliasesA);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }
}
