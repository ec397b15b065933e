using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Reads a stored table. It trusts no length or position, even in a page whose checksum is right.</summary>
internal class TableReader : EntryReader
{
    /// <summary>The same reader as the entries', which saves an edit RAM, unless a look-up sets its own to save reads.</summary>
    internal PageReader Index;

    private readonly PageReader _data = new();
    private readonly byte[] _domains = new byte[DictionaryBytes];
    private FlashFile _table;
    private int _domainBytes;
    private int _end;

    internal TableReader() => Index = _data;

    /// <summary>Starts on a file, which stays the caller's to close. With no file, a new reader is an empty table.</summary>
    internal void Open(IByteSource? file, FlashFile table)
    {
        _table = table;
        PageReader index = Index;
        if (file == null)
        {
            return;
        }

        // Before any checksum: a newer format may have other pages.
        byte[] header = Name;
        StoreException.Require(file.Read(0, header, HeaderBytes) == HeaderBytes && BitConverter.ToInt32(header, 0) == Magic);
        StoreException.Require(header[4] <= FormatVersion, Reason.StoreTooNew);
        StoreException.Require(header[4] == FormatVersion && header[5] == (int)table);

        PageReader data = _data;
        data.Open(file, Reason.StoreDamaged);
        index.Open(file, Reason.StoreDamaged);
        int trailerAt = data.At = data.Length - TrailerBytes;
        long end = data.Read(4);
        long keys = data.Read(4);
        int width = index.Width = data.ReadByte();
        int domainBytes = _domainBytes = data.ReadByte();
        StoreException.Require((width == WideKey || width == NarrowKey) && domainBytes <= DictionaryBytes
            && end >= HeaderBytes && end + keys * width <= trailerAt);
        data.At = trailerAt - domainBytes;
        data.Read(_domains, 0, domainBytes);
        _end = (int)end;
        index.Start = (_end + width - 1) / width * width;
        index.Count = (int)keys;
    }

    internal override bool MoveTo(int position)
    {
        PageReader data = _data;
        Position = data.At = position < HeaderBytes ? HeaderBytes : position;
        if (Position >= _end)
        {
            return false;
        }

        int length = AddressLength = data.ReadByte();
        if (length > Address.Length)
        {
            Address = new byte[length];
        }

        data.Read(Address, 0, length);
        NamesAt = data.At;
        StoreException.Require(_table != FlashFile.HostsA || length == 4 || length == 16 || length > 17 && Address[16] == '%');
        return true;
    }

    internal override void Rewind() => _data.At = NamesAt;

    internal override bool NextName() => Read();

    internal override int FindEnd()
    {
        while (Read())
        {
        }

        return _data.At + 1;
    }

    /// <summary>
    /// Returns the position of the entry that equals this one, or -1. It is indexed under its address and each name,
    /// and the rarest of them is searched, so an address with 100,000 names is no slower than any other.
    /// </summary>
    internal int Find(EntryReader entry)
    {
        PageReader index = Index;
        int rarest = 0;
        int key = 0;
        int fewest = int.MaxValue;
        entry.Rewind();
        for (int hash = entry.HashAddress(); ; hash = entry.HashName())
        {
            int first = index.Find(hash);
            int count = index.Find(hash + (index.Width == WideKey ? 1 : 1 << NarrowHashShift), first) - first;
            if (count < fewest)
            {
                rarest = hash;
                key = first;
                fewest = count;
            }

            if (fewest <= 1 || !entry.NextName())
            {
                return index.Find(key, rarest, _end, this, entry);
            }
        }
    }

    /// <summary>Reads a name that will leave the store, where a line break in it would do harm.</summary>
    internal bool NextSafeName()
    {
        bool found = Read();
        for (int at = 0, labelAt = 0; found && at < NameLength; at++)
        {
            if (at == labelAt)
            {
                labelAt += Name[at] + 1;
            }
            else
            {
                StoreException.Require(DnsName.IsHostCharacter(Name[at]));
            }
        }

        return found;
    }

    /// <summary>Returns the next name as text, or null.</summary>
    internal string? ReadName() => NextSafeName() ? DnsName.ToText(Name, 0) : null;

    private bool Read()
    {
        PageReader data = _data;
        byte[] name = Name;
        bool first = data.At == NamesAt;
        int code = data.ReadByte();
        if (code == 0)
        {
            StoreException.Require(!first || _table == FlashFile.DomainA);
            data.At--;
            return false;
        }

        // The first label of the name before is still in place.
        int length = 0;
        if (code == SameLabel && !first)
        {
            length = name[0] + 1;
            code = data.ReadByte();
        }

        for (; code != 0 && code < SameLabel && length + code + 1 < DnsName.MaxBytes; code = data.ReadByte())
        {
            name[length] = (byte)code;
            data.Read(name, length + 1, code);
            length += code + 1;
        }

        if (code != 0)
        {
            int start = code - FirstDomain;
            int end = start;
            while ((uint)end < (uint)_domainBytes && (code = _domains[end]) != 0 && code < SameLabel)
            {
                end += code + 1;
            }

            StoreException.Require(code == 0 && length != 0 && length + end - start < DnsName.MaxBytes);
            Array.Copy(_domains, start, name, length, end - start);
            length += end - start;
        }

        name[length] = 0;
        NameLength = length + 1;
        return true;
    }
}
