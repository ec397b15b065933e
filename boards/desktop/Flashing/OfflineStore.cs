using NanoResolver.Hal;

namespace NanoResolver.Desktop;

/// <summary>The tables in a folder, for commands that look nothing up.</summary>
internal sealed class OfflineStore : IDisposable
{
    private readonly SocketNetwork _network = new();

    public OfflineStore(string folder) =>
        Resolver = new Resolver(new ResolverOptions { Servers = [], Multicast = false }, _network, new FileFlash(folder), new SystemClock(), new SystemRandom());

    public Resolver Resolver { get; }

    /// <summary>Turns a reason into the command's failure.</summary>
    public static void Require(Reason reason, string what)
    {
        if (reason != Reason.None)
        {
            throw new CommandFailure(Firmware.Names.Of(reason.ToReturnCode()), Firmware.Names.Of(reason), $"{what}: {reason.ToMessage()}");
        }
    }

    public void Dispose()
    {
        Resolver.Dispose();
        _network.Dispose();
    }
}
