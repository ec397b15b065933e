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

    /// <summary>Gives an empty list an entry for each address and socket type of a request, or for as many as fit.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal Reason Lend(AddressList list, AddressRequest request, string? canonicalName)
    {
        AddressOrder addresses = request.Addresses;
        int entriesEach = request.Kind == SocketKind.Any ? 2 : 1;
        if (FreeCount < entriesEach)
        {
            return Reason.PoolExhausted;
        }

        bool leftOut = (request.Answer.LeftOut & Slots.Both) != 0;
        while (addresses.Count * entriesEach > FreeCount)
        {
            addresses.DropOne();
            leftOut = true;
        }

        int end = 0;
        for (int place = 0; place < addresses.Count; place++)
        {
            if (request.Kind == SocketKind.Any)
            {
                end = WriteFreeRow(end, request, place, SocketKind.Stream);
                end = WriteFreeRow(end, request, place, SocketKind.Datagram);
            }
            else
            {
                end = WriteFreeRow(end, request, place, request.Kind);
            }
        }

        // On nanoCLR even a call can run out of memory, so the entries change hands last, with no call between.
        for (int index = 0; index < end; index++)
        {
            _entries[index].List ??= list;
        }

        list.Count = addresses.Count * entriesEach;
        list.Pool = this;
        list.CanonicalName = canonicalName;
        list.LeftOut = leftOut;
        FreeCount -= list.Count;
        return Reason.None;
    }

    /// <summary>A native search, because a field in each entry would cost 12 bytes.</summary>
    internal int IndexOf(AddressInfo entry) => Array.IndexOf(_entries, entry, 0, _entries.Length);

    internal int RowOf(AddressInfo entry) => IndexOf(entry) * RowBytes;

    internal int ByteOf(AddressInfo entry, int at) => Rows[IndexOf(entry) * RowBytes + at];

    internal int NumberOf(AddressInfo entry, int at) => Bytes.Read16(Rows, IndexOf(entry) * RowBytes + at);

    /// <summary>Returns the owner's first entry from an index on.</summary>
    internal AddressInfo? Find(int index, AddressList? owner)
    {
        for (; index < _entries.Length; index++)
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
        for (int index = 0; list.Count > 0 && index < _entries.Length; index++)
        {
            if (_entries[index].List == list)
            {
                _entries[index].List = null;
                list.Count--;
                FreeCount++;
            }
        }

        list.Pool = null;
        list.CanonicalName = null;
        list.LeftOut = false;
    }

    /// <summary>Writes the row of the first free entry from an index on, and returns the index after it.</summary>
    private int WriteFreeRow(int index, AddressRequest request, int place, SocketKind kind)
    {
        while (_entries[index].List != null)
        {
            index++;
        }

        byte[] rows = Rows;
        int row = index * RowBytes;
        AddressOrder addresses = request.Addresses;
        bool isIPv6 = addresses.IsIPv6(place);
        bool isMapped = !isIPv6 && (request.Flags & AddrInfoFlags.V4Mapped) != 0;
        if (isMapped)
        {
            Array.Clear(rows, row, 10);
            Bytes.Write16(rows, row + 10, 0xFFFF);
        }

        addresses.CopyAddress(place, rows, isMapped ? row + 12 : row);
        Bytes.Write16(rows, row + ZoneAt, isIPv6 ? addresses.ZoneOf(place, request.Scope) : 0);
        Bytes.Write16(rows, row + PortAt, request.Port);
        rows[row + FamilyAt] = (byte)(isIPv6 || isMapped ? Family.Inet6 : Family.Inet);
        rows[row + KindAt] = (byte)kind;
        rows[row + ProtocolAt] = kind switch
        {
            SocketKind.Stream => AddressRequest.Tcp,
            SocketKind.Datagram => AddressRequest.Udp,
            _ => (byte)request.Protocol,
        };
        return index + 1;
    }
}
