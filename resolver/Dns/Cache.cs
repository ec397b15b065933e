using System;

namespace NanoResolver;

/// <summary>
/// Answers and denials by name and type, least recently used out first. Entries of any size share one array, each
/// its names (the asked one first) and then its addresses. The kind of an entry is its slot, plus
/// its <see cref="Request.KindFlags"/>. Used under the resolver's lock.
/// </summary>
/// <remarks>An entry is known by where its row starts. Row 0 is no entry: it ends each chain, and closes the ring of use.</remarks>
internal sealed class Cache
{
    internal int Count;

    private const int MaxTtl = 86_400;
    private const int MaxDenialTtl = 900;
    private const int MaxStaleMilliseconds = 86_400_000;

    /// <summary>Room is given out in steps of 8 bytes, so that a new entry can often take an old one's place and nothing moves.</summary>
    private const int StepMask = 7;

    // The columns of _rows.
    private const int Newer = 0;
    private const int Older = 1;
    private const int Kind = 2;
    private const int At = 3;
    private const int Size = 4;
    private const int NameBytes = 5;
    private const int OfficialAt = 6;
    private const int Outcome = 7;

    /// <summary>What was left out, and in the bits above, the room for names that there was.</summary>
    private const int LeftOut = 8;
    private const int LeftOutBits = 7;

    // The hash table. Each row starts one chain, whatever entry it holds itself. The free rows form a chain too.
    private const int Hash = 9;
    private const int ChainNext = 10;
    private const int ChainStart = 11;
    private const int Columns = 12;

    private readonly byte[] _data;
    private readonly ushort[] _rows;
    private readonly long[] _expires;

    /// <summary>
    /// The string that last asked for each answer. A native search of these spares a repeated look-up
    /// the checking and encoding of its name, which on nanoCLR would cost more than all the rest.
    /// Not a string array: IndexOf crashes nanoCLR on an element of one that was never assigned.
    /// </summary>
    private readonly object?[] _spellings;

    private int _used;

    internal Cache(int entries, int bytes)
    {
        _data = new byte[entries == 0 ? 0 : bytes];
        _rows = new ushort[(entries + 1) * Columns];
        _expires = new long[entries + 1];
        _spellings = new object[entries + 2];
        for (int row = 0; row < entries * Columns; row += Columns)
        {
            _rows[row + ChainNext] = (ushort)(row + Columns);
        }
    }

    /// <summary>Loads a fresh answer that this spelling has asked for before, into an answer of any content.</summary>
    internal bool LoadSpelled(string name, int slot, Answer answer, long now)
    {
        // The spare last place makes every search succeed. After one that fails,
        // nanoFramework's IndexOf tries again in managed code, which is slow.
        object?[] spellings = _spellings;
        int spare = spellings.Length - 1;
        spellings[spare] = name;
        int index = 0;
        while ((index = Array.IndexOf(spellings, name, index + 1, spare - index)) != spare)
        {
            int entry = index * Columns;
            if ((_rows[entry + Kind] & Slots.Both) == slot && now < _expires[index] && Suits(entry, answer))
            {
                answer.IPv4Count = answer.IPv6Count = answer.LeftOut = 0;
                Load(entry, answer, 0);
                break;
            }
        }

        spellings[spare] = null;
        return index != spare;
    }

    /// <summary>Returns the entry, fresh or stale, for the answer's question, or 0.</summary>
    /// <param name="answer">Holds the question.</param>
    /// <param name="key">The question's <see cref="DnsName.KeyOf"/>.</param>
    /// <param name="kind">The kind of entry.</param>
    /// <param name="now">The time.</param>
    internal int Find(Answer answer, int key, int kind, long now)
    {
        int entry = Search(answer, key, kind);
        return entry != 0 && IsFresh(entry, now - MaxStaleMilliseconds) && Suits(entry, answer) ? entry : 0;
    }

    /// <summary>Tells whether some answer starts with the question's first label, as that of another search candidate would.</summary>
    internal bool HasAnswerLike(Answer answer)
    {
        int label = answer.Data[0];
        for (int entry = 0; (entry = _rows[entry + Newer]) != 0;)
        {
            int at = _rows[entry + At];
            if (OutcomeOf(entry) == Reason.None && _data[at] == label && DnsName.AreEqual(_data, at, answer.Data, 0, label + 1))
            {
                return true;
            }
        }

        return false;
    }

