using System;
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
            try
            {
                return Clamp(Stream.Length - Origin);
            }
            catch (Exception error)
            {
                FileErrors.Translate(error);
                throw;
            }
        }
    }

    public virtual int Read(int position, byte[] buffer, int count)
    {
        try
        {
            Seek(position);
            return ReadOn(buffer, count);
        }
        catch (Exception error)
        {
            FileErrors.Translate(error);
            throw;
        }
    }

    public virtual bool Write(byte[] buffer, int count)
    {
        try
        {
            Stream.Write(buffer, 0, count);
            return true;
        }
        catch (Exception error)
        {
            FileErrors.Translate(error);
            throw;
        }
    }

    public virtual bool Commit()
    {
        try
        {
            Stream.Flush();
            return true;
        }
        catch (Exception error)
        {
            FileErrors.Translate(error);
            throw;
        }
    }

    public void Dispose() => Release();

    protected virtual void Release()
    {
    }

    protected virtual void Seek(int position) => Stream.Position = Origin + position;

    private static int Clamp(long length) => length switch
    {
        < 0 => 0,
        > int.MaxValue => int.MaxValue,
        _ => (int)length,
    };

    /// <summary>Reads from where the stream stands, until it has the count or the stream ends.</summary>
    private int ReadOn(byte[] buffer, int count)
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
