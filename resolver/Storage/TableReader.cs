using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Reads a stored table. It trusts no length or position, even in a page whose checksum is right.</summary>
internal class TableReader : EntryReader
{
    /// <summary>The same reader as the entries', which saves an edit RAM, unless a look-up sets its own to save reads.</summary>
    internal KeyIndex Index;

    private readonly KeyIndex _data = new();
    private readonly byte[] _domains = new byte[DictionaryBytes];
    private FlashFile _table;
    private int _domainBytes;
    private int _end;
    private int _namesAt;

    internal TableReader() => Index = _data;

    /// <summary>Starts on a file, which stays the caller's to close. No file is an empty table.</summary>
    internal void Attach(IByteSource? file, FlashFile table)
    {
        _table = table;
        _end = Index.Count = 0;
        if (file != null)
        {
            // Before any checksum: a newer format may have other pages.
            StoreException.Require(file.Read(0, Name, HeaderBytes) == HeaderBytes && BitConverter.ToInt32(Name, 0) == Magic);
            StoreException.Require(Name[4] <= FormatVersion, Reason.StoreTooNew);
            StoreException.Require(Name[4] == FormatVersion && Name[5] == (int)table);
        }

        PageReader data = _data;
        data.Attach(file, Reason.StoreDamaged);
        Index.Attach(file, Reason.StoreDamaged);
        if (file == null)
        {
            return;
        }

        int trailerAt = data.At = data.Pages * Payload - TrailerBytes;
        long end = data.ReadNumber(4);
        long keys = data.ReadNumber(4);
        int width = Index.Width = data.ReadByte();
        _domainBytes = data.ReadByte();
        StoreException.Require((width == WideKey || width == NarrowKey) && _domainBytes <= DictionaryBytes
            && end >= HeaderBytes && end + keys * width <= trailerAt);
        data.At = trailerAt - _domainBytes;
        data.Read(_domains, 0, _domainBytes);
        _end = (int)end;
        Index.Start = (_end + width - 1) / width * width;
        Index.Count = (int)keys;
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
        _namesAt = data.At;
        StoreException.Require(_table != FlashFile.HostsA || length == 4 || length == 16 || length > 17 && Address[16] == '%');
        return true;
    }

    internal override bool MoveNext() => MoveTo(FindEnd());

    internal override void Rewind() => _data.At = _namesAt;

    internal override bool NextName() => Read();

    internal int FindEnd()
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
        int rarest = 0;
        int key = 0;
        int fewest = int.MaxValue;
        entry.Rewind();
        for (int hash = entry.HashAddress(); ; hash = entry.HashName())
        {
            int first = Index.Find(hash);
            int count = Index.Find(hash + (Index.Width == WideKey ? 1 : 1 << NarrowHashShift), first) - first;
            if (count < fewest)
            {
                rarest = hash;
                key = first;
                fewest = count;
            }

            if (fewest <= 1 || !entry.NextName())
            {
                return Index.FindEntry(key, rarest, _end, this, entry);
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

    /// <summary>The address from an offset on, as text: a zone or the domain name.</summary>
    internal string AddressTail(int start)
    {
        for (int i = start; i < AddressLength; i++)
        {
            int c = Address[i];
            StoreException.Require(start == 0 ? c >= ' ' && c <= '~' : c == '.' || DnsName.IsHostCharacter(c));
        }

        return ToText(Address, start, AddressLength);
    }

    internal string Format() =>
        AddressLength <= 16 ? AddressText.Format(Address, 0, AddressLength) : AddressText.Format(Address, 0, 16) + "%" + AddressTail(17);

    private bool Read()
    {
        PageReader data = _data;
        byte[] name = Name;
        bool first = data.At == _namesAt;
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
            while (end >= 0 && end < _domainBytes && (code = _domains[end]) != 0 && code < SameLabel)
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
