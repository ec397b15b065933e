using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Writes a run of bytes as pages with checksums. It only appends: littlefs rewrites all that follows a change.</summary>
internal class PageWriter : IDisposable
{
    internal int At;

    private readonly byte[] _page = new byte[PageBytes];
    private readonly IByteSink _file;

    internal PageWriter(IByteSink file) => _file = file;

    public void Dispose() => _file.Dispose();

    /// <summary>Writes the low bytes of a number, least significant first.</summary>
    internal void Write(long value, int width = 1) => Write(BitConverter.GetBytes(value), 0, width);

    internal void Write(byte[] bytes, int at, int count)
    {
        for (int part; count > 0; count -= part, at += part, At += part)
        {
            // A full page waits until now, when it is known not to be the last.
            int offset = At % Payload;
            if (offset == 0 && At != 0)
            {
                Flush(false);
            }

            part = count < Payload - offset ? count : Payload - offset;
            Array.Copy(bytes, at, _page, offset, part);
        }
    }

    /// <summary>Adds zeros until <paramref name="room"/> more bytes would end at a multiple of <paramref name="unit"/>.</summary>
    internal void Pad(int unit, int room = 0) => Write(new byte[unit], 0, (unit - (At + room) % unit) % unit);

    internal void Commit()
    {
        Pad(Payload);
        Flush(true);
    }

    private void Flush(bool last)
    {
        byte[] page = _page;
        Array.Copy(BitConverter.GetBytes((long)Checksum(page, At / Payload - 1, last)), 0, page, Payload, PageBytes - Payload);
        StoreException.Require(_file.Write(page, PageBytes) && (!last || _file.Commit()), Reason.FlashFull);
    }
}
