using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>
/// Sorts any number of keys in 1 KB of RAM. Sorted runs go to a temporary file and are merged 64 at a time,
/// so the keys of 2,000 entries need one pass and one such file.
/// </summary>
internal sealed class KeySorter : IDisposable
{
    private const int RunKeys = 128;
    private const int Ways = 64;

    /// <summary>While merging, the queue holds this many keys of each run.</summary>
    private const int Chunk = RunKeys / Ways;

    /// <summary>In the queue a key has a tag below it: 0, or for the last key of a chunk, 1 plus the number of its run.</summary>
    private const int TagBits = 8;

    internal int Count;

    private readonly Store _store;

    /// <summary>The queue, in falling order, so that the least key leaves from the end.</summary>
    private readonly long[] _keys = new long[RunKeys];

    private int _count;
    private PageWriter? _spill;

    internal KeySorter(Store store) => _store = store;

    public void Dispose() => _spill?.Dispose();

    internal void Add(int hash, int position)
    {
        if (_count == RunKeys)
        {
            for (_spill ??= new(_store.Create(FlashFile.SortA)); _count > 0;)
            {
                Write(_spill, WideKey);
            }
        }

        Insert((long)hash << WidePositionBits | (uint)position, 0);
        Count++;
    }

    /// <summary>Writes all the keys in order, and deletes the temporary files.</summary>
    internal void CopyTo(PageWriter output, int width)
    {
        while (_count > 0)
        {
            Write(output, width);
        }

        PageReader runs = new();
        int[] taken = new int[Ways];
        FlashFile input = FlashFile.SortA;
        for (int runKeys = RunKeys; _spill != null; runKeys *= Ways)
        {
            _spill.Commit();
            Dispose();
            FlashFile next = input == FlashFile.SortA ? FlashFile.SortB : FlashFile.SortA;
            _spill = (Count - 1) / runKeys >= Ways ? new(_store.Create(next)) : null;
            using (IByteSource? file = _store.Flash.Open(input))
            {
                runs.Open(file);
                for (int start = 0; start < Count;)
                {
                    for (int way = 0; way < Ways && start < Count; way++, start += runKeys)
                    {
                        taken[way] = Load(runs, start, way);
                    }

                    while (_count > 0)
                    {
                        int way = Write(output, width) - 1;
                        if (way >= 0 && taken[way] % runKeys != 0)
                        {
                            taken[way] = Load(runs, taken[way], way);
                        }
                    }
                }
            }

            _store.Delete(input);
            input = next;
        }
    }

    /// <summary>Queues a run's next chunk, and returns the number of the key after it.</summary>
    private int Load(PageReader runs, int number, int way)
    {
        runs.At = number * WideKey;
        for (int left = Chunk; left > 0 && number < Count; number++)
        {
            Insert(runs.Read(WideKey), --left == 0 ? way + 1 : 0);
        }

        return number;
    }

    /// <summary>Writes to the temporary file while there is one, and in the last pass to the output. Returns the key's tag.</summary>
    private int Write(PageWriter output, int width)
    {
        long tagged = _keys[--_count];
        long key = tagged >> TagBits;
        if (_spill != null)
        {
            _spill.Write(key, WideKey);
        }
        else
        {
            output.Write(
                width == WideKey ? key : key >> WidePositionBits + NarrowHashShift << NarrowPositionBits | key & (1 << NarrowPositionBits) - 1,
                width);
        }

        return (byte)tagged;
    }

    /// <summary>Insertion suits nanoCLR, because the move is one native call.</summary>
    private void Insert(long key, int tag)
    {
        key = key << TagBits | (uint)tag;
        long[] queue = _keys;
        int low = 0;
        for (int high = _count; low < high;)
        {
            int middle = low + high >> 1;
            if (queue[middle] > key)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        Array.Copy(queue, low, queue, low + 1, _count++ - low);
        queue[low] = key;
    }
}
