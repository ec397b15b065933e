using System;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>Random bits from the chip's hardware generator.</summary>
public sealed class SystemRandom : IRandomSource
{
    // On an ESP32, Random reads the hardware and keeps no state, so threads can share it.
    private readonly Random _random = new();

    /// <inheritdoc/>
    public int Next() => _random.Next(0x10000);
}
