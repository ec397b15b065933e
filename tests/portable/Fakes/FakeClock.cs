using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>Time that moves only when a test or a waiting fake link moves it.</summary>
internal sealed class FakeClock : IClock
{
    public long Milliseconds { get; set; } = 1_000_000;
}
