using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Tells which of a reader's entries equal an earlier one, through an index of their hashes in a temporary file.</summary>
internal sealed class RepeatFinder
{
    /// <summary>The index of this many fits in one block of a board's flash.</summary>
    private const int FewEntries = 512;

    private readonly EntryReader _entries;
    private readonly TaskFiles _files;
    private readonly FlashFile _file;
    private readonly KeyIndex _index = new(new PageReader());

    /// <summary>Reads the earlier entry. Most files have no repeats, and are spared its RAM.</summary>
    private EntryReader? _earlier;

    private RepeatFinder(EntryReader entries, TaskFiles files, FlashFile file, int count)
    {
        _entries = entries;
        _files = files;
        _file = file;
        _index.Pages.Open(files.Open(file));
        _index.Use(0, count, WideKey);
    }

    /// <summary>How many entries might repeat.</summary>
    internal int Count => _index.Count;

    /// <summary>The temporary file that another sort can start in.</summary>
    internal FlashFile FreeFile => KeySorter.OtherFile(_file);

    /// <summary>Returns null if no entry can repeat.</summary>
    internal static RepeatFinder? For(EntryReader entries, TaskFiles files)
    {
        KeySorter? keys = null;
        for (int at = 0; entries.MoveTo(at); at = entries.FindEnd())
        {
            if (entries.MayRepeat())
            {
                keys ??= new KeySorter(files, FlashFile.SortA);
                keys.Add(entries.HashEntry(), entries.Position);
            }
        }

        return keys == null || keys.Count < 2 ? null : new RepeatFinder(entries, files, keys.WriteToFile(), keys.Count);
    }

    /// <summary>Tells whether the reader's present entry equals one before it.</summary>
    internal bool IsRepeat()
    {
        if (!_entries.MayRepeat())
        {
            return false;
        }

        int hash = _entries.HashEntry();
        for (int key = _index.Find(hash); ; key++)
        {
            int position = _index.PositionAt(key, hash);
            if (position < 0 || position >= _entries.Position)
            {
                return false;
            }

            _earlier ??= _entries.OpenAgain();
            if (_earlier.MoveTo(position) && _earlier.Matches(_entries, false))
            {
                return true;
            }
        }
    }

    /// <summary>Frees the flash of a large index. A small one goes with the commit, since deleting it now would be the edit's peak of RAM.</summary>
    internal void End()
    {
        _earlier = null;
        try
        {
            if (Count > FewEntries)
            {
                _files.Delete(_file);
            }
        }
        catch (OutOfMemoryException)
        {
            // Flash may have room enough without that.
        }
    }
}
