using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Searches sorted keys in a file of pages. A key joins a hash to an entry's position, so one hash's entries come in table order.</summary>
internal sealed class KeyIndex
{
    /// <summary>Hashes are spread evenly, so a few guesses usually find one. Halving then bounds the reads where they are not.</summary>
    private const int Guesses = 4;

    /// <summary>Among more keys, a guess that fails costs a read that the limit of 2 KB a look-up has no room for.</summary>
    private const int MostKeysToGuess = 4096;

    internal readonly PageReader Pages;
    internal int Count;

    private int _start;
    private int _width = WideKey;

    /// <summary>The search for the next hash need not look at this key or any later one.</summary>
    private int _beyond;

    internal KeyIndex(PageReader pages) => Pages = pages;

    /// <summary>Takes where the keys start, how many there are, and the bytes of each.</summary>
    internal void Use(int start, int count, int width)
    {
        _start = start;
        Count = count;
        _width = width;
    }

    /// <summary>Returns the number of the first key that has this hash, or a greater one.</summary>
    internal int Find(int hash)
    {
        _beyond = Count;
        return Search(hash, 0, Count <= MostKeysToGuess ? Guesses : 0);
    }

    /// <summary>The same for a hash at most <see cref="IPv6Bit"/> above the last one found, given that one's key. It saves most reads.</summary>
    internal int FindNext(int hash, int lastKey) => Search(hash, lastKey, 0);

    /// <summary>Counts the keys that have the last hash found, given the first of them.</summary>
    internal int CountFrom(int first, int hash) => FindNext(hash + (_width == WideKey ? 1 : IPv6Bit), first) - first;

    /// <summary>Returns the position in a key, or -1 if the key has another hash or is past the end.</summary>
    internal int PositionAt(int number, int hash)
    {
        if (number >= Count)
        {
            return -1;
        }

        int positionBits = _width == WideKey ? WidePositionBits : NarrowPositionBits;
        Pages.At = _start + number * _width;
        long key = Pages.Read(_width);
        return key >> positionBits == Shorten(hash) ? (int)key & ((1 << positionBits) - 1) : -1;
    }

    /// <summary>The bits of a hash that a key keeps.</summary>
    private int Shorten(int hash) => _width == WideKey ? hash : hash >> NarrowHashShift;

    /// <summary>Returns the first key, from <paramref name="low"/> on, that has the hash or a greater one.</summary>
    private int Search(int hash, int low, int guesses)
    {
        PageReader pages = Pages;
        int positionBits = _width == WideKey ? WidePositionBits : NarrowPositionBits;
        int wanted = Shorten(hash);
        int neighbour = Shorten(hash + IPv6Bit);
        int high = _beyond;
        int lowHash = 0;
        int highHash = Shorten(HashMask);
        for (; low < high; guesses--)
        {
            int probe = guesses > 0 ? low + (int)((long)(high - low) * (wanted - lowHash) / (highHash - lowHash + 1)) : (low + high) >> 1;
            pages.At = _start + probe * _width;
            int found = (int)(pages.Read(_width) >> positionBits);
            if (found < wanted)
            {
                low = probe + 1;
                lowHash = found;
            }
            else
            {
                high = probe;
                highHash = found;
                _beyond = found >= neighbour ? probe : _beyond;
            }
        }

        return low;
    }
}