    internal bool IsFresh(int entry, long now) => now < _expires[entry / Columns];

    internal Reason OutcomeOf(int entry) => (Reason)_rows[entry + Outcome];

    /// <summary>Adds an entry's addresses to the answer, and its names past the first <paramref name="keptBytes"/> if they are the first addresses.</summary>
    internal void Load(int entry, Answer answer, int keptBytes)
    {
        ushort[] rows = _rows;
        MakeNewest(entry);
        if (rows[entry + Outcome] != 0)
        {
            return;
        }

        int at = rows[entry + At];
        int names = rows[entry + NameBytes];
        answer.LeftOut |= rows[entry + LeftOut] & LeftOutBits;
        if (answer.IPv4Count + answer.IPv6Count == 0)
        {
            Array.Copy(_data, at + keptBytes, answer.Data, keptBytes, names - keptBytes);
            answer.NameBytes = names;
            answer.OfficialAt = rows[entry + OfficialAt];
        }

        int slot = rows[entry + Kind] & Slots.Both;
        int stride = slot == Slots.IPv4 ? 4 : Answer.IPv6Stride;
        int count = (rows[entry + Size] - names) / stride;
        if (count > answer.Capacity)
        {
            count = answer.Capacity;
            answer.LeftOut |= slot;
        }

        Array.Copy(_data, at + names, answer.Data, answer.AddressAt(slot, 0), count * stride);
        answer.SetCount(slot, count);
    }

    /// <summary>Lets <see cref="LoadSpelled"/> find an answer. The first name of <paramref name="answer"/> is that spelling.</summary>
    internal void Spell(int entry, string? spelling, Answer answer, int questionBytes)
    {
        if (spelling != null && OutcomeOf(entry) == Reason.None)
        {
            _spellings[entry / Columns] = spelling;
            Array.Copy(answer.Data, 0, _data, _rows[entry + At], questionBytes);
        }
    }

    /// <summary>
    /// Replaces what is known about the answer's question. An answer with a TTL of 0 is not kept. Such a denial is,
    /// already expired: during an outage it shows that a search list may move on to a stale answer.
    /// </summary>
    internal void Store(Answer answer, int key, int kind, Reason outcome, int ttl, long now, string? spelling)
    {
        int slot = kind & Slots.Both;
        int names = answer.NameBytes;
        int leftOut = answer.LeftOut & (slot | Answer.NamesLeftOut);
        if (outcome != Reason.None)
        {
            names = key & DnsName.KeyLength;
            ttl = ttl < MaxDenialTtl ? ttl : MaxDenialTtl;
            leftOut = 0;
            spelling = null;
        }

        int size = names + (slot == Slots.IPv4 ? answer.IPv4Count * 4 : answer.IPv6Count * Answer.IPv6Stride);
        int entry = Place(Search(answer, key, kind), ttl == 0 && outcome == Reason.None ? int.MaxValue : size + StepMask & ~StepMask);
        if (entry == 0)
        {
            return;
        }

        ushort[] rows = _rows;
        int at = rows[entry + At];
        Array.Copy(answer.Data, 0, _data, at, names);
        Array.Copy(answer.Data, answer.AddressAt(slot, 0), _data, at + names, size - names);
        rows[entry + Kind] = (ushort)kind;
        rows[entry + Size] = (ushort)size;
        rows[entry + NameBytes] = (ushort)names;
        rows[entry + OfficialAt] = (ushort)answer.OfficialAt;
        rows[entry + Outcome] = (ushort)outcome;
        rows[entry + LeftOut] = (ushort)(answer.NameRoom & ~LeftOutBits | leftOut);
        _expires[entry / Columns] = now + (ttl < MaxTtl ? ttl : MaxTtl) * 1000;
        _spellings[entry / Columns] = spelling;

        int start = (rows[entry + Hash] = (ushort)(key >> 8)) % _expires.Length * Columns + ChainStart;
        rows[entry + ChainNext] = rows[start];
        rows[start] = (ushort)entry;
        MakeNewest(entry);
    }

