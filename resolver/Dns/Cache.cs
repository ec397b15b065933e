using System;

namespace NanoResolver;

/// <summary>
/// Answers and denials by name and type, least recently used out first. Entries are numbered from 0 to <see cref="Count"/>,
/// and a number holds only until the next entry is stored or removed. Their bytes share one array: each entry's names
/// (the asked one first), then its addresses. Used under the resolver's lock.
/// </summary>
internal sealed class Cache
{
    /// <summary>The number of no entry.</summary>
    internal const int None = -1;

    internal int Count;

    private const int TypeShift = 24;

    /// <summary>Sets apart what the link was asked too. The servers' denial of a .local name says nothing about the link.</summary>
    private const int LinkBit = 1 << 30;

    // The columns of _rows.
    private const int At = 0;
    private const int NameBytes = 1;
    private const int Addresses = 2;
    private const int OfficialAt = 3;
    private const int Outcome = 4;

    /// <summary>The answer's <see cref="Answer.LeftOut"/>, and the <see cref="CacheMarks"/>, which have other bits.</summary>
    private const int Flags = 5;

    /// <summary>The room for names that the answer had.</summary>
    private const int NameRoom = 6;
    private const int Columns = 7;

    private readonly byte[] _data;
    private readonly ushort[] _rows;
    private readonly int[] _keys;
    private readonly long[] _expiresAt;

    /// <summary>The value of <see cref="_uses"/> at each entry's last use.</summary>
    private readonly int[] _lastUse;

    /// <summary>
    /// The string that last asked for each entry. A native search of these spares a repeated look-up
    /// the checking and encoding of its name, which on nanoCLR would cost more than all the rest.
    /// Not a string array: IndexOf crashes nanoCLR on an element of one that was never assigned.
    /// </summary>
    private readonly object?[] _spellings;

    private int _usedBytes;
    private int _uses;

    internal Cache(int entries, int bytes)
    {
        _data = new byte[entries == 0 ? 0 : bytes];
        _rows = new ushort[entries * Columns];
        _keys = new int[entries];
        _expiresAt = new long[entries];
        _lastUse = new int[entries];
        _spellings = new object[entries + 1];
    }

    /// <summary>Returns the key of a question, from its name's <see cref="DnsName.KeyOf"/>. The type is A, AAAA or PTR.</summary>
    internal static int KeyOf(int nameKey, int type, bool asksLink) => nameKey | type << TypeShift | (asksLink ? LinkBit : 0);

    /// <summary>Returns the entry for the name at the start of the array, or <see cref="None"/>.</summary>
    internal int Find(byte[] name, int key)
    {
        int[] keys = _keys;
        for (int entry = Count - 1; entry >= 0; entry--)
        {
            if (keys[entry] == key && DnsName.AreEqual(_data, _rows[entry * Columns + At], name, 0, key & DnsName.KeyLength))
            {
                return entry;
            }
        }

        return None;
    }

    /// <summary>Returns the fresh entry of this type that this string asked for last and that suits the answer, or <see cref="None"/>.</summary>
    internal int FindSpelled(string name, int type, Answer answer, long now)
    {
        // The name in the place after the last entry makes every search succeed. After one that fails,
        // nanoFramework's IndexOf tries again in managed code, which is slow.
        object?[] spellings = _spellings;
        int end = Count;
        spellings[end] = name;
        int entry = Array.IndexOf(spellings, name, 0, end + 1);
        while (entry != end && (_keys[entry] & ~LinkBit) >> TypeShift != type)
        {
            entry = Array.IndexOf(spellings, name, entry + 1, end - entry);
        }

        spellings[end] = null;
        return entry != end && now < _expiresAt[entry] && Suits(entry, answer) ? entry : None;
    }

    /// <summary>Tells whether some answer starts with this name's first label, as that of another search candidate would.</summary>
    internal bool HasAnswerLike(byte[] name)
    {
        for (int entry = 0; entry < Count; entry++)
        {
            int at = _rows[entry * Columns + At];
            if (OutcomeOf(entry) == Reason.None && _data[at] == name[0] && DnsName.AreEqual(_data, at, name, 0, name[0] + 1))
            {
                return true;
            }
        }

        return false;
    }

    internal int TypeOf(int entry) => (_keys[entry] & ~LinkBit) >> TypeShift;

    internal bool AsksLink(int entry) => (_keys[entry] & LinkBit) != 0;

    /// <summary>Returns how often other entries have been used since this one was.</summary>
    internal int IdlenessOf(int entry) => _uses - _lastUse[entry];

    internal Reason OutcomeOf(int entry) => (Reason)_rows[entry * Columns + Outcome];

    internal long ExpiryOf(int entry) => _expiresAt[entry];

    internal void Expire(int entry, long now) => _expiresAt[entry] = Numbers.Min(_expiresAt[entry], now);

    internal bool HasMark(int entry, CacheMarks mark) => (_rows[entry * Columns + Flags] & (int)mark) != 0;

    internal void SetMark(int entry, CacheMarks mark, bool isSet)
    {
        int others = _rows[entry * Columns + Flags] & ~(int)mark;
        _rows[entry * Columns + Flags] = (ushort)(isSet ? others | (int)mark : others);
    }

    /// <summary>An entry does not suit an answer too small for its names, nor one that could hold what the entry lacks.</summary>
    internal bool Suits(int entry, Answer answer)
    {
        ushort[] rows = _rows;
        int row = entry * Columns;
        int leftOut = rows[row + Flags];
        return rows[row + NameBytes] <= answer.NameRoom
            && ((leftOut & Slots.Both) == 0 || answer.Capacity <= rows[row + Addresses])
            && ((leftOut & Answer.NamesLeftOut) == 0 || answer.NameRoom <= rows[row + NameRoom]);
    }

