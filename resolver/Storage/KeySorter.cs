using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Sorts any number of keys in 3 KB of RAM: sorted runs go to a temporary file, and are merged 16 at a time.</summary>
internal sealed class KeySorter : IDisposable
{
    private const int RunKeys = 384;
    private const int Ways = 16;
    private const long Exhausted = long.MaxValue;

    internal int Count;

    private readonly TableFiles _files;
    private long[] _run = new long[Ways];
    private int _filled;
    private PageWriter? _spill;

    internal KeySorter(TableFiles files) => _files = files;

    public void Dispose() => _spill?.Dispose();

    internal void Add(int hash, int position)
    {
        if (_filled == RunKeys)
        {
            WriteRun(_spill ??= _files.Create(FlashFile.SortA), WideKey);
        }
        else if (_filled == _run.Length)
        {
            long[] small = _run;
            Array.Copy(small, _run = new long[RunKeys], Ways);
        }

        // Insertion, because the move is one native call.
        long key = (long)hash << WidePositionBits | (uint)position;
        long[] run = _run;
        int low = 0;
        for (int high = _filled; low < high;)
        {
            int middle = low + high >> 1;
            if (run[middle] < key)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        Array.Copy(run, low, run, low + 1, _filled++ - low);
        run[low] = key;
        Count++;
    }

    /// <summary>Writes all the keys in order, and deletes the temporary files.</summary>
    internal void WriteTo(PageWriter output, int width)
    {
        WriteRun(_spill ?? output, _spill == null ? width : WideKey);
        _run = new long[Ways];
        FlashFile input = FlashFile.SortA;
        for (int runKeys = RunKeys; _spill != null; runKeys *= Ways)
        {
            _spill.Commit();
            _spill.Dispose();
            FlashFile next = input == FlashFile.SortA ? FlashFile.SortB : FlashFile.SortA;
            _spill = Count > runKeys * Ways ? _files.Create(next) : null;
            using (IByteSource? runs = _files.Flash.Open(input))
            {
                for (int first = 0; first < Count; first += runKeys * Ways)
                {
                    MergeRuns(runs, first, runKeys, _spill ?? output, _spill == null ? width : WideKey);
                }
            }

            _files.Delete(input);
            input = next;
        }
    }

    private static void Write(PageWriter output, long key, int width) => output.WriteNumber(
        width == WideKey ? key : key >> WidePositionBits + NarrowHashShift << NarrowPositionBits | key & (1 << NarrowPositionBits) - 1, width);

    private void WriteRun(PageWriter output, int width)
    {
        for (int i = 0; i < _filled; i++)
        {
            Write(output, _run[i], width);
        }

        _filled = 0;
    }

    private void MergeRuns(IByteSource? file, int first, int runKeys, PageWriter output, int width)
    {
        long[] heads = _run;
        PageReader[] runs = new PageReader[Ways];
        int ways = 0;
        for (; ways < Ways && first < Count; ways++, first += runKeys)
        {
            PageReader run = runs[ways] = new PageReader();
            run.Attach(file);
            run.At = first * WideKey;
            heads[ways] = run.ReadNumber(WideKey);
        }

        while (true)
        {
            int least = 0;
            long key = heads[0];
            for (int i = 1; i < ways; i++)
            {
                if (heads[i] < key)
                {
                    key = heads[least = i];
                }
            }

            if (key == Exhausted)
            {
                return;
            }

            Write(output, key, width);
            int next = runs[least].At / WideKey;
            heads[least] = next == Count || next % runKeys == 0 ? Exhausted : runs[least].ReadNumber(WideKey);
        }
    }
}
