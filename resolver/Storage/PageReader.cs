using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Reads a file of pages as one run of bytes. No byte comes out of a page whose checksum is wrong.</summary>
internal sealed partial class PageReader
{
    internal int At;
    internal int Length;

    private readonly byte[] _page = new byte[PageBytes];
    private IByteSource? _file;
    private int _start;
    private Reason _failure;

    /// <summary>Starts on a file, which stays the caller's to close.</summary>
    /// <param name="file">At least one page.</param>
    /// <param name="onBadPage">In a file that an edit has just written, a bad page is a failed write and not a damaged store.</param>
    internal void Open(IByteSource? file, Reason onBadPage = Reason.FlashError)
    {
        int length = file == null ? 0 : file.Length;
        StoreException.Require(length != 0 && length % PageBytes == 0, _failure = onBadPage);
        _file = file;
        _start = -1;
        Length = length / PageBytes * Payload;
    }

    internal void Check()
    {
        for (int at = 0; (At = at) < Length; at += Payload)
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
    internal long Read(int width)
    {
        int offset = Load();
        At += width;
        return BitConverter.ToInt64(_page, offset) & (1L << 8 * width) - 1;
    }

    internal void Read(byte[] buffer, int at, int count)
    {
        for (int part; count > 0; count -= part, at += part, At += part)
        {
            int offset = Load();
            part = count < Payload - offset ? count : Payload - offset;
            Array.Copy(_page, offset, buffer, at, part);
        }
    }

    /// <summary>Returns the offset of <see cref="At"/> in its page.</summary>
    private int Load()
    {
        int at = At;
        int offset = at % Payload;
        int start = at - offset;
        if (start != _start || at < 0)
        {
            byte[] page = _page;
            int number = at / Payload;
            _start = -1;
            StoreException.Require((uint)at < (uint)Length
                && _file!.Read(number * PageBytes, page, PageBytes) == PageBytes
                && BitConverter.ToInt32(page, Payload) == Checksum(page, number, start + Payload == Length), _failure);
            _start = start;
        }

        return offset;
    }
}
