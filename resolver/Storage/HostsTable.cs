using System.IO;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// The hosts table in flash. Any thread may call any member. An edit happens whole or not at all, is in flash when it
/// returns, and writes nothing if it changes nothing. An address may have a zone, as in <c>fe80::1%eth0</c>.
/// </summary>
public sealed class HostsTable
{
    private readonly Store _store;

    internal HostsTable(Store store) => _store = store;

    /// <summary>Adds an entry at the end, unless the table has an identical one.</summary>
    public Reason Add(string address, params string[] names) => Edit(EditKind.Add, address, names);

    /// <summary>Replaces an address's entries with one that has these names, in the place of the first.</summary>
    public Reason Change(string address, params string[] names) => Edit(EditKind.Change, address, names);

    /// <summary>Gives an address's entries a new address.</summary>
    public Reason Rename(string oldAddress, string newAddress)
    {
        // Neither has names, and an edit's RAM is tight.
        EntryReader from = new() { Name = new byte[0] };
        EntryReader to = new() { Name = from.Name };
        Reason reason = from.ParseAddress(oldAddress);
        return Run(reason == Reason.None ? to.ParseAddress(newAddress) : reason, new TableEdit(EditKind.Rename, from) { NewAddress = to });
    }

    /// <summary>Removes an address's entries; or a name from every entry, and any entry left with no name.</summary>
    public Reason Remove(string addressOrName)
    {
        EntryReader target = new();
        Reason reason = target.ParseName(addressOrName);
        bool isAddress = reason == Reason.NameIsAddress;
        return Run(
            isAddress ? target.ParseAddress(addressOrName) : reason,
            new TableEdit(isAddress ? EditKind.RemoveAddress : EditKind.RemoveName, target));
    }

    /// <summary>
    /// Shows each entry, in order: its address with any zone, and its names, the official one first.
    /// The handler may look names up, but not edit or list.
    /// </summary>
    public Reason List(EntryHandler handler) =>
        Run(handler == null ? Reason.InvalidArgument : Reason.None, new TableListing { Handler = handler });

    /// <summary>Writes the table as an ASCII hosts file, and commits it. The caller disposes of the file.</summary>
    public Reason Export(IByteSink file) =>
        Run(file == null ? Reason.InvalidArgument : Reason.None, new TableListing { Export = file });

    /// <summary>Adds a hosts file's entries, less bad lines and those that the table has already.</summary>
    /// <param name="file">The hosts file, which is read several times. The caller disposes of it.</param>
    /// <param name="replace">Drops the present entries. This also mends a damaged table.</param>
    /// <param name="observer">Hears of bad lines and progress.</param>
    /// <param name="added">The entries added; when replacing, all that the table now has.</param>
    public Reason Merge(IByteSource file, bool replace, IMergeObserver? observer, out int added)
    {
        added = 0;
        if (file == null)
        {
            return Reason.InvalidArgument;
        }

        try
        {
            HostsFileReader entries = new(file, observer);
            TableEdit merge = new(replace ? EditKind.Replace : EditKind.Add, entries) { Twin = new HostsFileReader(file, null) };
            Reason reason = Run(entries.Check(), merge);
            if (reason == Reason.None)
            {
                added = merge.Added;
                observer?.Progress(100);
            }

            return reason;
        }
        catch (IOException error)
        {
            return StoreException.ReasonOf(error);
        }
    }

    private Reason Edit(EditKind kind, string address, string[] names)
    {
        EntryReader entry = new();
        return Run(entry.Parse(entry.ParseAddress(address), names), new TableEdit(kind, entry));
    }

    private Reason Run(Reason arguments, TableTask task) => arguments == Reason.None ? task.Run(_store, FlashFile.HostsA) : arguments;
}
