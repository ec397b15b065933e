using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>The look-ups in an open table. Only a zone, a host alias and the domain name, which are strings, make garbage.</summary>
internal sealed class TableSearch : TableReader
{
    private const int NoEntry = int.MaxValue;
    private const long NoSeal = long.MaxValue;

    private readonly GivenEntry _asked = new();

    /// <summary>The checksum of the last page of the table that was open before, if that page held all that opening reads.</summary>
    private long _seal = NoSeal;

    /// <summary>The name last read is the asked one, and is the present entry's first.</summary>
    private bool _isAtOfficialName;

    internal TableSearch()
        : base(isForLookUps: true)
    {
    }

    /// <summary>The family of the present entry.</summary>
    private int Slot => AddressLength == 4 ? Slots.IPv4 : Slots.IPv6;

    internal Reason FindName(Answer answer, int slots, INetwork network)
    {
        Ask(answer.Data, answer.NameBytes);
        try
        {
            return FindAskedName(answer, slots, network);
        }
        catch
        {
            // The caller goes on to other sources with the same question.
            Array.Copy(_asked.Name, answer.Data, _asked.NameLength);
            answer.Reset(_asked.NameLength);
            throw;
        }
    }

    internal Reason FindAddress(byte[] address, Answer answer)
    {
        _asked.Address = address;
        _asked.AddressLength = address.Length;
        if (!MoveToAskedAddress())
        {
            return Reason.NameNotFound;
        }

        AddNames(answer);
        return Reason.None;
    }

    /// <summary>Returns a host alias's full name, which is its entry's second name, or null.</summary>
    internal string? FindAlias(byte[] alias, int length)
    {
        Ask(alias, length);
        _asked.UseNameAsKey(_asked.Name);
        return MoveToAskedAddress() && NextName() ? ReadName() : null;
    }

    /// <summary>Returns the domain name, which is the key of its table's one entry, or null.</summary>
    internal string? ReadDomain()
    {
        if (!MoveTo(0))
        {
            return null;
        }

        for (int i = 0; i < AddressLength; i++)
        {
            StoreException.Require(DomainName.IsAllowed(Address[i]));
        }

        return ToText(Address, 0, AddressLength);
    }

    /// <summary>The cursor moves only on success.</summary>
    internal Reason Next(HostsCursor cursor, long changes, Answer answer, INetwork network)
    {
        if (!MoveTo(cursor.Changes == changes ? cursor.Position : PositionAfter(cursor.Count)))
        {
            return Reason.NameNotFound;
        }

        AddAddress(answer, network);
        AddNames(answer);
        cursor.Position = FindEnd();
        cursor.Changes = changes;
        cursor.Count++;
        return Reason.None;
    }

    /// <summary>Look-ups open the same table again and again, and its last page shows whether it is still the same.</summary>
    protected override void ReadTrailer()
    {
        int seal = Index.Pages.ReadLastChecksum();
        if (seal != _seal)
        {
            _seal = NoSeal;
            base.ReadTrailer();
            _seal = IsDictionaryInLastPage ? seal : NoSeal;
        }
    }

    private void Ask(byte[] name, int length)
    {
        Array.Copy(name, _asked.Name, length);
        _asked.NameLength = length;
    }

    private Reason FindAskedName(Answer answer, int slots, INetwork network)
    {
        int ipv4Hash = _asked.HashName() & ~IPv6Bit;
        int ipv6Hash = ipv4Hash | IPv6Bit;
        int ipv4Key = Index.Find(ipv4Hash);
        int first = (slots & Slots.IPv4) != 0 ? AddAddresses(Slots.IPv4, ipv4Key, ipv4Hash, answer, network) : NoEntry;
        if (slots == Slots.IPv4 && first != NoEntry)
        {
            return AddNamesOf(first, answer);
        }

        int ipv6Key = Index.FindNext(ipv6Hash, ipv4Key);
        int firstIPv6 = (slots & Slots.IPv6) != 0 ? AddAddresses(Slots.IPv6, ipv6Key, ipv6Hash, answer, network) : NoEntry;
        if (first != NoEntry || firstIPv6 != NoEntry)
        {
            return AddNamesOf(first < firstIPv6 ? first : firstIPv6, answer);
        }

        // An entry of the other family shows that the name exists.
        bool exists = slots == Slots.IPv4 ? MoveToAskedName(Slots.IPv6, ipv6Key, ipv6Hash) >= 0 : MoveToAskedName(Slots.IPv4, ipv4Key, ipv4Hash) >= 0;
        return exists ? Reason.NoData : Reason.NameNotFound;
    }

    /// <summary>Adds the asked name's addresses of one family, until one does not fit. Returns the position of their first entry.</summary>
    private int AddAddresses(int slot, int key, int hash, Answer answer, INetwork network)
    {
        int first = NoEntry;
        while ((answer.LeftOut & slot) == 0)
        {
            key = MoveToAskedName(slot, key, hash);
            if (key < 0)
            {
                break;
            }

            first = Position < first ? Position : first;
            AddAddress(answer, network);

            // An entry that has the name more than once has a key for each.
            int next;
            do
            {
                key++;
                next = Index.PositionAt(key, hash);
            }
            while (next == Position);

            if (next < 0)
            {
                break;
            }
        }

        return first;
    }

    /// <summary>Moves to the first entry, from a key on, that has the asked name in one family. Returns its key, or -1.</summary>
    private int MoveToAskedName(int slot, int key, int hash)
    {
        for (; MoveToKey(key, hash); key++)
        {
            _isAtOfficialName = false;
            if (slot == Slot && HasAskedName())
            {
                return key;
            }
        }

        return -1;
    }

    private bool HasAskedName()
    {
        for (bool isFirst = true; NextName(); isFirst = false)
        {
            if (HasName(_asked))
            {
                _isAtOfficialName = isFirst;
                return true;
            }
        }

        return false;
    }

    private bool MoveToAskedAddress()
    {
        int hash = _asked.HashAddress();
        for (int key = Index.Find(hash); MoveToKey(key, hash); key++)
        {
            // The zone plays no part in a reverse look-up.
            if (HasZone)
            {
                AddressLength = 16;
            }

            if (HasAddress(_asked))
            {
                return true;
            }
        }

        return false;
    }

    private int PositionAfter(int entries)
    {
        int position = 0;
        for (; entries > 0 && MoveTo(position); entries--)
        {
            position = FindEnd();
        }

        return position;
    }

    private void AddAddress(Answer answer, INetwork network) =>
        answer.AddAddress(Slot, Address, 0, AddressLength > 16 ? network.FindInterface(Zone()) : 0);

    private Reason AddNamesOf(int position, Answer answer)
    {
        if (position == Position && _isAtOfficialName)
        {
            // The usual case. The name needs no second reading, and no check: it equals the question.
            answer.NameBytes = 0;
            answer.OfficialAt = 0;
            answer.AddName(Name, 0);
            AddFurtherNames(answer);
        }
        else
        {
            MoveTo(position);
            AddNames(answer);
        }

        return Reason.None;
    }

    /// <summary>The entry's names take the place of the question.</summary>
    private void AddNames(Answer answer)
    {
        answer.NameBytes = 0;
        answer.OfficialAt = 0;
        AddFurtherNames(answer);
    }

    private void AddFurtherNames(Answer answer)
    {
        while ((answer.LeftOut & Answer.NamesLeftOut) == 0 && NextName())
        {
            CheckName();
            answer.AddName(Name, 0);
        }
    }
}
