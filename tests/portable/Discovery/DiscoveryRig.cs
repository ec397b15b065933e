using nanoFramework.TestFramework;
using NanoResolver.Discovery;

namespace NanoResolver.Tests;

/// <summary>A resolver on fakes with one zone on its unicast server and one on the link, and a device's short queue. Each call checks that it left no socket open.</summary>
internal sealed class DiscoveryRig
{
    public DiscoveryRig(int servers = 1)
    {
        Rig = new Rig(servers);
        Rig.Network.QueueDepth = 6;
        Group = Rig.Network.AddGroup();
        Group.Script = Link.Respond;
        foreach (FakeServer server in Rig.Servers)
        {
            server.Script = Dns.Answer;
        }
    }

    public Rig Rig { get; }

    public FakeServer Group { get; }

    public FakeServer Server => Rig.Server;

    public Zone Dns { get; } = new();

    public Zone Link { get; } = new();

    public RecordSet Records { get; set; } = new();

    public ServiceList Services { get; set; } = new();

    public long Elapsed { get; private set; }

    /// <summary>The records' texts with <c>|</c> between, then <c>...</c> if any was left out; or the failure.</summary>
    public string Query(string name, RecordType type, int milliseconds = 0)
    {
        long start = Rig.Clock.Milliseconds;
        Reason reason = Rig.Resolver.Query(name, type, Records, milliseconds);
        Finish(start);
        string text = reason == Reason.None ? "" : Rig.Failure(reason);
        for (int i = 0; i < Records.Count; i++)
        {
            text += (i == 0 ? "" : "|") + Records.GetText(i);
        }

        return Records.Truncated ? text + "..." : text;
    }

    /// <summary>Each <c>instance host:port addresses txt</c> with <c>|</c> between, then <c>...</c> if any was left out; or the failure.</summary>
    public string Browse(string service = "_mqtt._tcp", int milliseconds = 0)
    {
        long start = Rig.Clock.Milliseconds;
        Reason reason = Rig.Resolver.Browse(service, Services, milliseconds);
        Finish(start);
        string text = reason == Reason.None ? "" : Rig.Failure(reason);
        for (int i = 0; i < Services.Count; i++)
        {
            ServiceInstance found = Services[i];
            text += (i == 0 ? "" : "|") + found.Instance + " " + (found.Host ?? "?") + ":" + found.Port.ToString();
            for (int n = 0; n < found.AddressCount; n++)
            {
                text += " " + Netdb.InetNtop(found.GetAddress(n));
            }

            foreach (string txt in found.GetTxt())
            {
                text += " " + txt;
            }
        }

        return Services.Truncated ? text + "..." : text;
    }

    private void Finish(long start)
    {
        Elapsed = Rig.Clock.Milliseconds - start;
        Assert.AreEqual(0, Rig.Network.OpenLinks);
    }
}
