using System;

namespace NanoResolver.Sleep;

/// <summary>One entry outside the cache. It is kept in its stored form, which docs/store-format.md describes, since that takes the least RAM.</summary>
internal sealed class SavedEntry
{
    /// <summary>All but the expiry: a header, the names with the asked one first, and the addresses.</summary>
    internal readonly byte[] Record;

    /// <summary>Milliseconds from the moment of its <see cref="Snapshot"/> to its expiry. It is stale unless this is positive.</summary>
    internal long Life;

    /// <summary>It came from flash, and no server has renewed it since.</summary>
    internal bool IsRestored;

    // The header.
    private const int TypeAt = 0;
    private const int FlagsAt = 1;
    private const int NameBytesAt = 2;
    private const int NameRoomAt = 4;
    private const int OfficialAt = 6;
    private const int NamesAt = 8;

    // The flags.
    private const int NameNotFound = 1;
    private const int NoData = 2;
    private const int AsksLink = 4;
    private const int SecondHand = 8;
    private const int Provisional = 16;
    private const int AddressesLeftOut = 32;
    private const int NamesLeftOut = 64;

    internal SavedEntry(byte[] record, long life)
    {
        Record = record;
        Life = life;
    }

    /// <summary>Copies an entry of the cache.</summary>
    internal SavedEntry(Cache cache, int entry, long now)
    {
        Answer answer = cache.Copy(entry);
        Reason outcome = cache.OutcomeOf(entry);
        int slot = Message.SlotOf(cache.TypeOf(entry));
        int names = answer.NameBytes;
        bool lacksNames = (answer.LeftOut & Answer.NamesLeftOut) != 0;
        byte[] record = new byte[NamesAt + names + answer.Count(slot) * StrideOf(slot)];
        record[TypeAt] = (byte)cache.TypeOf(entry);
        record[FlagsAt] = (byte)((outcome == Reason.None ? 0 : outcome == Reason.NoData ? NoData : NameNotFound)
            | (cache.AsksLink(entry) ? AsksLink : 0)
            | (cache.HasMark(entry, CacheMarks.SecondHand) ? SecondHand : 0)
            | (cache.HasMark(entry, CacheMarks.Provisional) ? Provisional : 0)
            | ((answer.LeftOut & slot) != 0 ? AddressesLeftOut : 0)
            | (lacksNames ? NamesLeftOut : 0));
        Bytes.Write16(record, NameBytesAt, names);
        Bytes.Write16(record, NameRoomAt, lacksNames ? answer.NameRoom : names);
        Bytes.Write16(record, OfficialAt, answer.OfficialAt);
        Array.Copy(answer.Data, 0, record, NamesAt, names);
        Array.Copy(answer.Data, answer.AddressAt(slot, 0), record, NamesAt + names, record.Length - NamesAt - names);

        // The asked name has the capitals of whoever asked last, which are no change to save.
        for (int at = NamesAt; record[at] != 0; at++)
        {
            record[at] |= (byte)(record[at] is >= (byte)'A' and <= (byte)'Z' ? 0x20 : 0);
        }

        Record = record;
        Life = cache.ExpiryOf(entry) - now;
        IsRestored = cache.HasMark(entry, CacheMarks.Restored);
    }

    /// <summary>Tells whether a record from flash is one that the cache could have held.</summary>
    internal bool IsValid()
    {
        byte[] record = Record;
        if (record.Length <= NamesAt || record[TypeAt] is not (Message.TypeA or Message.TypeAaaa or Message.TypePtr))
        {
            return false;
        }

        int names = Bytes.Read16(record, NameBytesAt);
        int addressBytes = record.Length - NamesAt - names;
        bool hasAddresses = record[TypeAt] != Message.TypePtr && !Has(NameNotFound | NoData);
        if (addressBytes < 0 || addressBytes % StrideOf(Message.SlotOf(record[TypeAt])) != 0 || hasAddresses != addressBytes > 0)
        {
            return false;
        }

        // The official name of an address is never the question.
        int official = Bytes.Read16(record, OfficialAt);
        bool hasOfficial = false;
        int at = 0;
        while (at >= 0 && at < names)
        {
            hasOfficial |= at == official && (at > 0 || hasAddresses || Has(NameNotFound | NoData));
            at = SkipName(at, names);
        }

        return at == names && hasOfficial && names <= Bytes.Read16(record, NameRoomAt);
    }

    /// <summary>Returns the cache's entry for the same question, or <see cref="Cache.None"/>.</summary>
    internal int FindIn(Cache cache)
    {
        byte[] name = Bytes.Slice(Record, NamesAt, DnsName.Length(Record, NamesAt));
        return cache.Find(name, KeyOf(name));
    }

    /// <summary>Puts it into the cache, in place of any entry for the same question.</summary>
    internal void AddTo(CacheRules rules, long expiresAt, CacheMarks marks)
    {
        byte[] record = Record;
        int slot = Message.SlotOf(record[TypeAt]);
        int names = Bytes.Read16(record, NameBytesAt);
        int addressBytes = record.Length - NamesAt - names;
        Answer answer = new(addressBytes / StrideOf(slot), Bytes.Read16(record, NameRoomAt));
        Array.Copy(record, NamesAt, answer.Data, 0, names);
        Array.Copy(record, NamesAt + names, answer.Data, answer.AddressAt(slot, 0), addressBytes);
        answer.NameBytes = names;
        answer.OfficialAt = Bytes.Read16(record, OfficialAt);
        answer.LeftOut = (Has(AddressesLeftOut) ? slot : 0) | (Has(NamesLeftOut) ? Answer.NamesLeftOut : 0);
        answer.SetCount(slot, answer.Capacity);
        marks |= (Has(SecondHand) ? CacheMarks.SecondHand : 0) | (Has(Provisional) ? CacheMarks.Provisional : 0);
        Reason outcome = Has(NameNotFound) ? Reason.NameNotFound : Has(NoData) ? Reason.NoData : Reason.None;

        int key = KeyOf(answer.Data);
        int entry = rules.Cache.Find(answer.Data, key);
        if (entry != Cache.None)
        {
            rules.Cache.Remove(entry);
        }

        entry = rules.Cache.Add(answer, key, outcome, expiresAt, null);
        if (entry != Cache.None)
        {
            rules.Cache.SetMark(entry, marks, true);
            rules.HasProvisional |= Has(Provisional);
        }
    }

    private static int StrideOf(int slot) => slot == Slots.IPv4 ? 4 : Answer.IPv6Stride;

    private bool Has(int flags) => (Record[FlagsAt] & flags) != 0;

    private int KeyOf(byte[] name) => Cache.KeyOf(DnsName.KeyOf(name, DnsName.Length(name, 0)), Record[TypeAt], Has(AsksLink));

    /// <summary>Returns where a host name ends, or -1 if there is none. Places count from the first name.</summary>
    private int SkipName(int start, int limit)
    {
        int nextLabel = start;
        for (int at = start; at < limit && at < start + DnsName.MaxBytes; at++)
        {
            int c = Record[NamesAt + at];
            if (at == nextLabel ? c > DnsName.MaxLabel : !DnsName.IsHostCharacter(c))
            {
                break;
            }

            if (c == 0)
            {
                return at == start ? -1 : at + 1;
            }

            nextLabel += at == nextLabel ? c + 1 : 0;
        }

        return -1;
    }
}