    /// <summary>Drops the denials, and the answers too if asked.</summary>
    internal void Clear(bool answers)
    {
        for (int entry = _rows[Newer], next; entry != 0; entry = next)
        {
            next = _rows[entry + Newer];
            if (answers || OutcomeOf(entry) != Reason.None)
            {
                Remove(entry);
            }
        }
    }

    /// <summary>An entry does not suit a buffer too small for its names, nor one that could hold what the entry lacks.</summary>
    private bool Suits(int entry, Answer answer)
    {
        int leftOut = _rows[entry + LeftOut];
        int names = _rows[entry + NameBytes];
        int addressRoom = (leftOut & Slots.Both) == 0 ? 0 : answer.Capacity * ((leftOut & Slots.IPv4) != 0 ? 4 : Answer.IPv6Stride);
        return names <= answer.NameRoom && names + addressRoom <= _rows[entry + Size]
            && ((leftOut & Answer.NamesLeftOut) == 0 || answer.NameRoom <= (leftOut | LeftOutBits));
    }

    private int Search(Answer answer, int key, int kind)
    {
        ushort[] rows = _rows;
        int hash = key >> 8;
        int entry = rows[hash % _expires.Length * Columns + ChainStart];
        while (entry != 0 && !(rows[entry + Hash] == hash && rows[entry + Kind] == kind && rows[entry + NameBytes] >= (key & DnsName.KeyLength)
            && DnsName.AreEqual(_data, rows[entry + At], answer.Data, 0, key & DnsName.KeyLength)))
        {
            entry = rows[entry + ChainNext];
        }

        return entry;
    }

    /// <summary>Gives up the old entry, if any. Returns an entry that has this room and is in no chain, or 0 if the cache is too small.</summary>
    private int Place(int old, int room)
    {
        ushort[] rows = _rows;
        bool fits = room <= _data.Length;
        while (old != 0 || fits && (rows[ChainNext] == 0 || _used + room > _data.Length) && (old = rows[Newer]) != 0)
        {
            if ((rows[old + Size] + StepMask & ~StepMask) == room)
            {
                Unchain(old);
                return old;
            }

            Remove(old);
            old = 0;
        }

        int entry = fits ? rows[ChainNext] : 0;
        if (entry != 0)
        {
            rows[ChainNext] = rows[entry + ChainNext];
            rows[entry + Newer] = rows[entry + Older] = (ushort)entry;
            rows[entry + At] = (ushort)_used;
            _used += room;
            Count++;
        }

        return entry;
    }

    private void MakeNewest(int entry)
    {
        ushort[] rows = _rows;
        rows[rows[entry + Older] + Newer] = rows[entry + Newer];
        rows[rows[entry + Newer] + Older] = rows[entry + Older];
        rows[rows[Older] + Newer] = (ushort)entry;
        rows[entry + Older] = rows[Older];
        rows[entry + Newer] = 0;
        rows[Older] = (ushort)entry;
    }

    private void Unchain(int entry)
    {
        ushort[] rows = _rows;
        int link = rows[entry + Hash] % _expires.Length * Columns + ChainStart;
        while (rows[link] != entry)
        {
            link = rows[link] + ChainNext;
        }

        rows[link] = rows[entry + ChainNext];
    }

    private void Remove(int entry)
    {
        ushort[] rows = _rows;
        int at = rows[entry + At];
        int room = rows[entry + Size] + StepMask & ~StepMask;
        _used -= room;
        Array.Copy(_data, at + room, _data, at, _used - at);
        for (int cell = rows.Length - Columns + At; cell > At; cell -= Columns)
        {
            if (rows[cell] > at)
            {
                rows[cell] -= (ushort)room;
            }
        }

        Unchain(entry);
        rows[rows[entry + Older] + Newer] = rows[entry + Newer];
        rows[rows[entry + Newer] + Older] = rows[entry + Older];
        rows[entry + ChainNext] = rows[ChainNext];
        rows[ChainNext] = (ushort)entry;
        _spellings[entry / Columns] = null;
        Count--;
    }
}
