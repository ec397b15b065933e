namespace NanoResolver.Integration;

/// <summary>Checks, when disposed, that the sockets opened and the connections begun since it was made are gone. Linux only.</summary>
internal sealed class Leaks : IDisposable
{
    private readonly int _sockets;
    private readonly int _threads;

    internal Leaks()
    {
        Needs.Linux();

        // A finalizer would hide a leak, or close an earlier test's socket in place of ours.
        GC.Collect();
        GC.WaitForPendingFinalizers();
        _sockets = Loopback.CountSockets();
        _threads = CountConnectingThreads();
    }

    /// <summary>The threads that the HAL has started to connect. Linux keeps 15 characters of a name.</summary>
    internal static int CountConnectingThreads() => Directory.GetDirectories("/proc/self/task").Count(task => NameOf(task) == "NanoResolver co");

    public void Dispose()
    {
        Assert.IsTrue(SpinWait.SpinUntil(() => Loopback.CountSockets() <= _sockets, 3000), "A socket was left open.");
        Assert.IsTrue(SpinWait.SpinUntil(() => CountConnectingThreads() <= _threads, 3000), "A connecting thread was left running.");
    }

    private static string NameOf(string task)
    {
        try
        {
            return File.ReadAllText(Path.Combine(task, "comm")).TrimEnd();
        }
        catch (IOException)
        {
            // It ended after the listing.
            return "";
        }
    }
}
