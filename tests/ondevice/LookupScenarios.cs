using System.Net.Sockets;
using NanoResolver.Discovery;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.OnDevice;

/// <summary>Each kind of look-up and connection, on a network that works.</summary>
internal sealed class LookupScenarios
{
    private const int ShortDeadline = 1500;

    private readonly Rig _rig;
    private readonly Settings _settings;

    public LookupScenarios(Rig rig)
    {
        _rig = rig;
        _settings = rig.Settings;
    }

    public void Run(Report report)
    {
        report.Run("A name is answered over UDP, then from the cache", OverUdp);
        report.Run("The network's own name server is used", FromTheNetworksServer);
        report.Run("A name that does not exist is denied", Denied);
        report.Run("The table answers a name that DNS denies", FromTheTable);
        report.Run("A long answer comes over TCP", OverTcp);
        report.Run("One TCP connection serves several look-ups", OverAnOpenConnection);
        report.Run("An address is turned into its name", Reverse);
        report.Run("A dead server is passed over", PastADeadServer);
        report.Run("A dead server alone times out", OnlyADeadServer);
        report.Run("A .local name is answered by multicast", Multicast);
        report.Run("Browse finds the service", Browse);
        report.Run("Connect gives a socket that carries data", ConnectAndEcho);
        report.Run("Connect to a closed port fails", () => ConnectFails(_settings.Name, _settings.ClosedPort, Reason.ConnectFailed));
        report.Run("Connect to a dead address times out", () => ConnectFails(_settings.DeadAddress, _settings.EchoPort, Reason.ConnectTimedOut));
    }

    private void OverUdp()
    {
        using Resolver resolver = _rig.Start();
        Expect.Answer(resolver, _settings.Name, _settings.Address, AnswerSource.Dns);
        Expect.Answer(resolver, _settings.Name, _settings.Address, AnswerSource.Cache);
    }

    private void FromTheNetworksServer()
    {
        using Resolver resolver = _rig.Start(new ResolverOptions());
        Expect.Answer(resolver, _settings.Name, _settings.Address, AnswerSource.Dns);
    }

    private void Denied()
    {
        using Resolver resolver = _rig.Start();
        resolver.GetHostByName("missing." + _settings.EmptyDomain);
        Expect.Outcome(Reason.NameNotFound, resolver.LastError.Reason);
    }

    private void FromTheTable()
    {
        using Resolver resolver = _rig.Start();
        Expect.Answer(resolver, _rig.TableName, Rig.TableAddress, AnswerSource.Hosts);
    }

    private void OverTcp()
    {
        // No UDP reply of 1,232 bytes can hold this many addresses.
        const int Addresses = 80;
        ResolverOptions options = _rig.Options();
        options.MaxAddresses = Addresses;
        options.TaskBuffers = 1;
        using Resolver resolver = _rig.Start(options);
        HostEntry? host = resolver.GetHostByName(_settings.LongName);
        Expect.Success(resolver.LastError.Reason);
        Expect.Equal(Addresses, host!.AddressCount, "addresses");
    }

    private void OverAnOpenConnection()
    {
        using Resolver resolver = _rig.Start();
        using HostEntryData data = new();
        HostEntry host = new();
        int sockets = SocketHoard.CountFree();
        Expect.Success(resolver.SetHostEnt(true, data));
        for (int i = 0; i < 3; i++)
        {
            Expect.Success(resolver.GetHostByName("open" + i + "." + _settings.WildcardDomain, Family.Inet, host, data));
            Expect.Equal(sockets - 1, SocketHoard.CountFree(), "free sockets");
        }

        Expect.Success(resolver.EndHostEnt(data));
    }

    private void Reverse()
    {
        using Resolver resolver = _rig.Start();
        Expect.Equal(_settings.Name, resolver.GetHostByAddr(Netdb.InetPton(_settings.Address))?.Name, "the name");
    }

    private void PastADeadServer()
    {
        using Resolver resolver = _rig.Start(new ResolverOptions { Servers = new[] { Peer.Parse(_settings.DeadAddress)!, _settings.Server } });
        Expect.Answer(resolver, _settings.Name, _settings.Address, AnswerSource.Dns);
    }

    private void OnlyADeadServer()
    {
        using Resolver resolver = _rig.Start(new ResolverOptions { Servers = new[] { Peer.Parse(_settings.DeadAddress)! }, TimeoutMilliseconds = ShortDeadline });
        resolver.GetHostByName(_settings.Name);
        Expect.Outcome(Reason.TimedOut, resolver.LastError.Reason);
    }

    private void Multicast()
    {
        using Resolver resolver = _rig.Start();
        Expect.Answer(resolver, _settings.LocalName, _settings.LocalAddress, AnswerSource.Multicast);
    }

    private void Browse()
    {
        using Resolver resolver = _rig.Start();
        ServiceList services = new();
        Expect.Success(resolver.Browse(_settings.Service, services));
        Expect.That(services.Count > 0 && services[0].Port > 0 && services[0].AddressCount > 0, "no instance has a port and an address");
    }

    private void ConnectAndEcho()
    {
        const byte Sent = 42;
        using Resolver resolver = _rig.Start();
        using Socket? socket = resolver.Connect(_settings.Name, _settings.EchoPort, out Reason reason);
        Expect.Success(reason);
        socket!.ReceiveTimeout = ShortDeadline;
        socket.Send(new[] { Sent });
        byte[] received = new byte[1];
        socket.Receive(received);
        Expect.Equal(Sent, received[0], "the echo");
    }

    private void ConnectFails(string node, string port, Reason expected)
    {
        using Resolver resolver = _rig.Start();
        using Socket? socket = resolver.Connect(node, port, ShortDeadline, out Reason reason);
        Expect.Outcome(expected, reason);
    }
}
