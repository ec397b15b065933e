using System;
using System.IO;
using System.Runtime.CompilerServices;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>The hosts table, the host aliases and the domain name, as the look-up path sees them. Any thread may call any member.</summary>
internal sealed partial class Store
{
    private const int NoName = -1;

    /// <summary>A domain name that lasts until the next reboot.</summary>
    internal string? Domain;

    /// <summary>Edits and listings lock this and look-ups lock the store, so a look-up does not wait for an edit.</summary>
    internal readonly object EditLock = new();

    /// <summary>A <see cref="TableTask"/> is running.</summary>
    internal bool IsBusy;

    /// <summary>The buffers of a look-up, about 1.5 KB. They serve again and again, yet any collection may take them.</summary>
    internal readonly WeakReference Search = new(null);

    private readonly INetwork _network;

    internal Store(IFlash flash, INetwork network)
    {
        Flash = flash;
        _network = network;
    }

    /// <summary>
    /// Looks up the name that the answer holds. On success the names are those of the first entry that gave an address.
    /// Otherwise the answer is as it was, and the reason NameNotFound, NoData or a store error.
    /// </summary>
    internal Reason FindName(Answer answer, int slots, HostsCursor? cursor) => Ask(FlashFile.HostsA, answer, cursor, slots, null, out _);

    /// <summary>Gives the names of the first entry with this address. The caller adds the address.</summary>
    internal Reason FindAddress(byte[]? address, Answer answer, HostsCursor? cursor)
    {
        answer.Reset(0);
        answer.Source = AnswerSource.Hosts;
        return Ask(FlashFile.HostsA, answer, cursor, NoName, address, out _);
    }

    /// <summary>Gives the next entry's names and address, or EndOfTable.</summary>
    internal Reason Next(HostsCursor cursor, Answer answer)
    {
        Reason reason = FindAddress(null, answer, cursor);
        return reason == Reason.NameNotFound ? Reason.EndOfTable : reason;
    }

    /// <summary>Succeeds with no full name if the name in the answer is not a host alias.</summary>
    internal Reason FindAlias(Answer answer, out string? fullName) =>
        Ask(FlashFile.AliasesA, answer, null, 0, null, out fullName) == Reason.None ? Reason.None : Reason.AliasesUnreadable;

    /// <summary>
    /// One look-up. The hosts table is searched by name unless the slots are <see cref="NoName"/>, else by address if one is given,
    /// and else walked. The other tables answer with text, which is null if they have none.
    /// </summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal Reason Ask(FlashFile table, Answer? answer, HostsCursor? cursor, int slots, byte[]? address, out string? text)
    {
        bool isHosts = table == FlashFile.HostsA;
        IByteSource? file = null;
        text = null;
        try
        {
            cursor?.Follow(this);
            IsUnchanged();
            file = (isHosts ? _kept : null) ?? ((_absent >> (int)table & 1) == 0 ? Open(table, out _) : null);
            if (file == null)
            {
                _absent |= 1 << (int)table;
                return isHosts ? Reason.NameNotFound : Reason.None;
            }

            if (isHosts && _keepers > 0)
            {
                _kept = file;
            }

            if (Search.Target is not TableSearch search)
            {
                Search.Target = search = new TableSearch { Index = new PageReader() };
            }

            search.Open(file, table);
            if (isHosts)
            {
                return slots != NoName ? search.FindName(answer!, slots, _network)
                    : address != null ? search.FindAddress(address, answer!)
                    : search.Next(cursor!, _changes, answer!, _network);
            }

            text = answer != null ? search.FindAlias(answer) : search.MoveTo(0) ? search.AddressTail(0) : null;
            return Reason.None;
        }
        catch (IOException error)
        {
            return StoreException.ReasonOf(error);
        }
        finally
        {
            if (file != _kept)
            {
                file?.Dispose();
            }
        }
    }
}
