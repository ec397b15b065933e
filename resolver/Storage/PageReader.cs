using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Reads a file of pages as one run of bytes. No byte comes out of a page whose checksum is wrong.</summary>
internal class PageReader
{
    internal int At;
    internal int Pages;

    private readonly byte[] _page = new byte[PageBytes];
    private IByteSource? _file;
    private int _start;
    private Reason _reason;

    /// <summary>Starts on a file, which stays the caller's to close.</summary>
    /// <param name="file">The pages, or null for none.</param>
    /// <param name="onBadPage">In a file that an edit has just written, a bad page is a failed write and not a damaged store.</param>
    internal void Attach(IByteSource? file, Reason onBadPage = Reason.FlashError)
    {
        _reason = onBadPage;
        _file = file;
        _start = -Payload;
        int length = file == null ? 0 : file.Length;
        Pages = length / PageBytes;
        StoreException.Require(length % PageBytes == 0, onBadPage);
    }

    internal void Check()
    {
        for (At = 0; At < Pages * Payload; At += Payload)
        {
            Load();
        }
    }

    internal int ReadByte()
    {
        int offset = Load();
        At++;
        return _page[offset];
    }

    /// <summary>Reads a little-endian number of 4 or 6 bytes that lies within one page.</summary>
    internal long ReadNumber(int width)
    {
        int offset = Load();
        At += width;
        long low = BitConverter.ToUInt32(_page, offset);
        return width == 4 ? low : low | (long)BitConverter.ToUInt16(_page, offset + 4) << 32;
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
        _start = -Payload;
        StoreException.Require(At >= 0 && number < Pages
            && _file!.Read(number * PageBytes, _page, PageBytes) == PageBytes
            && BitConverter.ToInt32(_page, Payload) == Checksum(_page, number, number == Pages - 1), _reason);
        _start = number * Payload;
        return At - _start;
    }
}
