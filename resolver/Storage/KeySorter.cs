using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>
/// Sorts any number of keys in 1 KB of RAM. Sorted runs go to a temporary file and are merged 64 at a time,
/// so the keys of 2,000 entries need one pass and one such file. Further passes go to and fro between two files.
/// </summary>
internal sealed class KeySorter
{
    /// <summary>For a heap that has no free piece of 1 KB. The sort then takes more passes.</summary>
    internal const int FewKeys = 32;

    private const int ManyKeys = 128;

    /// <summary>While merging, the queue holds this many keys of each run.</summary>
    private const int Chunk = 2;

    /// <summary>In the queue a key has a tag below it: 0, or for the last key of a chunk, 1 plus the number of its run.</summary>
    private const int TagBits = 8;

    internal int Count;

    private readonly TaskFiles _files;

    /// <summary>In falling order, so that the least key leaves from the end.</summary>
    private readonly long[] _queue;

    private int _queued;

    /// <summary>The file of sorted runs, its writer while keys are added, and the keys in each run.</summary>
    private FlashFile _runFile;

    private PageWriter? _spill;
    private int _runKeys;
    private bool _hasRuns;

    /// <param name="files">The edit's files.</param>
    /// <param name="runFile">SortA or SortC. The other is not touched while keys are added.</param>
    /// <param name="runs">That file, if the caller has created it already.</param>
    /// <param name="queueKeys">How many keys to hold in RAM, if there is room.</param>
    internal KeySorter(TaskFiles files, FlashFile runFile, IByteSink? runs = null, int queueKeys = ManyKeys)
    {
        _files = files;
        _runFile = runFile;
        _spill = runs == null ? null : new PageWriter(runs);
        try
        {
            _queue = new long[queueKeys];
        }
        catch (OutOfMemoryException)
        {
            _queue = new long[FewKeys];
        }

        _runKeys = _queue.Length;
    }

    private int Ways => _queue.Length / Chunk;

    internal static FlashFile OtherFile(FlashFile file) => file == FlashFile.SortA ? FlashFile.SortC : FlashFile.SortA;

    internal void Add(int hash, int position)
    {
        if (_queued == _queue.Length)
        {
            _spill ??= new PageWriter(_files.Create(_runFile));
            Drain(_spill, WideKey);
        }

        Insert((long)hash << WidePositionBits | (uint)position, 0);
        Count++;
    }

    /// <summary>Writes all the keys in order. Their temporary file goes when the edit is committed.</summary>
    internal void WriteTo(PageWriter output, int width)
    {
        PrepareLastPass();
        if (_hasRuns)
        {
            MergeRuns(output, width);
        }
        else
        {
            Drain(output, width);
        }
    }

    /// <summary>The same into a temporary file, which it returns.</summary>
    internal FlashFile WriteToFile()
    {
        PrepareLastPass();
        FlashFile file = OtherFile(_runFile);
        PageWriter output = new(_files.Create(file));
        WriteTo(output, WideKey);
        output.Commit();
        _files.Delete(_runFile);
        return file;
    }

    private static long Narrow(long key)
    {
        long hash = key >> (WidePositionBits + NarrowHashShift);
        long position = key & ((1 << NarrowPositionBits) - 1);
        return hash << NarrowPositionBits | position;
    }

    /// <summary>Merges the runs into longer ones until a single pass can take them all.</summary>
    private void PrepareLastPass()
    {
        if (_spill == null)
        {
            return;
        }

        Drain(_spill, WideKey);
        _spill.Commit();
        _spill = null;
        _hasRuns = true;
        while (Count > _runKeys * Ways)
        {
            PageWriter longer = new(_files.Create(OtherFile(_runFile)));
            MergeRuns(longer, WideKey);
            longer.Commit();
            _files.Delete(_runFile);
            _runFile = OtherFile(_runFile);
            _runKeys *= Ways;
        }
    }

    /// <summary>Makes one run of each <see cref="Ways"/> runs.</summary>
    private void MergeRuns(PageWriter output, int width)
    {
        PageReader runs = new();
        runs.Open(_files.Open(_runFile));
        int[] nextKey = new int[Ways];
        for (int start = 0; start < Count;)
        {
            for (int way = 0; way < nextKey.Length && start < Count; way++, start += _runKeys)
            {
                nextKey[way] = LoadChunk(runs, start, way);
            }

            while (_queued > 0)
            {
                int emptiedWay = WriteLeast(output, width) - 1;
                if (emptiedWay >= 0 && nextKey[emptiedWay] % _runKeys != 0)
                {
                    nextKey[emptiedWay] = LoadChunk(runs, nextKey[emptiedWay], emptiedWay);
                }
            }
        }
    }

    /// <summary>Queues a run's next chunk, and returns the number of the key after it.</summary>
    private int LoadChunk(PageReader runs, int number, int way)
    {
        runs.At = number * WideKey;
        for (int left = Chunk; left > 0 && number < Count; left--, number++)
        {
            Insert(runs.Read(WideKey), left == 1 ? way + 1 : 0);
        }

        return number;
    }

    private void Drain(PageWriter output, int width)
    {
        while (_queued > 0)
        {
            WriteLeast(output, width);
        }
    }

    /// <summary>Returns the key's tag.</summary>
    private int WriteLeast(PageWriter output, int width)
    {
        _queued--;
        long tagged = _queue[_queued];
        long key = tagged >> TagBits;
        output.Write(width == WideKey ? key : Narrow(key), width);
        return (byte)tagged;
    }

    /// <summary>Insertion suits nanoCLR, because the move is one native call.</summary>
    private void Insert(long key, int tag)
    {
        long tagged = key << TagBits | (uint)tag;
        long[] queue = _queue;
        int low = 0;
        int high = _queued;
        while (low < high)
        {
            int middle = (low + high) >> 1;
            if (queue[middle] > tagged)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        Array.Copy(queue, low, queue, low + 1, _queued - low);
        queue[low] = tagged;
        _queued++;
    }
}
