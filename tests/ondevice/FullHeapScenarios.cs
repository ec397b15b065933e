using System;
using System.Net.Sockets;
using NanoResolver.Discovery;
using NanoResolver.Hal;

namespace NanoResolver.OnDevice;

/// <summary>
/// Makes each kind of call with the heap filled to the brim, then with a little more room each time, until it works.
/// So memory runs out at one place after another. After each try the heap is freed, and the resolver must be whole.
/// </summary>
internal sealed class FullHeapScenarios
{
    private const int BlockBytes = 12;
    private const int StepBytes = 48;
    private const int MostRoom = 24_000;
    private const int SuccessesToEnd = 3;
    private const int BrowseMilliseconds = 400;

    // A stack frame is on the heap too. With less room than this, nanoCLR may throw before the call has begun.
    private const int RoomToEnter = 480;

    private readonly Rig _rig;
    private readonly Settings _settings;
    private readonly Ballast _ballast = new();
    private readonly HostEntry _host = new();
    private readonly ServiceList _services = new();
    private readonly int _sockets = SocketHoard.CountFree();
    private bool _escaped;

    public FullHeapScenarios(Rig rig)
    {
        _rig = rig;
        _settings = rig.Settings;
    }

    private delegate Reason Call(Resolver resolver);

    public void Run(Report report)
    {
        byte[] address = Netdb.InetPton(_settings.Address)!;
        HostEntryData data = new();
        AddressList list = new();
        RecordSet records = new();
        string[] added = { "full." + _settings.EmptyDomain };

        Sweep(report, "a look-up", resolver => resolver.GetHostByName(_settings.Name, Family.Inet, _host, data));
        Sweep(report, "a look-up with the task's buffer", WithTaskBuffer);
        Sweep(report, "a look-up over TCP", resolver => resolver.GetHostByName(_settings.LongName, Family.Inet, _host, data));
        Sweep(report, "a reverse look-up", resolver => resolver.GetHostByAddr(address, _host, data));
        Sweep(report, "a .local look-up", resolver => resolver.GetHostByName(_settings.LocalName, Family.Inet, _host, data));
        Sweep(report, "a table look-up", resolver => resolver.GetHostByName(_rig.TableName, Family.Inet, _host, data));
        Sweep(report, "an alias look-up", resolver => resolver.GetHostByName(Rig.DnsAlias, Family.Inet, _host, data));
        Sweep(report, "getaddrinfo", resolver => resolver.GetAddrInfo(_settings.Name, _settings.EchoPort, null, list));
        Sweep(report, "Connect", Connect);
        Sweep(report, "Query", resolver => resolver.Query(_settings.Name, RecordType.A, records));
        Sweep(report, "Browse", resolver => resolver.Browse(_settings.Service, _services, BrowseMilliseconds));
        Sweep(report, "a table edit", resolver => resolver.Hosts.Change("192.0.2.2", added));
        report.Run("A collection may fall due at any point of a look-up", CollectionFallsDue);
    }

    /// <summary>The look-up opens a file and a socket. Those have finalizers, for which nanoCLR does not collect.</summary>
    private void CollectionFallsDue()
    {
        ResolverOptions options = _rig.Options();
        options.HostsFirst = true;
        using Resolver resolver = _rig.Start(options);
        HostEntryData data = new();
        for (int room = RoomToEnter; room < MostRoom; room += BlockBytes)
        {
            resolver.FlushCache();
            FileFlash.Release();
            _ballast.LitterBut(room);
            Reason reason = resolver.GetHostByName(_settings.Name, Family.Inet, _host, data);
            Expect.That(reason == Reason.None, "with " + room + " bytes free, it gave " + Expect.Describe(reason));
        }
    }

    private Reason WithTaskBuffer(Resolver resolver)
    {
        HostEntry? host = resolver.GetHostByName(_settings.Name);
        _ballast.Release();
        Reason reason = resolver.LastError.Reason;
        Expect.That(host != null == (reason == Reason.None), "LastError does not match the result, and is " + Expect.Describe(reason));
        return reason;
    }

    private Reason Connect(Resolver resolver)
    {
        Socket? socket = resolver.Connect(_settings.Name, _settings.EchoPort, out Reason reason);
        _ballast.Release();
        socket?.Close();
        return reason;
    }

    private void Sweep(Report report, string name, Call call) => report.Run("A full heap does no harm to " + name, () =>
    {
        int successes = 0;
        int failures = 0;
        for (int room = 0; successes < SuccessesToEnd; room += StepBytes)
        {
            Expect.That(room < MostRoom, "it never worked");
            bool worked = TryAndCheck(call, room);
            successes = worked ? successes + 1 : 0;
            failures += worked ? 0 : 1;
        }

        Expect.That(failures > 0, "the heap never ran out");
    });

    /// <summary>The resolver is new, so it also has to take up the network's servers and open its tables.</summary>
    private bool TryAndCheck(Call call, int room)
    {
        Resolver resolver = _rig.Start(new ResolverOptions());
        Reason reason = Try(resolver, call, room);
        try
        {
            Expect.That(!_escaped || room < RoomToEnter, "OutOfMemoryException came out of the call");
            Expect.That(reason is Reason.None or Reason.OutOfMemory or Reason.NoSocket, "it gave " + Expect.Describe(reason));
            Expect.Equal(_sockets, SocketHoard.CountFree(_sockets), "free sockets");
            Expect.OnAnotherThread(() =>
            {
                Expect.Success(call(resolver));
                ExpectWhole(resolver);
                _rig.ExpectNoFileHeld();
            });
        }
        catch (ExpectationException error)
        {
            throw new ExpectationException("with " + room + " bytes of room, " + error.Message);
        }

        // Not after a failure, which may be a lock that would stop this thread too.
        resolver.Dispose();
        return reason == Reason.None;
    }

    private Reason Try(Resolver resolver, Call call, int room)
    {
        Reason reason = Reason.OutOfMemory;
        _escaped = false;
        try
        {
            _ballast.FillBut(room);
            reason = call(resolver);
        }
        catch (OutOfMemoryException)
        {
            _escaped = true;
        }

        _ballast.Release();
        return reason;
    }

    private void ExpectWhole(Resolver resolver)
    {
        Expect.Answer(resolver, "whole." + _settings.WildcardDomain, _settings.Address, AnswerSource.Dns);
        Expect.Answer(resolver, Rig.TableAlias, Rig.TableAddress, AnswerSource.Hosts);
    }
}
