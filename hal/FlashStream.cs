using System;

namespace NanoResolver.Hal;

/// <summary>One open file of a <see cref="FileFlash"/>, for reading or for writing.</summary>
internal class FlashStream : StreamFile
{
    private int _written;

    public override bool Write(byte[] buffer, int count)
    {
        try
        {
            _written += count;
            return base.Write(buffer, count);
        }
        catch (Exception error)
        {
            if (!FileFlash.IsFull(error))
            {
                throw;
            }

            return false;
        }
    }

    public override bool Commit()
    {
        try
        {
            // On a full ESP32 a write can fail in silence.
            FileFlash.Sync(Stream);
            bool isWhole = Stream.Length == _written;
            CloseWritten();
            return isWhole;
        }
        catch (Exception error)
        {
            if (!FileFlash.IsFull(error))
            {
                throw;
            }

            return false;
        }
    }

    protected virtual void CloseWritten() => FileFlash.Close(Stream);

    protected override void Release()
    {
        try
        {
            FileFlash.Close(Stream);
        }
        catch (Exception error)
        {
            // The last bytes of a file that was given up can fail here, and it closes all the same. For lack of memory it does not.
            if (error is OutOfMemoryException)
            {
                throw;
            }
        }
    }
}
