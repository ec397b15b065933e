using System.Security.Cryptography;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>Random bits from the operating system's cryptographic generator.</summary>
public sealed class SystemRandom : IRandomSource
{
    /// <inheritdoc/>
    public int Next() => RandomNumberGenerator.GetInt32(0x10000);
}
