using nanoFramework.TestFramework;
using NanoResolver.Discovery;

namespace NanoResolver.Tests;

/// <summary>Each call with the first call into the platform finding the heap full, then the second, and so on; once, and for good.</summary>
[TestClass]
public class StarvedDiscoveryTests
{
    private const string Service = "_mqtt._tcp.plant.test";

    [TestMethod]
    [DataRow("search", "0 0 2 mq.test.")]
    [DataRow("local", "\"v=5\"")]
    [DataRow("pointers", "a._mqtt._tcp.local.")]
    [DataRow("server's pointers", "b._http._tcp.local.")]
    [DataRow("browse the link", "a plc.local:1 192.168.1.50 v=5")]
    [DataRow("browse a domain", "b mq.test:2 192.0.2.1 v=3")]
    [DataRow("observed", "a plc.local:1 192.168.1.50 v=5")]
    public void Call_succeeds_or_says_that_memory_ran_out_and_holds_nothing(string scenario, string expected)
    {
        for (int failures = 1; failures <= 1000; failures *= 1000)
        {
            HeapFault fault = new();
            for (int calls = 0; calls == 0 || fault.HasFailed; calls++)
            {
                DiscoveryRig rig = Prepare(scenario, fault);
                DnsSource dns = rig.Rig.Resolver.Finder.Dns;
                Call reserved = dns.Calls.Take(dns.View);
                reserved.End();
                fault.Begin(calls, failures);
                string found = Run(scenario, rig);
                fault.End();

                string where = found + " after " + calls.ToString() + " calls";
                Assert.IsTrue(found == expected || fault.HasFailed && found == Rig.Failure(Reason.OutOfMemory), where);
                Assert.AreEqual(expected, Run(scenario, rig), where);
                Assert.IsTrue(dns.Calls.Take(dns.View) == reserved && reserved.Inquiry.Frame == null, where);

                // Another thread could not get a lock that was still held.
                new Worker(rig.Rig.Resolver.Dispose).Join();
            }
        }
    }

    private static string Run(string scenario, DiscoveryRig rig) => scenario switch
    {
        "search" => rig.Query("b._mqtt._tcp", RecordType.Srv),
        "local" => rig.Query("a." + Zone.Local, RecordType.Txt),
        "pointers" => rig.Query(Zone.Local, RecordType.Ptr),
        "server's pointers" => rig.Query("_http._tcp.local", RecordType.Ptr),
        "browse a domain" => rig.Browse(Service),
        _ => rig.Browse(Zone.Local, 600),
    };

    private static DiscoveryRig Prepare(string scenario, HeapFault fault)
    {
        DiscoveryRig rig = new();
        rig.Rig.Options.Search = new[] { "plant.test" };
        rig.Link.Service("a", Zone.Local, "plc.local", 1, "v=5").Host("plc.local", "192.168.1.50");
        rig.Dns.Service("b", Service, "mq.test", 2, "v=3").Service("b", "_http._tcp.local", "mq.test", 80).Host("mq.test", "192.0.2.1");
        rig.Group.Script = rig.Link.RespondSparingly;
        StarvedNetwork network = new(rig.Rig, fault);
        rig.Rig.Resolver = new Resolver(rig.Rig.Options, network, rig.Rig.Flash, network, network);
        if (scenario == "observed")
        {
            _ = new Steps(rig.Rig) { AtEachStep = fault.Allocate };
        }

        return rig;
    }
}
