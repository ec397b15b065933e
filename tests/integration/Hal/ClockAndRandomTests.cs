using NanoResolver.Hal;

namespace NanoResolver.Integration;

[TestClass]
public sealed class ClockAndRandomTests
{
    [TestMethod]
    [DataRow(10L << 32)]
    [DataRow(1L << 32)]
    public void Clock_runs_on_across_each_wrap_of_the_tick_counter(long period)
    {
        SystemClock clock = new();
        for (int wraps = 1; wraps <= 3; wraps++)
        {
            Assert.AreEqual(wraps * period - 60_000, clock.Unwrap(period - 60_000));
            Assert.AreEqual(wraps * period + 30, clock.Unwrap(30));
        }
    }

    [TestMethod]
    public void Threads_that_overtake_each_other_are_not_taken_for_a_wrap()
    {
        SystemClock clock = new();
        Parallel.For(0, 2_000_000, _ => Assert.IsLessThanOrEqualTo(Environment.TickCount64 + 60_000, clock.Milliseconds));
    }

    [TestMethod]
    public void Random_uses_all_16_bits_and_no_more()
    {
        SystemRandom random = new();
        int[] values = [.. Enumerable.Range(0, 1000).Select(_ => random.Next())];

        Assert.AreEqual(0xFFFF, values.Aggregate((a, b) => a | b));
        Assert.AreEqual(0, values.Aggregate((a, b) => a & b));
        Assert.IsGreaterThan(900, values.Distinct().Count());
    }
}
