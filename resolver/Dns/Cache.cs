using System;

namespace NanoResolver;

/// <summary>
/// Answers and denials by name and type, least recently used out first. Entries of any size share one array, each
/// its names (the asked one first) and then its addresses. The kind of an entry is its slot, plus
/// <see cref="Request.Reverse"/> for PTR. Used under the resolver's lock.
/// </summary>
internal sealed class Cache
{
    private const int MaxTtl = 86_400;
    private const int MaxDenialTtl = 900;
    private const int MaxStaleMilliseconds = 86_400_000;

    // The columns of _rows. A row whose Kind is 0 is free.
    private const int Key = 0;
    private const int Kind = 1;
    private const int At = 2;
    private const int Size = 3;
    private const int NameBytes = 4;
    private const int OfficialAt = 5;
    private const int Outcome = 6;
    private const int Columns = 8;

    /// <summary>0 for a whole answer. Else what was left out, and in the bits above, the size of the buffer that it did not fit.</summary>
    private const int LeftOut = 7;
    private const int LeftOutBits = 7;

    private readonly byte[] _data;
    private readonly ushort[] _rows;
    private readonly long[] _expires;
    private readonly int[] _lastUse;

    /// <summary>
    /// The very string that last asked for each answer. A native search of these spares a repeated look-up
    /// the checking and encoding of its name, which on nanoCLR would cost more than all the rest.
    /// Not a string array: IndexOf crashes nanoCLR on an element of one that was never assigned.
    /// </summary>
    private readonly object?[] _spellings;

    private int _used;
    private int _uses;

    internal Cache(int entries, int bytes)
    {
        _data = new byte[entries == 0 ? 0 : bytes];
        _rows = new ushort[entries * Columns];
        _expires = new long[entries];
        _lastUse = new int[entries];
        _spellings = new object[entries + 1];
    }

    internal int Count { get; private set; }

    /// <summary>Loads a fresh answer that this spelling has asked for before, into an answer of any content.</summary>
    internal bool LoadSpelled(string name, int slot, Answer answer, long now)
    {
        // The spare last place makes every search succeed. After one that fails,
        // nanoFramework's IndexOf tries again in managed code, which is slow.
        object?[] spellings = _spellings;
        int spare = spellings.Length - 1;
        spellings[spare] = name;
        for (int entry = 0; (entry = Array.IndexOf(spellings, name, entry, spare + 1 - entry)) != spare; entry++)
        {
            if (_rows[entry * Columns + Kind] == slot && now < _expires[entry] && Suits(entry, answer))
            {
                answer.IPv4Count = answer.IPv6Count = answer.LeftOut = 0;
                Load(entry, answer, 0);
                spellings[spare] = null;
                return true;
            }
        }

        spellings[spare] = null;
        return false;
    }

    /// <summary>Returns the entry, fresh or stale, for the answer's question, or -1.</summary>
    internal int Find(Answer answer, int questionBytes, int kind, long now)
    {
        int entry = IndexOf(answer.Data, questionBytes, KeyOf(answer, questionBytes, kind), kind);
        return entry >= 0 && now < _expires[entry] + MaxStaleMilliseconds && Suits(entry, answer) ? entry : -1;
    }

    internal bool IsFresh(int entry, long now) => now < _expires[entry];

    internal Reason OutcomeOf(int entry) => (Reason)_rows[entry * Columns + Outcome];

