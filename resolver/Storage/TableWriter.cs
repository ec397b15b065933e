using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Writes a table in one pass: header, entries, index, dictionary of domains, trailer.</summary>
internal sealed class TableWriter
{
    private readonly PageWriter _output;
    private readonly KeySorter _keys;
    private readonly byte[] _domains = new byte[DictionaryBytes];
    private readonly byte[] _label = new byte[DnsName.MaxLabel + 1];
    private int _domainBytes;
    private int _entries;
    private int _textBytes;

    internal TableWriter(PageWriter output, KeySorter keys, FlashFile table)
    {
        _output = output;
        _keys = keys;
        output.WriteNumber(Magic | (long)FormatVersion << 32 | (long)table << 40, HeaderBytes);
    }

    internal void Write(EntryReader entry)
    {
        PageWriter output = _output;
        int position = output.At;
        int addressLength = entry.AddressLength;
        _keys.Add(entry.HashAddress(), position);
        output.WriteNumber(addressLength);
        output.Write(entry.Address, 0, addressLength);
        _label[0] = 0;
        int line = 0;
        for (entry.Rewind(); entry.NextName(); line += entry.NameLength - 1)
        {
            Write(entry.Name, entry.NameLength);
            _keys.Add(entry.HashName(), position);
        }

        output.WriteNumber(0);

        // The limits are those of a hosts file, so that every export merges back. Formatting is slow, so first assume the worst.
        int addressText = addressLength == 4 ? 15 : addressLength + 23;
        if (line + addressText > MaxLine)
        {
            int bare = addressLength == 4 ? 4 : 16;
            addressText = AddressText.Format(entry.Address, 0, bare).Length + addressLength - bare;
        }

        line += addressText;
        _textBytes += line + 1;
        StoreException.Require(++_entries <= MaxEntries && line <= MaxLine && _textBytes <= MaxTextBytes, Reason.LimitExceeded);
    }

    internal void Commit()
    {
        PageWriter output = _output;
        int end = output.At;
        int width = _entries <= NarrowEntries && end <= 1 << NarrowPositionBits ? NarrowKey : WideKey;
        output.Pad(width);
        _keys.WriteTo(output, width);
        output.Pad(Payload, _domainBytes + TrailerBytes);
        output.Write(_domains, 0, _domainBytes);
        output.WriteNumber(end, 4);
        output.WriteNumber(_keys.Count, 4);
        output.WriteNumber(width | _domainBytes << 8, 2);
        output.Commit();
    }

    private void Write(byte[] name, int length)
    {
        int domainAt = name[0] + 1;
        if (name[0] == _label[0] && Bytes.AreEqual(name, 0, _label, 0, domainAt))
        {
            _output.WriteNumber(SameLabel);
        }
        else
        {
            _output.Write(name, 0, domainAt);
            Array.Copy(name, _label, domainAt);
        }

        int domainLength = length - domainAt;
        int known = domainLength == 1 ? -1 : FindDomain(name, domainAt, domainLength);
        if (known < 0)
        {
            _output.Write(name, domainAt, domainLength);
        }
        else
        {
            _output.WriteNumber(FirstDomain + known);
        }
    }

    /// <summary>Returns a domain's offset in the dictionary, adding it if there is room, or -1.</summary>
    private int FindDomain(byte[] name, int start, int length)
    {
        // Label by label, so that the tail of a longer domain serves too.
        for (int at = 0; at + length <= _domainBytes; at += _domains[at] + 1)
        {
            if (_domains[at] == name[start] && Bytes.AreEqual(_domains, at, name, start, length))
            {
                return at;
            }
        }

        if (_domainBytes + length > DictionaryBytes)
        {
            return -1;
        }

        Array.Copy(name, start, _domains, _domainBytes, length);
        _domainBytes += length;
        return _domainBytes - length;
    }
}
