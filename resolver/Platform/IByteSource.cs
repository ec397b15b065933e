using System;

namespace NanoResolver.Platform;

/// <summary>Bytes that can be read in any order, and more than once. A failure is an IOException.</summary>
public interface IByteSource : IDisposable
{
    /// <summary>The number of bytes, or <see cref="int.MaxValue"/> if there are more.</summary>
    int Length { get; }

    /// <summary>Reads into the start of the buffer. Returns fewer than <paramref name="count"/> only at the end.</summary>
    int Read(int position, byte[] buffer, int count);
}
