using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Writes a run of bytes as pages with checksums. It only appends: littlefs rewrites all that follows a change.</summary>
internal sealed class PageWriter : IDisposable
{
    internal int At;

    private readonly byte[] _page = new byte[PageBytes];
    private readonly IByteSink _file;
    private int _count;

    internal PageWriter(IByteSink file) => _file = file;

    public void Dispose() => _file.Dispose();

    /// <summary>Writes the low bytes of a number, least significant first.</summary>
    internal void WriteNumber(long value, int width = 1)
    {
        for (At += width; width > 0; width--, value >>= 8)
        {
            if (_count == Payload)
            {
                Flush(At - width, false);
            }

            _page[_count++] = (byte)value;
        }
    }

    internal void Write(byte[] bytes, int at, int count)
    {
        while (count > 0)
        {
            if (_count == Payload)
            {
                Flush(At, false);
            }

            int part = count < Payload - _count ? count : Payload - _count;
            Array.Copy(bytes, at, _page, _count, part);
            _count += part;
            At += part;
            at += part;
            count -= part;
        }
    }

    /// <summary>Adds zeros until <paramref name="room"/> more bytes would end at a multiple of <paramref name="unit"/>.</summary>
    internal void Pad(int unit, int room = 0) => WriteNumber(0, (unit - (At + room) % unit) % unit);

    internal void Commit()
    {
        Pad(Payload);
        Flush(At, true);
        StoreException.Require(_file.Commit(), Reason.FlashFull);
    }

    private void Flush(int end, bool last)
    {
        for (int at = Payload, sum = Checksum(_page, end / Payload - 1, last); at < PageBytes; at++, sum >>= 8)
        {
            _page[at] = (byte)sum;
        }

        _count = 0;
        StoreException.Require(_file.Write(_page, PageBytes), Reason.FlashFull);
    }
}
