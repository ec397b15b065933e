using System;
using System.Net.Sockets;
using NanoResolver.Discovery;
using NanoResolver.Hal;

namespace NanoResolver.OnDevice;

/// <summary>The sockets or the link are taken away and given back.</summary>
internal sealed class OutageScenarios
{
    // Somebody has to walk to the cable or the access point.
    private const int OperatorMilliseconds = 120_000;

    private readonly Rig _rig;
    private readonly Settings _settings;

    public OutageScenarios(Rig rig)
    {
        _rig = rig;
        _settings = rig.Settings;
    }

    public void Run(Report report)
    {
        report.Run("With no socket left, calls say so, and work once there is one", NoSocketLeft);
        report.Run("Without a link, calls say so, and work once it is back", LinkLoss);
    }

    private void NoSocketLeft()
    {
        using Resolver resolver = _rig.Start();
        using (new SocketHoard())
        {
            ExpectFailures(resolver, _settings.Name, Reason.NoSocket);
        }

        ExpectAnswers(resolver, _settings.Name);
    }

    private void LinkLoss()
    {
        string uncached = "outage." + _settings.WildcardDomain;
        using Resolver resolver = _rig.Start(new ResolverOptions());
        Expect.Answer(resolver, _settings.Name, _settings.Address, AnswerSource.Dns);

        Console.WriteLine("ACTION  Take the link down now.");
        _rig.AwaitLink(Link.Down, OperatorMilliseconds);
        try
        {
            ExpectFailures(resolver, uncached, Reason.NetworkDown);
        }
        finally
        {
            Console.WriteLine("ACTION  Bring the link up now.");
        }

        _rig.AwaitLink(Link.Up, OperatorMilliseconds);
        Expect.Answer(resolver, _settings.Name, _settings.Address, AnswerSource.Cache);
        ExpectAnswers(resolver, uncached);
    }

    private void ExpectFailures(Resolver resolver, string name, Reason expected)
    {
        resolver.GetHostByName(name);
        Expect.Outcome(expected, resolver.LastError.Reason);
        resolver.GetHostByName(_settings.LocalName);
        Expect.Outcome(expected, resolver.LastError.Reason);
        Expect.Outcome(expected, resolver.Browse(_settings.Service, new ServiceList()));
        using Socket? socket = resolver.Connect(name, _settings.EchoPort, out Reason reason);
        Expect.Outcome(expected, reason);
        Expect.Answer(resolver, _rig.TableName, Rig.TableAddress, AnswerSource.Hosts);
    }

    private void ExpectAnswers(Resolver resolver, string name)
    {
        Expect.Answer(resolver, name, _settings.Address, AnswerSource.Dns);
        Expect.Answer(resolver, _settings.LocalName, _settings.LocalAddress, AnswerSource.Multicast);
        using Socket? socket = resolver.Connect(name, _settings.EchoPort, out Reason reason);
        Expect.Success(reason);
    }
}
