using System;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver.OnDevice;

/// <summary>The longest time for which look-ups keep another thread from running.</summary>
internal sealed class StallFigure
{
    private const int MostMilliseconds = 30;

    private readonly Rig _rig;
    private bool _watching;
    private long _longest;

    public StallFigure(Rig rig) => _rig = rig;

    public void Run(Report report) => report.Figure("stall_milliseconds", MostMilliseconds, Measure);

    private int Measure()
    {
        Settings settings = _rig.Settings;
        string[] names = { settings.Name, settings.LongName, settings.LocalName, _rig.TableName, Rig.TableAlias };

        // With a dead server first, one look-up waits for a time-out as well.
        using Resolver resolver = _rig.Start(new ResolverOptions { Servers = new[] { Peer.Parse(settings.DeadAddress)!, settings.Server } });
        Thread watcher = new(Watch);
        _watching = true;
        watcher.Start();
        try
        {
            foreach (string name in names)
            {
                resolver.GetHostByName(name);
                Expect.Success(resolver.LastError.Reason);
            }

            resolver.GetHostByAddr(Netdb.InetPton(settings.Address));
            Expect.Success(resolver.LastError.Reason);
        }
        finally
        {
            _watching = false;
            watcher.Join();
        }

        return (int)_longest;
    }

    private void Watch()
    {
        long before = Environment.TickCount64;
        while (_watching)
        {
            Thread.Sleep(1);
            long now = Environment.TickCount64;
            if (now - before > _longest)
            {
                _longest = now - before;
            }

            before = now;
        }
    }
}
