using static NanoResolver.StoreFormat;

namespace NanoResolver;

// Searches sorted keys in the pages. A key joins a hash to an entry's position, so one hash's entries come in table order.
internal sealed partial class PageReader
{
    /// <summary>Where the keys start, how many there are, and the bytes of each.</summary>
    internal int Start, Count, Width = WideKey;

    /// <summary>The last search saw that keys from this one on are past its hash, and past that hash in the other family.</summary>
    private int _limit;

    /// <summary>Returns the number of the first key that has this hash, if any has.</summary>
    /// <param name="hash">What to look for.</param>
    /// <param name="low">For a hash at most <see cref="IPv6Bit"/> above the last one, a key to go on from. That saves most reads.</param>
    internal int Find(int hash, int low = -1)
    {
        if (low < 0)
        {
            low = 0;
            _limit = Count;
        }

        long wanted = KeyOf(hash);
        long neighbour = KeyOf(hash + IPv6Bit);
        for (int high = _limit; low < high;)
        {
            int probe = low + high >> 1;
            long key = Key(probe);
            if (key < wanted)
            {
                low = probe + 1;
            }
            else
            {
                high = probe;
                _limit = key < neighbour ? _limit : probe;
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

    /// <summary>Returns the position of the first entry, from a key on and before a position, that equals this one; or -1.</summary>
    internal int Find(int number, int hash, int before, EntryReader indexed, EntryReader entry)
    {
        for (int position; (uint)(position = PositionAt(number, hash)) < (uint)before; number++)
        {
            if (indexed.MoveTo(position) && indexed.Matches(entry, false))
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
        return Read(Width);
    }
}
