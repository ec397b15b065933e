namespace NanoResolver.Tests;

/// <summary>The way to a fake server and back, with seeded loss and a round trip that varies by 15%.</summary>
internal static class SlowPath
{
    /// <summary>Makes the server answer over such a path.</summary>
    /// <param name="server">The server.</param>
    /// <param name="roundTrip">The mean round trip.</param>
    /// <param name="lossPercent">The share of datagrams lost each way.</param>
    /// <param name="random">Decides delays and losses.</param>
    /// <param name="code">The error that the server always gives, or 0.</param>
    public static void Lay(FakeServer server, int roundTrip, int lossPercent, SeededRandom random, int code = 0)
    {
        server.RoundTrip = roundTrip;
        server.Script = query =>
        {
            if (query.OverTcp || random.Below(100) >= lossPercent && random.Below(100) >= lossPercent)
            {
                query.Send(code == 0 ? server.ReplyTo(query) : query.Reply().Code(code), Jitter(roundTrip, random));
            }
        };
    }

    public static int Jitter(int roundTrip, SeededRandom random) => roundTrip * (random.Below(31) - 15) / 100;
}
