using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Sorted keys in flash. A key joins a hash to an entry's position, so one hash's entries come in table order.</summary>
internal sealed class KeyIndex : PageReader
{
    internal int Start;
    internal int Count;
    internal int Width = WideKey;

    /// <summary>Returns the number of the first key that has this hash, if any has. A search from a key looks near it first.</summary>
    internal int Find(int hash, int low = 0)
    {
        long wanted = KeyOf(hash);
        int high = Count;
        for (int step = low == 0 ? high : 0; low < high;)
        {
            int half = (high - low) / 2;
            int probe = low + (step < half ? step : half);
            if (Key(probe) < wanted)
            {
                low = probe + 1;
                step += step < half ? step + 1 : 0;
            }
            else
            {
                high = probe;
            }
        }

        return low;
    }

    /// <summary>Returns the position in a key, or -1 if the key has another hash or is past the end.</summary>
    internal int PositionAt(int number, int hash)
    {
        long position = number < Count ? Key(number) ^ KeyOf(hash) : -1;
        return position >> (Width == WideKey ? WidePositionBits : NarrowPositionBits) == 0 ? (int)position : -1;
    }

    /// <summary>
    /// Returns the position of the entry that equals this one, or -1. It must be listed under both hashes,
    /// so the shorter list ends the search: a name with thousands of addresses costs no more than the reverse.
    /// </summary>
    internal int FindEntry(EntryReader entry, EntryReader indexed, int hash, int otherHash)
    {
        for (int number = Find(hash), other = -1, position; (position = PositionAt(number++, hash)) >= 0;)
        {
            if (indexed.MoveTo(position) && indexed.Matches(entry, false))
            {
                return position;
            }

            other = other < 0 ? Find(otherHash) : other + 1;
            position = PositionAt(other, otherHash);
            if (position < 0 || indexed.MoveTo(position) && indexed.Matches(entry, false))
            {
                return position;
            }
        }

        return -1;
    }

    private long KeyOf(int hash) =>
        Width == WideKey ? (long)hash << WidePositionBits : (long)(hash >> NarrowHashShift) << NarrowPositionBits;

    private long Key(int number)
    {
        At = Start + number * Width;
        return ReadNumber(Width);
    }
}
