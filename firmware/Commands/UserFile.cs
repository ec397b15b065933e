using System;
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

    /// <summary>Makes the reply say why a board could not open a file.</summary>
    internal static void FailToOpen(string path, Exception exception, Reply reply)
    {
        if (exception is OutOfMemoryException)
        {
            reply.Check(Reason.OutOfMemory);
            return;
        }

        // nanoFramework has no FileNotFoundException, so every IOException counts as a bad path.
        string error = exception is IOException or ArgumentException ? "ENOENT" : "EACCES";
        reply.Fail(Reply.Failure, error, "FileError", "'" + path + "' cannot be opened. " + exception.Message, "Check the path and the permissions.");
    }

    public int Read(int position, byte[] buffer, int count)
    {
        Failed = true;
        int total = 0;
        if (position < Length)
        {
            _stream.Position = position;
            int read;
            do
            {
                read = _stream.Read(buffer, total, count - total);
                total += read > 0 ? read : 0;
            }
            while (read > 0 && total < count);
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