    /// <summary>Adds an entry's addresses to the answer, and its names past the first <paramref name="keptBytes"/> if they are the first addresses.</summary>
    internal void Load(int entry, Answer answer, int keptBytes)
    {
        _lastUse[entry] = ++_uses;
        ushort[] rows = _rows;
        int row = entry * Columns;
        if (rows[row + Outcome] != 0)
        {
            return;
        }

        int at = rows[row + At];
        int names = rows[row + NameBytes];
        answer.LeftOut |= rows[row + LeftOut] & LeftOutBits;
        if (answer.IPv4Count + answer.IPv6Count == 0)
        {
            Array.Copy(_data, at + keptBytes, answer.Data, keptBytes, names - keptBytes);
            answer.NameBytes = names;
            answer.OfficialAt = rows[row + OfficialAt];
        }

        int slot = rows[row + Kind] & Slots.Both;
        int stride = slot == Slots.IPv4 ? 4 : Answer.IPv6Stride;
        int count = (rows[row + Size] - names) / stride;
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
            _spellings[entry] = spelling;
            Array.Copy(answer.Data, 0, _data, _rows[entry * Columns + At], questionBytes);
        }
    }

    /// <summary>
    /// Replaces what is known about the answer's question. An answer with a TTL of 0 is not kept. Such a denial is,
    /// already expired: during an outage it shows that a search list may move on to a stale answer.
    /// </summary>
    internal void Store(Answer answer, int kind, Reason outcome, int ttl, long now, string? spelling)
    {
        int questionBytes = answer.QuestionBytes;
        if (questionBytes == 0)
        {
            return;
        }

        int key = KeyOf(answer, questionBytes, kind);
        int entry = IndexOf(answer.Data, questionBytes, key, kind);
        if (entry >= 0)
        {
            Remove(entry);
        }

        bool found = outcome == Reason.None;
        int slot = kind & Slots.Both;
        int names = found ? answer.NameBytes : questionBytes;
        int size = names + (slot == Slots.IPv4 ? answer.IPv4Count * 4 : answer.IPv6Count * Answer.IPv6Stride);
        if (found && ttl == 0 || size > _data.Length)
        {
            return;
        }

        while (entry < 0 || _used + size > _data.Length)
        {
            entry = MakeRoom(entry < 0);
        }

        Array.Copy(answer.Data, 0, _data, _used, names);
        Array.Copy(answer.Data, answer.AddressAt(slot, 0), _data, _used + names, size - names);
        ushort[] rows = _rows;
        int row = entry * Columns;
        int leftOut = found ? answer.LeftOut & (slot | Answer.NamesLeftOut) : 0;
        rows[row + Key] = (ushort)key;
        rows[row + Kind] = (ushort)kind;
        rows[row + At] = (ushort)_used;
        rows[row + Size] = (ushort)size;
        rows[row + NameBytes] = (ushort)names;
        rows[row + OfficialAt] = (ushort)answer.OfficialAt;
        rows[row + Outcome] = (ushort)outcome;
        rows[row + LeftOut] = (ushort)(leftOut == 0 ? 0 : answer.Data.Length & ~LeftOutBits | leftOut);
        int maxTtl = found ? MaxTtl : MaxDenialTtl;
        _expires[entry] = now + (ttl < maxTtl ? ttl : maxTtl) * 1000;
        _lastUse[entry] = ++_uses;
        _spellings[entry] = found ? spelling : null;
        _used += size;
        Count++;
    }

    /// <summary>Drops the denials, and the answers too if asked.</summary>
    internal void Clear(bool answers)
    {
        for (int entry = 0; entry < _expires.Length; entry++)
        {
            if (_rows[entry * Columns + Kind] != 0 && (answers || OutcomeOf(entry) != Reason.None))
            {
                Remove(entry);
            }
        }
    }

    private static int KeyOf(Answer answer, int questionBytes, int kind)
    {
        int hash = DnsName.Hash(answer.Data, 0, questionBytes);
        return (hash ^ hash >> 16) + kind & 0xFFFF;
    }

    /// <summary>An entry does not suit a buffer too small for its names, nor one that could hold what the entry lacks.</summary>
    private bool Suits(int entry, Answer answer)
    {
        int leftOut = _rows[entry * Columns + LeftOut];
        return _rows[entry * Columns + NameBytes] <= answer.NameRoom && (leftOut == 0 || answer.Data.Length <= (leftOut | LeftOutBits));
    }

    private int IndexOf(byte[] name, int length, int key, int kind)
    {
        ushort[] rows = _rows;
        for (int row = rows.Length - Columns; row >= 0; row -= Columns)
        {
            if (rows[row] == key && rows[row + Kind] == kind && rows[row + NameBytes] >= length
                && DnsName.AreEqual(_data, rows[row + At], name, 0, length))
            {
                return row / Columns;
            }
        }

        return -1;
    }

    /// <summary>Returns a free entry: one that was free already if that will do, else the least recently used.</summary>
    private int MakeRoom(bool freeWillDo)
    {
        int[] lastUse = _lastUse;
        int oldest = 0;
        uint longest = 0;
        int uses = _uses + 1;
        for (int entry = lastUse.Length - 1; entry >= 0; entry--)
        {
            if (_rows[entry * Columns + Kind] == 0)
            {
                if (freeWillDo)
                {
                    return entry;
                }
            }
            else if ((uint)(uses - lastUse[entry]) > longest)
            {
                longest = (uint)(uses - lastUse[entry]);
                oldest = entry;
            }
        }

        Remove(oldest);
        return oldest;
    }

    private void Remove(int entry)
    {
        ushort[] rows = _rows;
        int at = rows[entry * Columns + At];
        int size = rows[entry * Columns + Size];
        _used -= size;
        Array.Copy(_data, at + size, _data, at, _used - at);
        for (int cell = rows.Length - Columns + At; cell >= 0; cell -= Columns)
        {
            if (rows[cell] > at)
            {
                rows[cell] -= (ushort)size;
            }
        }

        rows[entry * Columns + Kind] = 0;
        _spellings[entry] = null;
        Count--;
    }
}
