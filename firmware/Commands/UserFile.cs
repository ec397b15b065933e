using System.IO;
using NanoResolver.Platform;

namespace NanoResolver.Firmware;

/// <summary>A board's stream, as the hosts table reads or writes it.</summary>
internal sealed class UserFile : IByteSource, IByteSink
{
    private readonly Stream _stream;

    internal UserFile(Stream stream) => _stream = stream;

    public int Length => _stream.Length > int.MaxValue ? int.MaxValue : (int)_stream.Length;

    /// <summary>Whether a read or write threw, so that the failure is this file's and not the flash's.</summary>
    internal bool Failed { get; private set; }

    public int Read(int position, byte[] buffer, int count)
    {
        Failed = true;
        int total = 0;
        int read = position < Length ? 1 : 0;
        if (read > 0)
        {
            _stream.Position = position;
        }

        while (read > 0 && total < count)
        {
            read = _stream.Read(buffer, total, count - total);
            total += read > 0 ? read : 0;
        }

        Failed = false;
        return total;
    }

    public bool Write(byte[] buffer, int count)
    {
        Failed = true;
        _stream.Write(buffer, 0, count);
        Failed = false;
        return true;
    }

    public bool Commit()
    {
        Failed = true;
        _stream.Flush();
        Failed = false;
        return true;
    }

    public void Dispose() => _stream.Close();
}
