using System;
using System.IO;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// The hosts table, the host aliases and the domain name, as the look-up path sees them. Any thread may call any member.
/// Edits and listings lock this object; look-ups lock <see cref="Files"/>, so they do not wait for an edit.
/// </summary>
internal sealed class Store
{
    internal readonly HostsTable Hosts;
    internal readonly HostAliases Aliases;
    internal readonly DomainName Domain;
    internal readonly TableFiles Files;

    /// <summary>A <see cref="TableTask"/> is running.</summary>
    internal bool Busy;

    /// <summary>The buffers of a look-up, about 1.3 KB. They serve again and again, yet any collection may take them.</summary>
    internal readonly WeakReference Search = new(null);

    private readonly INetwork _network;

    internal Store(IFlash flash, INetwork network)
    {
        Files = new TableFiles(flash);
        Hosts = new HostsTable(this);
        Aliases = new HostAliases(this);
        Domain = new DomainName(this);
        _network = network;
    }

    private enum Question
    {
        Name,
        Address,
        NextEntry,
        Alias,
        Domain,
    }

    /// <summary>
    /// Looks up the name that the answer holds. On success the names are those of the first entry that gave an address.
    /// Otherwise the answer is as it was, and the reason NameNotFound, NoData or a store error.
    /// </summary>
    internal Reason FindName(Answer answer, int slots, HostsCursor? cursor) => Ask(Question.Name, answer, cursor, slots, null, out _);

    /// <summary>Gives the names of the first entry with this address. The caller adds the address.</summary>
    internal Reason FindAddress(byte[] address, Answer answer, HostsCursor? cursor)
    {
        answer.Reset(0);
        return Ask(Question.Address, answer, cursor, 0, address, out _);
    }

    /// <summary>Gives the next entry's names and address, or EndOfTable.</summary>
    internal Reason Next(HostsCursor cursor, Answer answer)
    {
        answer.Reset(0);
        return Ask(Question.NextEntry, answer, cursor, 0, null, out _);
    }

    /// <summary>Succeeds with no full name if the name in the answer is not a host alias.</summary>
    internal Reason FindAlias(Answer answer, out string? fullName) =>
        Ask(Question.Alias, answer, null, 0, null, out fullName) == Reason.None ? Reason.None : Reason.AliasesUnreadable;

    internal Reason FindDomain(out string? name) => Ask(Question.Domain, null!, null, 0, null, out name);

    private Reason Ask(Question question, Answer answer, HostsCursor? cursor, int slots, byte[]? address, out string? text)
    {
        FlashFile table = question == Question.Alias ? FlashFile.AliasesA : question == Question.Domain ? FlashFile.DomainA : FlashFile.HostsA;
        TableFiles files = Files;
        IByteSource? file = null;
        text = null;
        lock (files)
        {
            try
            {
                cursor?.Follow(files);
                file = files.Borrow(table);
                if (file == null)
                {
                    return question < Question.NextEntry ? Reason.NameNotFound : question == Question.NextEntry ? Reason.EndOfTable : Reason.None;
                }

                if (Search.Target is not TableSearch search)
                {
                    Search.Target = search = new TableSearch { Index = new KeyIndex() };
                }

                search.Attach(file, table);
                switch (question)
                {
                    case Question.Name:
                        return search.FindName(answer, slots, _network);
                    case Question.Address:
                        return search.FindAddress(address!, answer);
                    case Question.NextEntry:
                        return search.Walk(cursor!, files.Changes, answer, _network);
                    default:
                        text = question == Question.Alias ? search.FindAlias(answer) : search.MoveTo(0) ? search.AddressTail(0) : null;
                        return Reason.None;
                }
            }
            catch (IOException error)
            {
                return StoreException.ReasonOf(error);
            }
            finally
            {
                files.Return(file);
            }
        }
    }
}
