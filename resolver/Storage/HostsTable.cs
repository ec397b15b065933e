using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// The hosts table in flash. Any thread may call any member. An edit happens whole or not at all, is in flash when it
/// returns, and writes nothing if it changes nothing. An address may have a zone, as in <c>fe80::1%eth0</c>.
/// </summary>
public sealed class HostsTable
{
    /// <summary>Which limit refused this object's last edit. It lets the console say more than <see cref="Reason.LimitExceeded"/>.</summary>
    internal Limit Exceeded;

    private readonly Store _store;

    internal HostsTable(Store store) => _store = store;

    /// <summary>Adds an entry at the end, unless the table has an identical one.</summary>
    public Reason Add(string address, params string[] names) => SetNames(address, names, isNew: true);

    /// <summary>Replaces an address's entries with one that has these names, in the place of the first.</summary>
    public Reason Change(string address, params string[] names) => SetNames(address, names, isNew: false);

    /// <summary>Gives an address's entries a new address.</summary>
    public Reason Rename(string oldAddress, string newAddress)
    {
        try
        {
            GivenEntry from = new(hasNames: false);
            GivenEntry to = new(hasNames: false);
            bool areValid = from.ParseAddress(oldAddress) == Reason.None && to.ParseAddress(newAddress) == Reason.None;
            return areValid ? Run(new EntryEdit(EntryEditKind.Rename, from, to)) : Reason.BadAddress;
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Removes an address's entries; or a name from every entry, and any entry left with no name.</summary>
    public Reason Remove(string addressOrName)
    {
        try
        {
            GivenEntry target = new();
            EntryEditKind kind = EntryEditKind.RemoveName;
            Reason reason = target.ParseName(addressOrName);
            if (reason == Reason.NameIsAddress)
            {
                kind = EntryEditKind.RemoveAddress;
                reason = target.ParseAddress(addressOrName);
            }

            return reason == Reason.None ? Run(new EntryEdit(kind, target)) : reason;
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Removes every entry. This works on full flash, and mends a damaged table.</summary>
    public Reason Clear() => Clear(out _);

    /// <summary>Removes every entry, and tells how many there were.</summary>
    public Reason Clear(out int removed)
    {
        removed = 0;
        try
        {
            TableEdit clear = new(new GivenEntry(hasNames: false), replace: true);
            Reason reason = Run(clear);
            removed = reason == Reason.None ? clear.Removed : 0;
            return reason;
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>
    /// Shows each entry, in order: its address with any zone, and its names, the official one first.
    /// The handler may look names up, but not edit or list.
    /// </summary>
    public Reason List(EntryHandler handler) => TableListing.Show(_store, FlashFile.HostsA, handler);

    /// <summary>Writes the table as an ASCII hosts file, and commits it. The caller disposes of the file.</summary>
    public Reason Export(IByteSink file)
    {
        try
        {
            return file == null ? Reason.InvalidArgument : Visit(new HostsFileWriter(file));
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Adds a hosts file's entries, less bad lines and those that the table has already.</summary>
    /// <param name="file">The hosts file, which is read several times. The caller disposes of it.</param>
    /// <param name="replace">Drops the present entries. This also mends a damaged table.</param>
    /// <param name="observer">Hears of bad lines and progress.</param>
    /// <param name="added">The entries added; when replacing, all that the table now has.</param>
    public Reason Merge(IByteSource file, bool replace, IMergeObserver? observer, out int added) => Merge(file, replace, observer, out added, out _);

    /// <summary>The same, and tells how many entries a replacement removed: all that the table had.</summary>
    public Reason Merge(IByteSource file, bool replace, IMergeObserver? observer, out int added, out int removed)
    {
        added = 0;
        removed = 0;
        if (file == null)
        {
            return Reason.InvalidArgument;
        }

        Reason reason = Reason.OutOfMemory;
        try
        {
            FileMerge merge = new(file, replace, observer);
            reason = Run(merge);
            if (reason == Reason.None)
            {
                added = merge.Added;
                removed = merge.Removed;
                observer?.Progress(100);
            }
            else if (reason == Reason.LimitExceeded && merge.Line > 0)
            {
                observer?.Skipped(merge.Line, reason);
            }
        }
        catch (OutOfMemoryException)
        {
            // If the merge had ended, its outcome stands.
        }

        return reason;
    }

    /// <summary>As <see cref="List"/>, one name at a time.</summary>
    internal Reason Visit(IEntryVisitor visitor) => Run(new TableListing(visitor));

    private Reason SetNames(string address, string[] names, bool isNew)
    {
        try
        {
            GivenEntry entry = new();
            Reason reason = entry.ParseAddress(address) == Reason.None ? entry.ParseNames(names) : Reason.BadAddress;
            if (reason != Reason.None)
            {
                return reason;
            }

            return Run(isNew ? new TableEdit(entry, replace: false) : new EntryEdit(EntryEditKind.Change, entry));
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    private Reason Run(TableTask task)
    {
        Reason reason = _store.Run(task, FlashFile.HostsA);
        Exceeded = task.Exceeded;
        return reason;
    }
}
