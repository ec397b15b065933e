using System;
using System.IO;
using System.Runtime.CompilerServices;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// The hosts table, the host aliases and the domain name. Any thread may call any member.
/// Edits and listings lock the store and look-ups lock its <see cref="Files"/>, so a look-up does not wait for an edit.
/// </summary>
internal sealed class Store
{
    internal readonly TableFiles Files;

    /// <summary>The buffers of a look-up, about 1.5 KB. They serve again and again, yet any collection may take them.</summary>
    internal readonly WeakReference Search = new(null);

    /// <summary>A domain name that lasts until the next reboot.</summary>
    internal string? Domain;

    private readonly INetwork _network;
    private bool _isRunningTask;

    internal Store(IFlash flash, INetwork network)
    {
        Files = new TableFiles(flash);
        _network = network;
    }

    private enum Wanted
    {
        Name,
        Address,
        NextEntry,
    }

    internal IFlash Flash => Files.Flash;

    /// <summary>
    /// Looks up the name that the answer holds. On success the names are those of the first entry that gave an address.
    /// Otherwise the answer is as it was, and the reason NameNotFound, NoData, OutOfMemory or a store error.
    /// </summary>
    internal Reason FindName(Answer answer, int slots, HostsCursor? cursor) => SearchHosts(Wanted.Name, slots, null, answer, cursor);

    /// <summary>Gives the names of the first entry with this address. The caller adds the address.</summary>
    internal Reason FindAddress(byte[]? address, Answer answer, HostsCursor? cursor)
    {
        answer.Reset(0);
        answer.Source = AnswerSource.Hosts;
        return SearchHosts(Wanted.Address, 0, address, answer, cursor);
    }

    /// <summary>Gives the next entry's names and address, or EndOfTable.</summary>
    internal Reason Next(HostsCursor cursor, Answer answer)
    {
        answer.Reset(0);
        answer.Source = AnswerSource.Hosts;
        Reason reason = SearchHosts(Wanted.NextEntry, 0, null, answer, cursor);
        return reason == Reason.NameNotFound ? Reason.EndOfTable : reason;
    }

    /// <summary>Succeeds with no full name if the name in the answer is not a host alias.</summary>
    internal Reason FindAlias(Answer answer, out string? fullName) => FindAlias(answer.Data, answer.NameBytes, out fullName);

    /// <summary>The same for a name in wire form.</summary>
    internal Reason FindAlias(byte[] name, int length, out string? fullName)
    {
        Reason reason = SearchText(FlashFile.AliasesA, name, length, out fullName);
        return reason is Reason.None or Reason.OutOfMemory ? reason : Reason.AliasesUnreadable;
    }

    /// <summary>Succeeds with no name if none is stored.</summary>
    internal Reason FindDomain(out string? name) => SearchText(FlashFile.DomainA, null, 0, out name);

    /// <summary>Runs one task at a time. An OutOfMemoryException from here means that the task did not begin.</summary>
    internal Reason Run(TableTask task, FlashFile table)
    {
        StackRoom.Require(StackRoom.ForQuery);
        return RunAlone(task, table);
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    private Reason RunAlone(TableTask task, FlashFile table)
    {
        // A callback may not edit the table that it is being shown.
        if (_isRunningTask)
        {
            return Reason.Reentered;
        }

        try
        {
            _isRunningTask = true;
            return task.Run(new TaskFiles(Files, table));
        }
        finally
        {
            _isRunningTask = false;
        }
    }

    private Reason SearchHosts(Wanted wanted, int slots, byte[]? address, Answer answer, HostsCursor? cursor)
    {
        Reason reason = Reason.OutOfMemory;
        try
        {
            lock (Files)
            {
                try
                {
                    cursor?.Follow(Files);
                    TableSearch? search = Open(FlashFile.HostsA);
                    reason = wanted switch
                    {
                        _ when search == null => Reason.NameNotFound,
                        Wanted.Name => search.FindName(answer, slots, _network),
                        Wanted.Address => search.FindAddress(address!, answer),
                        _ => search.Next(cursor!, Files.Changes, answer, _network),
                    };
                }
                finally
                {
                    Files.EndLookUp();
                }
            }
        }
        catch (IOException error)
        {
            reason = StoreException.ReasonOf(error);
        }
        catch (OutOfMemoryException)
        {
            // If the search had ended, its outcome stands.
        }

        return reason;
    }

    /// <summary>Finds a host alias's full name or, given no alias, the domain name.</summary>
    private Reason SearchText(FlashFile table, byte[]? alias, int length, out string? text)
    {
        text = null;
        try
        {
            lock (Files)
            {
                try
                {
                    TableSearch? search = Open(table);
                    text = alias == null ? search?.ReadDomain() : search?.FindAlias(alias, length);
                }
                finally
                {
                    Files.EndLookUp();
                }
            }

            return Reason.None;
        }
        catch (IOException error)
        {
            return StoreException.ReasonOf(error);
        }
        catch (OutOfMemoryException)
        {
            text = null;
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Returns null if the table has no file.</summary>
    private TableSearch? Open(FlashFile table)
    {
        IByteSource? file = Files.BeginLookUp(table);
        if (file == null)
        {
            return null;
        }

        if (Search.Target is not TableSearch search)
        {
            search = new TableSearch();
            Search.Target = search;
        }

        search.Open(file, table);
        return search;
    }
}
