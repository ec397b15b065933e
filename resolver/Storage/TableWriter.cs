using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Writes a table to the spare slot in one pass: header, entries, index, dictionary of domains, trailer.</summary>
internal sealed class TableWriter
{
    private const int LongestIPv4Text = 15;

    /// <summary>The text of an IPv6 address is at most this much longer than its 16 bytes.</summary>
    private const int MostIPv6TextGrowth = 23;

    private readonly PageWriter _pages;
    private readonly KeySorter _keys;
    private readonly byte[] _domains = new byte[DictionaryBytes];

    /// <summary>The first label of the entry's previous name.</summary>
    private readonly byte[] _label = new byte[DnsName.MaxLabel + 1];

    private int _domainBytes;
    private int _entries;
    private int _textBytes;

    internal TableWriter(FlashFile table, IByteSink spare, KeySorter keys)
    {
        _pages = new PageWriter(spare);
        _keys = keys;
        _pages.Write(Magic, 4);
        _pages.Write(FormatVersion);
        _pages.Write((int)table);
    }

    internal void Add(EntryReader entry)
    {
        int position = _pages.At;
        _keys.Add(entry.HashAddress(), position);
        _pages.Write(entry.AddressLength);
        _pages.Write(entry.Address, 0, entry.AddressLength);
        _label[0] = 0;
        int namesText = 0;
        entry.Rewind();
        while (entry.NextName())
        {
            AddName(entry.Name, entry.NameLength);
            _keys.Add(entry.HashName(), position);
            namesText += entry.NameLength - 1;
        }

        _pages.Write(0);
        CountAgainstLimits(entry, namesText);
    }

    internal void Finish()
    {
        PageWriter pages = _pages;
        int end = pages.At;
        int width = _entries <= NarrowEntries && end <= 1 << NarrowPositionBits ? NarrowKey : WideKey;
        pages.Pad(width);
        _keys.WriteTo(pages, width);
        pages.Pad(Payload, _domainBytes + TrailerBytes);
        pages.Write(_domains, 0, _domainBytes);
        pages.Write(end, 4);
        pages.Write(_keys.Count, 4);
        pages.Write(width);
        pages.Write(_domainBytes);
        pages.Commit();
    }

    private void CountAgainstLimits(EntryReader entry, int namesText)
    {
        // Formatting an address is slow, so first assume the worst.
        int line = namesText + (entry.AddressLength == 4 ? LongestIPv4Text : entry.AddressLength + MostIPv6TextGrowth);
        if (line > MaxLine)
        {
            line = namesText + entry.FormatAddress().Length;
            StoreException.RequireWithin(Limit.LineBytes, line <= MaxLine);
        }

        _entries++;
        _textBytes += line + 1;
        StoreException.RequireWithin(Limit.Entries, _entries <= MaxEntries);
        StoreException.RequireWithin(Limit.TableBytes, _textBytes <= MaxTextBytes);
    }

    private void AddName(byte[] name, int length)
    {
        int domainAt = name[0] + 1;
        if (name[0] == _label[0] && Bytes.AreEqual(name, 0, _label, 0, domainAt))
        {
            _pages.Write(SameLabel);
        }
        else
        {
            _pages.Write(name, 0, domainAt);
            Array.Copy(name, _label, domainAt);
        }

        int domainLength = length - domainAt;
        int known = domainLength == 1 ? -1 : FindDomain(name, domainAt, domainLength);
        if (known < 0)
        {
            _pages.Write(name, domainAt, domainLength);
        }
        else
        {
            _pages.Write(FirstDomain + known);
        }
    }

    /// <summary>Returns a domain's offset in the dictionary, adding it if there is room, or -1.</summary>
    private int FindDomain(byte[] name, int start, int length)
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
