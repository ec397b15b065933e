using System;

namespace NanoResolver.OnDevice;

/// <summary>Runs the HAL's scenarios with real sockets and files, and measures the figures. See README.md.</summary>
internal static class Program
{
    private const int NetworkMilliseconds = 60_000;

    public static void Main()
    {
        Report report = new();
        Rig? rig = null;
        report.Run("The settings can be used", () => rig = new Rig(Settings.Read()));
        if (rig != null)
        {
            RunAll(rig, report);
        }

        Console.WriteLine(report.Summary);
    }

    private static void RunAll(Rig rig, Report report)
    {
        RestartScenario restart = new(rig);
        if (!restart.HasRestarted)
        {
            report.Run("The tables can be written before the restart", restart.WriteAndRestart);
            return;
        }

        report.Run("The tables survive a restart", restart.Check);
        if (!report.Run("The network comes up", () => rig.AwaitLink(Link.Up, NetworkMilliseconds)))
        {
            return;
        }

        // From here on, a scenario that leaves a socket open fails.
        int sockets = SocketHoard.CountFree();
        report.AfterEach = () => Expect.Equal(sockets, SocketHoard.CountFree(sockets), "free sockets afterwards");

        new LookupScenarios(rig).Run(report);
        new OutageScenarios(rig).Run(report);
        new GarbageFigures(rig).Run(report);
        new StallFigure(rig).Run(report);
        new FullHeapScenarios(rig).Run(report);
        rig.EraseTables();
    }
}
