using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Reads a stored table. It trusts no length or position, even in a page whose checksum is right.</summary>
internal class TableReader : EntryReader
{
    protected readonly KeyIndex Index;

    private readonly PageReader _data = new();
    private FlashFile _table;
    private byte[] _domains;
    private int _domainBytes;

    /// <summary>Where the entries end, and where this entry's names start.</summary>
    private int _end, _namesAt;

    /// <param name="isForLookUps">Spends RAM to save reads and garbage: the index gets a page of its own, and any dictionary fits.</param>
    internal TableReader(bool isForLookUps = false)
        : base(DnsName.MaxBytes)
    {
        Index = new KeyIndex(isForLookUps ? new PageReader() : _data);
        _domains = new byte[isForLookUps ? DictionaryBytes : 0];
    }

    internal PageReader Pages => _data;

    protected bool IsDictionaryInLastPage => _domainBytes + TrailerBytes <= Payload;

    /// <summary>Starts on a file, which stays the caller's to close. With no file, a new reader is an empty table.</summary>
    internal void Open(IByteSource? file, FlashFile table)
    {
        _table = table;
        if (file != null)
        {
            CheckHeader(file);
            _data.Open(file, Reason.StoreDamaged);
            Index.Pages.Open(file, Reason.StoreDamaged);
            ReadTrailer();
        }
    }

    internal override bool MoveTo(int position)
    {
        Position = position < HeaderBytes ? HeaderBytes : position;
        if (Position >= _end)
        {
            return false;
        }

        _data.At = Position;
        AddressLength = _data.ReadByte();
        if (AddressLength > Address.Length)
        {
            Address = new byte[AddressLength];
        }

        _data.Read(Address, 0, AddressLength);
        _namesAt = _data.At;
        StoreException.Require(_table != FlashFile.HostsA || AddressLength is 4 or 16 || HasZone && AddressLength > ZoneAt);
        return true;
    }

    internal override void Rewind() => _data.At = _namesAt;

    internal override bool NextName() => ReadStoredName();

    internal override int FindEnd()
    {
        while (ReadStoredName())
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
        int rarest = entry.HashAddress();
        int key = Index.Find(rarest);
        int fewest = Index.CountFrom(key, rarest);
        entry.Rewind();
        while (fewest > 1 && entry.NextName())
        {
            int hash = entry.HashName();
            int first = Index.Find(hash);
            int count = Index.CountFrom(first, hash);
            if (count < fewest)
            {
                rarest = hash;
                key = first;
                fewest = count;
            }
        }

        for (int end = key + fewest; key < end; key++)
        {
            if (MoveToKey(key, rarest) && Matches(entry, false))
            {
                return Position;
            }
        }

        return -1;
    }

    /// <summary>Returns the next name as text, or null.</summary>
    internal string? ReadName()
    {
        if (!ReadStoredName())
        {
            return null;
        }

        CheckName();
        return DnsName.ToText(Name, 0);
    }

    protected virtual void ReadTrailer()
    {
        PageReader data = _data;
        int trailerAt = data.Length - TrailerBytes;
        data.At = trailerAt;
        long end = data.Read(4);
        long keys = data.Read(4);
        int width = data.ReadByte();
        _domainBytes = data.ReadByte();
        StoreException.Require(width is WideKey or NarrowKey && _domainBytes <= DictionaryBytes
            && end >= HeaderBytes && end + keys * width <= trailerAt);
        _end = (int)end;
        Index.Use((_end + width - 1) / width * width, (int)keys, width);

        if (_domains.Length < _domainBytes)
        {
            _domains = new byte[_domainBytes];
        }

        data.At = trailerAt - _domainBytes;
        data.Read(_domains, 0, _domainBytes);
    }

    /// <summary>Moves to the entry of an index key. Returns false if the key has another hash.</summary>
    protected bool MoveToKey(int key, int hash)
    {
        int position = Index.PositionAt(key, hash);
        return position >= 0 && MoveTo(position);
    }

    /// <summary>Checks a name that will leave the store, where a line break in it would do harm.</summary>
    protected void CheckName()
    {
        byte[] name = Name;
        for (int labelAt = 0; name[labelAt] != 0; labelAt += name[labelAt] + 1)
        {
            for (int at = labelAt + name[labelAt]; at > labelAt; at--)
            {
                int c = name[at];
                if ((c < 'a' || c > 'z') && !DnsName.IsHostCharacter(c))
                {
                    throw new StoreException(Reason.StoreDamaged);
                }
            }
        }
    }

    /// <summary>Comes before any checksum, because a newer format may have other pages.</summary>
    private void CheckHeader(IByteSource file)
    {
        byte[] header = Name;
        StoreException.Require(file.Read(0, header, HeaderBytes) == HeaderBytes && BitConverter.ToInt32(header, 0) == Magic);
        StoreException.Require(header[4] <= FormatVersion, Reason.StoreTooNew);
        StoreException.Require(header[4] == FormatVersion && header[5] == (int)_table);
    }

    private bool ReadStoredName()
    {
        PageReader data = _data;
        byte[] name = Name;
        bool isFirst = data.At == _namesAt;
        int code = data.ReadByte();
        if (code == 0)
        {
            StoreException.Require(!isFirst || _table == FlashFile.DomainA);
            data.At--;
            return false;
        }

        // The first label of the name before is still in place.
        int length = 0;
        if (code == SameLabel && !isFirst)
        {
            length = name[0] + 1;
            code = data.ReadByte();
        }

        while (code != 0 && code < SameLabel && length + code + 1 < DnsName.MaxBytes)
        {
            name[length] = (byte)code;
            data.Read(name, length + 1, code);
            length += code + 1;
            code = data.ReadByte();
        }

        if (code != 0)
        {
            length = AppendDomain(code - FirstDomain, length);
        }

        name[length] = 0;
        NameLength = length + 1;
        return true;
    }

    /// <summary>Ends the name's labels with those at an offset of the dictionary. Returns their new length.</summary>
    private int AppendDomain(int start, int length)
    {
        byte[] domains = _domains;
        int end = start;
        while (end >= 0 && end < _domainBytes && domains[end] is > 0 and < SameLabel)
        {
            end += domains[end] + 1;
        }

        bool isWhole = end >= 0 && end < _domainBytes && domains[end] == 0;
        StoreException.Require(isWhole && length != 0 && length + end - start < DnsName.MaxBytes);
        Array.Copy(domains, start, Name, length, end - start);
        return length + end - start;
    }
}
