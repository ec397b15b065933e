using System.IO;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>A stream as the store reads or writes it. The stream stays its owner's to close.</summary>
internal class StreamFile : IByteSource, IByteSink
{
    /// <summary>Set after construction where the stream is ours, so that no allocation can fail while nobody holds it.</summary>
    internal Stream Stream = null!;

    /// <summary>The place in the stream where the file starts.</summary>
    internal long Origin;

    public virtual int Length
    {
        get
        {
            long length = Stream.Length - Origin;
            if (length < 0)
            {
                return 0;
            }

            return length > int.MaxValue ? int.MaxValue : (int)length;
        }
    }

    public virtual int Read(int position, byte[] buffer, int count)
    {
        Stream.Position = Origin + position;
        return ReadOn(buffer, count);
    }

    public virtual bool Write(byte[] buffer, int count)
    {
        Stream.Write(buffer, 0, count);
        return true;
    }

    public virtual bool Commit()
    {
        Stream.Flush();
        return true;
    }

    public void Dispose() => Release();

    protected virtual void Release()
    {
    }

    /// <summary>Reads from where the stream stands, until it has the count or the stream ends.</summary>
    protected int ReadOn(byte[] buffer, int count)
    {
        int total = 0;
        while (total < count)
        {
            int read = Stream.Read(buffer, total, count - total);
            if (read <= 0)
            {
                break;
            }

            total += read;
        }

        return total;
    }
}
