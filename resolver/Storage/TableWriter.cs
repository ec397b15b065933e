using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Writes a table in one pass: header, entries, index, dictionary of domains, trailer.</summary>
internal sealed class TableWriter : PageWriter
{
    private readonly KeySorter _keys;
    private readonly byte[] _domains = new byte[DictionaryBytes];
    private readonly byte[] _label = new byte[DnsName.MaxLabel + 1];
    private int _domainBytes;
    private int _entries;
    private int _textBytes;

    internal TableWriter(IByteSink file, KeySorter keys, FlashFile table)
        : base(file)
    {
        _keys = keys;
        Write((long)table << 40 | ((long)FormatVersion << 32 | Magic), HeaderBytes);
    }

    internal void Add(EntryReader entry)
    {
        int position = At;
        int addressLength = entry.AddressLength;
        _keys.Add(entry.HashAddress(), position);
        Write(addressLength);
        Write(entry.Address, 0, addressLength);
        _label[0] = 0;
        int line = 0;
        for (entry.Rewind(); entry.NextName(); line += entry.NameLength - 1)
        {
            AddName(entry.Name, entry.NameLength);
            _keys.Add(entry.HashName(), position);
        }

        Write(0);

        // The limits are those of a hosts file, so that every export merges back. Formatting is slow, so first assume the worst.
        int addressText = addressLength == 4 ? 15 : addressLength + 23;
        if (line + addressText > MaxLine)
        {
            addressText = entry.Format().Length;
        }

        line += addressText;
        _textBytes += line + 1;
        StoreException.Require(++_entries <= MaxEntries && line <= MaxLine && _textBytes <= MaxTextBytes, Reason.LimitExceeded);
    }

    internal void Finish()
    {
        int end = At;
        int width = _entries <= NarrowEntries && end <= 1 << NarrowPositionBits ? NarrowKey : WideKey;
        Pad(width);
        _keys.CopyTo(this, width);
        Pad(Payload, _domainBytes + TrailerBytes);
        Write(_domains, 0, _domainBytes);
        Write(end, 4);
        Write(_keys.Count, 4);
        Write(width);
        Write(_domainBytes);
        Commit();
    }

    private void AddName(byte[] name, int length)
    {
        int domainAt = name[0] + 1;
        if (name[0] == _label[0] && Bytes.AreEqual(name, 0, _label, 0, domainAt))
        {
            Write(SameLabel);
        }
        else
        {
            Write(name, 0, domainAt);
            Array.Copy(name, _label, domainAt);
        }

        int domainLength = length - domainAt;
        int known = domainLength == 1 ? -1 : Find(name, domainAt, domainLength);
        if (known < 0)
        {
            Write(name, domainAt, domainLength);
        }
        else
        {
            Write(FirstDomain + known);
        }
    }

    /// <summary>Returns a domain's offset in the dictionary, adding it if there is room, or -1.</summary>
    private int Find(byte[] name, int start, int length)
    {
        // Label by label, so that the tail of a longer domain serves too.
        byte[] domains = _domains;
        int end = _domainBytes;
        for (int at = 0; at + length <= end; at += domains[at] + 1)
        {
            if (domains[at] == name[start] && Bytes.AreEqual(domains, at, name, start, length))
            {
                return at;
            }
        }

        if (end + length > DictionaryBytes)
        {
            return -1;
        }

        Array.Copy(name, start, domains, end, length);
        _domainBytes = end + length;
        return end;
    }
}
