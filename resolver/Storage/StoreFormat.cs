using System;

namespace NanoResolver;

/// <summary>The numbers and the hash of the stored format, which docs/store-format.md describes.</summary>
internal static class StoreFormat
{
    internal const int PageBytes = 64;

    /// <summary>A page's bytes before its checksum. Positions count these bytes only.</summary>
    internal const int Payload = 60;

    /// <summary>"NRST", as a little-endian number.</summary>
    internal const int Magic = 0x5453524E;

    internal const int FormatVersion = 1;
    internal const int HeaderBytes = 6;
    internal const int TrailerBytes = 10;

    /// <summary>In a name: the first label of the name before it.</summary>
    internal const int SameLabel = 64;

    /// <summary>In a name: this code and those above end it with the domain at that offset of the dictionary.</summary>
    internal const int FirstDomain = 65;

    internal const int DictionaryBytes = 180;

    /// <summary>A wide key is 23 bits of hash above 25 bits of position.</summary>
    internal const int WideKey = 6;

    internal const int WidePositionBits = 25;

    /// <summary>A narrow key is the top 15 bits of the hash above 17 bits of position.</summary>
    internal const int NarrowKey = 4;

    internal const int NarrowPositionBits = 17;
    internal const int NarrowHashShift = 8;
    internal const int NarrowEntries = 4096;

    /// <summary>Set in the hash of an IPv6 entry's names. It is the lowest bit that a narrow key keeps, so the families lie together.</summary>
    internal const int IPv6Bit = 1 << NarrowHashShift;

    internal const int MaxEntries = 100_000;
    internal const int MaxTextBytes = 16 * 1024 * 1024;
    internal const int MaxLine = 8192;
    internal const int MaxZone = 32;

    /// <summary>A key's hash is the top 23 of <see cref="Hash"/>'s 32 bits.</summary>
    internal const int DroppedHashBits = 9, HashMask = 0x7FFFFF;

    internal const int NameSeed = 1, AddressSeed = 2;

    /// <summary>Set in every byte of a name before it is hashed, so that case does not count.</summary>
    internal const int CaseBits = 0x20202020;

    private const int Multiplier = unchecked((int)0x9E3779B1);

    /// <summary>The last page has a seed of its own, so a file cut at a page boundary does not pass.</summary>
    internal static int Checksum(byte[] page, int number, bool last) => Hash(page, Payload, last ? ~number : number + 1, 0);

    /// <summary>Each step is one-to-one, so a change within one word always changes the result.</summary>
    internal static int Hash(byte[] bytes, int length, int hash, int setBits)
    {
        // The mask makes the shift unsigned, which C# 10 has no operator for.
        hash *= Multiplier;
        int at = 0;
        for (int last = length - 4; at <= last; at += 4)
        {
            hash = (hash ^ (BitConverter.ToInt32(bytes, at) | setBits)) * Multiplier;
            hash = (hash ^ ((hash >> 15) & 0x1FFFF)) * Multiplier;
        }

        for (; at < length; at++)
        {
            hash = (hash ^ (bytes[at] | setBits)) * Multiplier;
            hash = (hash ^ ((hash >> 15) & 0x1FFFF)) * Multiplier;
        }

        return hash;
    }
}
