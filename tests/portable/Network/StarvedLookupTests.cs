using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>Each scenario runs with the first call into the platform finding the heap full, then the second, and so on to the last.</summary>
[TestClass]
public class StarvedLookupTests
{
    private const string Name = "a.example";
    private const string Address = "192.0.2.1";

    [TestMethod]
    [DataRow("plain")]
    [DataRow("both families")]
    [DataRow("search")]
    [DataRow("tcp")]
    [DataRow("kept")]
    [DataRow("local")]
    [DataRow("reverse")]
    [DataRow("second server")]
    [DataRow("stale")]
    [DataRow("new servers")]
    [DataRow("observed")]
    public void A_look_up_fails_only_for_memory_and_the_next_one_works(string scenario)
    {
        for (int failures = 1; failures <= 1000; failures *= 1000)
        {
            HeapFault fault = new();
            for (int calls = 0; calls == 0 || fault.HasFailed; calls++)
            {
                Rig rig = Prepare(scenario, fault);
                Call reserved = rig.Resolver.Finder.Dns.Calls.Take(rig.Resolver.Finder.Dns.View);
                reserved.End();
                using HostEntryData data = new();
                rig.Resolver.SetHostEnt(scenario == "kept", data);
                string expected = scenario == "reverse" ? Name : Address;
                fault.Begin(calls, failures);
                string found = Run(scenario, rig, data);
                fault.End();

                string where = found + " after " + calls.ToString() + " calls";
                Assert.IsTrue(found == expected || fault.HasFailed && found == Rig.Failure(Reason.OutOfMemory), where);
                Assert.AreEqual(expected, Run(scenario, rig, data), where);
                Assert.AreEqual(rig.Options.AddressInfoEntries, rig.Resolver.GetStatistics().FreeAddressInfos, where);
                Assert.IsTrue(rig.Resolver.Finder.Dns.Calls.Take(rig.Resolver.Finder.Dns.View) == reserved, where);

                // Another thread could not get a lock that was still held.
                new Worker(rig.Resolver.Dispose).Join();
                rig.Resolver.EndHostEnt(data);
                Assert.AreEqual(0, rig.Network.OpenLinks, where);
            }
        }
    }

    private static string Run(string scenario, Rig rig, HostEntryData data) => scenario switch
    {
        "both families" => rig.Info(Name),
        "search" => rig.Find("a"),
        "kept" => rig.Find(Name, data),
        "local" => rig.Find("a.local"),
        "reverse" => rig.Reverse(Address),
        _ => rig.Find(Name),
    };

    private static Rig Prepare(string scenario, HeapFault fault)
    {
        Rig rig = new(2);
        rig.Options.Servers = null;
        rig.Options.Search = new[] { "test", "example" };
        rig.Network.Offer(FakeNetwork.DualStack, rig.Servers[0].Peer, rig.Servers[1].Peer);
        rig.Network.AddGroup().Script = query => query.Send(query.Reply().Address("a.local", Address), 0, Peer.Parse("192.168.1.50:5353"));
        rig.Servers[0].Holds(Name, Address);
        rig.Servers[1].Holds(Name, Address);
        StarvedNetwork network = new(rig, fault);
        rig.Resolver = new Resolver(rig.Options, network, rig.Flash, network, network);
        if (scenario is "stale" or "new servers")
        {
            rig.Find(Name);
            rig.Pass(300);
        }

        switch (scenario)
        {
            case "tcp":
                rig.Server.Script = query => query.Send(query.OverTcp ? rig.Server.ReplyTo(query) : query.Reply().Truncated());
                break;
            case "reverse":
                rig.Server.Script = query => query.Send(query.Reply().Ptr(query.Name, Name));
                break;
            case "second server":
                rig.Server.GoSilent();
                break;
            case "stale":
                rig.Servers[0].RoundTrip = rig.Servers[1].RoundTrip = 2000;
                break;
            case "new servers":
                rig.Server.AlwaysGives(Packet.NxDomain);
                rig.Network.Offer(FakeNetwork.DualStack, rig.Servers[1].Peer);
                break;
            case "observed":
                rig.Resolver.Observer = new StarvedObserver(fault);
                break;
        }

        return rig;
    }

    private sealed class StarvedObserver : ILookupObserver
    {
        private readonly HeapFault _fault;

        public StarvedObserver(HeapFault fault) => _fault = fault;

        public void OnStep(LookupStep lookupStep) => _fault.Allocate();
    }
}
