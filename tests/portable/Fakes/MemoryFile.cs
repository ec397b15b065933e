using System;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>A hosts file in RAM: something to merge, or to export to.</summary>
internal sealed class MemoryFile : IByteSource, IByteSink
{
    public int Capacity = int.MaxValue;
    public long BytesRead;

    private byte[] _data;

    public MemoryFile(byte[] bytes)
    {
        _data = bytes;
        Length = bytes.Length;
    }

    /// <summary>Each character is one byte, so "\u00C2\u00A0" spells a no-break space in UTF-8.</summary>
    public MemoryFile(string text = "")
        : this(Latin1(text))
    {
    }

    public int Length { get; set; }

    public static byte[] Latin1(string text)
    {
        char[] characters = text.ToCharArray();
        byte[] bytes = new byte[characters.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)characters[i];
        }

        return bytes;
    }

    public int Read(int position, byte[] buffer, int count)
    {
        count = count < _data.Length - position ? count : _data.Length - position;
        count = count < Length - position ? count : Length - position;
        if (count <= 0)
        {
            return 0;
        }

        Array.Copy(_data, position, buffer, 0, count);
        BytesRead += count;
        return count;
    }

    public bool Write(byte[] buffer, int count)
    {
        if (Length + count > Capacity)
        {
            return false;
        }

        if (Length + count > _data.Length)
        {
            byte[] larger = new byte[(Length + count) * 2];
            Array.Copy(_data, larger, Length);
            _data = larger;
        }

        Array.Copy(buffer, 0, _data, Length, count);
        Length += count;
        return true;
    }

    /// <summary>Adds text at the end, without the cost of joining long strings.</summary>
    public void Append(string text)
    {
        byte[] bytes = Latin1(text);
        Write(bytes, bytes.Length);
    }

    public bool Commit() => true;

    public void Dispose()
    {
    }

    public override string ToString()
    {
        char[] text = new char[Length];
        for (int i = 0; i < text.Length; i++)
        {
            text[i] = (char)_data[i];
        }

        return text.Length == 0 ? string.Empty : new string(text);
    }
}
