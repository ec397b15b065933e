using System;
using System.IO;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>Flash as the files of one folder, such as <c>I:\</c> on an ESP32. The first edit makes the folder.</summary>
public sealed partial class FileFlash : IFlash
{
    private readonly string _folder;

    /// <summary>Does no I/O.</summary>
    public FileFlash(string folder) => _folder = folder;

    /// <summary>The name that a file has in the folder.</summary>
    public static string NameOf(FlashFile file)
    {
        int part = (int)file % 3;
        string table = file < FlashFile.AliasesA ? "hosts" : file < FlashFile.DomainA ? "aliases" : file < FlashFile.SortA ? "domain" : "sort";
        return file == FlashFile.Configuration ? "config.json"
            : file == FlashFile.Board ? "board.json"
            : table + (part == 0 ? ".a" : part == 1 ? ".b" : file == FlashFile.SortC ? ".c" : ".new");
    }

    /// <inheritdoc/>
    public IByteSource? Open(FlashFile file)
    {
        FileStream? stream = OpenStream(PathOf(file));
        return stream == null ? null : new FlashStream(stream);
    }

    /// <inheritdoc/>
    public IByteSink? Create(FlashFile file)
    {
        try
        {
            return new FlashStream(Change(PathOf(file), true)!);
        }
        catch (IOException error)
        {
            if (!IsFull(error))
            {
                throw;
            }

            return null;
        }
    }

    /// <inheritdoc/>
    public void Delete(FlashFile file)
    {
        string path = PathOf(file);
        if (Exists(path))
        {
            Change(path, false);
        }
    }

    private string PathOf(FlashFile file) => Path.Combine(_folder, NameOf(file));

    /// <summary>One open file, for reading or for writing.</summary>
    private sealed class FlashStream : IByteSource, IByteSink
    {
        private readonly FileStream _stream;

        internal FlashStream(FileStream stream) => _stream = stream;

        public int Length
        {
            get
            {
                long length = _stream.Length;
                return length > int.MaxValue ? int.MaxValue : (int)length;
            }
        }

        public int Read(int position, byte[] buffer, int count)
        {
            _stream.Position = position;
            int total = 0;
            for (int read = 1; read > 0 && total < count; total += read > 0 ? read : 0)
            {
                read = _stream.Read(buffer, total, count - total);
            }

            return total;
        }

        public bool Write(byte[] buffer, int count)
        {
            try
            {
                _stream.Write(buffer, 0, count);
                return true;
            }
            catch (Exception error)
            {
                if (!IsFull(error))
                {
                    throw;
                }

                return false;
            }
        }

        public bool Commit()
        {
            try
            {
                Sync(_stream);
                _stream.Close();
                return true;
            }
            catch (Exception error)
            {
                if (!IsFull(error))
                {
                    throw;
                }

                return false;
            }
        }

        public void Dispose()
        {
            try
            {
                _stream.Close();
            }
            catch (Exception)
            {
                // Only the last bytes of a file that was given up can fail here.
            }
        }
    }
}