    /// <summary>Makes an entry the whole content of an answer that it <see cref="Suits"/>.</summary>
    internal void Load(int entry, int slot, Answer answer)
    {
        ushort[] rows = _rows;
        int row = entry * Columns;
        int at = rows[row + At];
        int names = rows[row + NameBytes];
        int count = rows[row + Addresses];
        answer.LeftOut = rows[row + Flags] & (Slots.Both | Answer.NamesLeftOut);
        if (count > answer.Capacity)
        {
            count = answer.Capacity;
            answer.LeftOut |= slot;
        }

        bool isIPv4 = slot == Slots.IPv4;
        Array.Copy(_data, at, answer.Data, 0, names);
        Array.Copy(_data, at + names, answer.Data, answer.AddressAt(slot, 0), count * (isIPv4 ? 4 : Answer.IPv6Stride));
        answer.NameBytes = names;
        answer.OfficialAt = rows[row + OfficialAt];
        answer.IPv4Count = isIPv4 ? count : 0;
        answer.IPv6Count = isIPv4 ? 0 : count;
        _uses++;
        _lastUse[entry] = _uses;
    }

    /// <summary>Returns an entry as a new answer, from which <see cref="Add"/> would make it again. This is no use of the entry.</summary>
    internal Answer Copy(int entry)
    {
        Answer answer = new(_rows[entry * Columns + Addresses], _rows[entry * Columns + NameRoom]);
        int lastUse = _lastUse[entry];
        Load(entry, Message.SlotOf(TypeOf(entry)), answer);
        _lastUse[entry] = lastUse;
        _uses--;
        return answer;
    }

    /// <summary>Gives an entry the capitals of the name that asks for it now, and the string by which <see cref="FindSpelled"/> may find it.</summary>
    internal void Respell(int entry, byte[] name, string? spelling)
    {
        Array.Copy(name, 0, _data, _rows[entry * Columns + At], _keys[entry] & DnsName.KeyLength);
        _spellings[entry] = spelling;
    }

    /// <summary>Adds an entry for a key that has none. Returns it, or <see cref="None"/> if the whole cache is too small for it.</summary>
    internal int Add(Answer answer, int key, Reason outcome, long expiresAt, string? spelling)
    {
        bool isDenial = outcome != Reason.None;
        int slot = Message.SlotOf((key & ~LinkBit) >> TypeShift);
        int names = isDenial ? key & DnsName.KeyLength : answer.NameBytes;
        int count = isDenial ? 0 : answer.Count(slot);
        int size = names + count * (slot == Slots.IPv4 ? 4 : Answer.IPv6Stride);
        if (size > _data.Length)
        {
            return None;
        }

        while (Count == _keys.Length || _usedBytes + size > _data.Length)
        {
            Remove(LeastRecentlyUsed());
        }

        int entry = Count;
        int row = entry * Columns;
        ushort[] rows = _rows;
        Array.Copy(answer.Data, 0, _data, _usedBytes, names);
        Array.Copy(answer.Data, answer.AddressAt(slot, 0), _data, _usedBytes + names, size - names);
        rows[row + At] = (ushort)_usedBytes;
        rows[row + NameBytes] = (ushort)names;
        rows[row + Addresses] = (ushort)count;
        rows[row + OfficialAt] = (ushort)(isDenial ? 0 : answer.OfficialAt);
        rows[row + Outcome] = (ushort)outcome;
        rows[row + Flags] = (ushort)(isDenial ? 0 : answer.LeftOut & (slot | Answer.NamesLeftOut));
        rows[row + NameRoom] = (ushort)answer.NameRoom;
        _keys[entry] = key;
        _expiresAt[entry] = expiresAt;
        _spellings[entry] = spelling;
        _uses++;
        _lastUse[entry] = _uses;
        _usedBytes += size;
        Count++;
        return entry;
    }

    /// <summary>Removes an entry. The last one takes its number.</summary>
    internal void Remove(int entry)
    {
        int row = entry * Columns;
        int stride = TypeOf(entry) == Message.TypeAaaa ? Answer.IPv6Stride : 4;
        CloseGap(_rows[row + At], _rows[row + NameBytes] + _rows[row + Addresses] * stride);
        Count--;
        int last = Count;
        Array.Copy(_rows, last * Columns, _rows, row, Columns);
        _keys[entry] = _keys[last];
        _expiresAt[entry] = _expiresAt[last];
        _lastUse[entry] = _lastUse[last];
        _spellings[entry] = _spellings[last];
        _spellings[last] = null;
    }

    internal void Clear()
    {
        Array.Clear(_spellings, 0, Count);
        Count = 0;
        _usedBytes = 0;
    }

    private void CloseGap(int at, int size)
    {
        _usedBytes -= size;
        Array.Copy(_data, at + size, _data, at, _usedBytes - at);
        ushort[] rows = _rows;
        for (int cell = (Count - 1) * Columns + At; cell >= 0; cell -= Columns)
        {
            if (rows[cell] > at)
            {
                rows[cell] = (ushort)(rows[cell] - size);
            }
        }
    }

    private int LeastRecentlyUsed()
    {
        int[] lastUse = _lastUse;
        int oldest = 0;
        int oldestUse = lastUse[0];
        for (int entry = Count - 1; entry > 0; entry--)
        {
            // Subtracting stays right when the counter wraps around.
            if (lastUse[entry] - oldestUse < 0)
            {
                oldest = entry;
                oldestUse = lastUse[entry];
            }
        }

        return oldest;
    }
}
