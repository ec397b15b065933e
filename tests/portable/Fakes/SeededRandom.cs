using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>A xorshift generator. On an ESP32, System.Random ignores its seed.</summary>
internal sealed class SeededRandom : IRandomSource
{
    private uint _state;

    public SeededRandom(int seed) => _state = (uint)seed * 2654435761u | 1;

    public int Next()
    {
        uint state = _state;
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        _state = state;
        return (int)(state >> 16);
    }

    public int Below(int limit) => (Next() << 15 | Next() >> 1) % limit;
}
