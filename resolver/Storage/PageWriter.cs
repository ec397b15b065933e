using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Writes a run of bytes as pages with checksums. It only appends: littlefs rewrites all that follows a change.</summary>
internal sealed class PageWriter
{
    internal int At;

    private readonly byte[] _page = new byte[PageBytes];
    private readonly IByteSink _file;

    /// <summary>Starts on a file, which stays the caller's to close.</summary>
    internal PageWriter(IByteSink file) => _file = file;

    /// <summary>Writes the low bytes of a number, least significant first. They must lie within one page.</summary>
    internal void Write(long value, int width = 1)
    {
        Put(MakeRoom(), value, width);
        At += width;
    }

    internal void Write(byte[] bytes, int at, int count)
    {
        while (count > 0)
        {
            int offset = MakeRoom();
            int part = count < Payload - offset ? count : Payload - offset;
            Array.Copy(bytes, at, _page, offset, part);
            At += part;
            at += part;
            count -= part;
        }
    }

    /// <summary>Adds zeros until <paramref name="room"/> more bytes would end at a multiple of <paramref name="unit"/>.</summary>
    internal void Pad(int unit, int room = 0)
    {
        while ((At + room) % unit != 0)
        {
            Write(0);
        }
    }

    internal void Commit()
    {
        Pad(Payload);
        Flush(true);
        StoreException.Require(_file.Commit(), Reason.FlashFull);
    }

    /// <summary>Returns the offset of <see cref="At"/> in its page. A full page waits until now, when it is known not to be the last.</summary>
    private int MakeRoom()
    {
        int offset = At % Payload;
        if (offset == 0 && At != 0)
        {
            Flush(false);
        }

        return offset;
    }

    private void Flush(bool last)
    {
        Put(Payload, Checksum(_page, At / Payload - 1, last), PageBytes - Payload);
        StoreException.Require(_file.Write(_page, PageBytes), Reason.FlashFull);
    }

    /// <summary>Byte by byte, because BitConverter would make an array for each number.</summary>
    private void Put(int offset, long value, int width)
    {
        for (int end = offset + width; offset < end; offset++)
        {
            _page[offset] = (byte)value;
            value >>= 8;
        }
    }
}
