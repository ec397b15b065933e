using System;
using System.Runtime.CompilerServices;

namespace NanoResolver;

/// <summary>
/// The entries of all getaddrinfo lists. Their data is packed in one array, and a list takes free entries in rising
/// order, so the next entry of a list is the next one that has the same owner.
/// </summary>
internal sealed class AddressPool
{
    // A row starts with 16 bytes of address.
    internal const int ZoneAt = 16;
    internal const int PortAt = 18;
    internal const int FamilyAt = 20;
    internal const int KindAt = 21;
    internal const int ProtocolAt = 22;

    internal readonly byte[] Rows;
    internal int FreeCount;

    private const int RowBytes = 23;

    private readonly AddressInfo[] _entries;

    internal AddressPool(int size)
    {
        Rows = new byte[size * RowBytes];
        _entries = new AddressInfo[size];
        for (; FreeCount < size; FreeCount++)
        {
            _entries[FreeCount] = new AddressInfo();
        }
    }

    /// <summary>Gives the list the first free entry, cleared, and returns where its row starts. Hold the lock for a whole list.</summary>
    internal int Append(AddressList list)
    {
        AddressInfo entry = Find(0, null)!;
        int row = RowOf(entry);
        entry.List = list;
        list.Pool = this;
        FreeCount--;
        Array.Clear(Rows, row, RowBytes);
        return row;
    }

    /// <summary>A native search, because a field in each entry would cost 12 bytes.</summary>
    internal int RowOf(AddressInfo entry) => Array.IndexOf(_entries, entry) * RowBytes;

    /// <summary>Returns the owner's first entry whose row starts at or after an offset. The owner of a free entry is null.</summary>
    internal AddressInfo? Find(int offset, AddressList? owner)
    {
        for (int index = (offset + RowBytes - 1) / RowBytes; index < _entries.Length; index++)
        {
            if (_entries[index].List == owner)
            {
                return _entries[index];
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    internal void Free(AddressList list)
    {
        foreach (AddressInfo entry in _entries)
        {
            if (entry.List == list)
            {
                entry.List = null;
                FreeCount++;
            }
        }

        list.Pool = null;
        list.CanonicalName = null;
        list.LeftOut = false;
    }
}
