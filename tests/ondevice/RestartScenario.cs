using System;
using System.IO;
using System.Threading;
using nanoFramework.Runtime.Native;

namespace NanoResolver.OnDevice;

/// <summary>The app's first boot writes the tables and restarts the device. Its second boot reads them.</summary>
internal sealed class RestartScenario
{
    private const int RestartMilliseconds = 10_000;

    private readonly Rig _rig;
    private readonly string _marker;

    public RestartScenario(Rig rig)
    {
        _rig = rig;
        _marker = rig.Folder + "\\restarted";
    }

    public bool HasRestarted => File.Exists(_marker);

    public void WriteAndRestart()
    {
        _rig.WriteTables();
        File.Create(_marker).Close();
        Console.WriteLine("The tables are written. Restarting.");
        Power.RebootDevice();
        Thread.Sleep(RestartMilliseconds);
        throw new ExpectationException("the device did not restart");
    }

    public void Check()
    {
        File.Delete(_marker);
        ResolverOptions options = _rig.Options();
        options.HostsFirst = true;
        using Resolver resolver = _rig.Start(options);

        int entries = 0;
        Expect.Success(resolver.Hosts.List((_, _) => entries++));
        Expect.Equal(Rig.TableEntries, entries, "entries");
        Expect.Answer(resolver, _rig.TableName, Rig.TableAddress, AnswerSource.Hosts);
        Expect.Answer(resolver, Rig.TableAlias, Rig.TableAddress, AnswerSource.Hosts);
    }
}
