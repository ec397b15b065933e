using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Reads a file of pages as one run of bytes. No byte comes out of a page whose checksum is wrong.</summary>
internal sealed class PageReader
{
    private const int NoPage = -Payload;

    internal int At;
    internal int Length;

    private readonly byte[] _page = new byte[PageBytes];
    private IByteSource? _file;

    /// <summary>The position of the page in the buffer.</summary>
    private int _start;

    private Reason _failure;

    /// <summary>Starts on a file, which stays the caller's to close.</summary>
    /// <param name="file">At least one page.</param>
    /// <param name="onBadPage">In a file that an edit has just written, a bad page is a failed write and not a damaged store.</param>
    internal void Open(IByteSource file, Reason onBadPage = Reason.FlashError)
    {
        int length = file.Length;
        StoreException.Require(length != 0 && length % PageBytes == 0, onBadPage);
        _failure = onBadPage;
        _file = file;
        _start = NoPage;
        Length = length / PageBytes * Payload;
    }

    internal void Check()
    {
        for (At = 0; At < Length; At += Payload)
        {
            Load();
        }
    }

    /// <summary>Returns the checksum that the last page claims to have, without checking it.</summary>
    internal int ReadLastChecksum()
    {
        _start = NoPage;
        int count = PageBytes - Payload;
        StoreException.Require(_file!.Read(Length / Payload * PageBytes - count, _page, count) == count, _failure);
        return BitConverter.ToInt32(_page, 0);
    }

    internal int ReadByte()
    {
        int offset = Load();
        At++;
        return _page[offset];
    }

    /// <summary>Reads a little-endian number of 4 or 6 bytes that lies within one page.</summary>
    internal long Read(int width)
    {
        int offset = Load();
        At += width;
        return BitConverter.ToInt64(_page, offset) & ((1L << (8 * width)) - 1);
    }

    internal void Read(byte[] buffer, int at, int count)
    {
        while (count > 0)
        {
            int offset = Load();
            int part = count < Payload - offset ? count : Payload - offset;
            Array.Copy(_page, offset, buffer, at, part);
            At += part;
            at += part;
            count -= part;
        }
    }

    /// <summary>Returns the offset of <see cref="At"/> in its page.</summary>
    private int Load()
    {
        int offset = At - _start;
        if (offset >= 0 && offset < Payload && At >= 0)
        {
            return offset;
        }

        int number = At / Payload;
        int start = number * Payload;
        _start = NoPage;
        bool isSound = At >= 0 && At < Length
            && _file!.Read(number * PageBytes, _page, PageBytes) == PageBytes
            && BitConverter.ToInt32(_page, Payload) == Checksum(_page, number, start + Payload == Length);
        StoreException.Require(isSound, _failure);
        _start = start;
        return At - start;
    }
}
