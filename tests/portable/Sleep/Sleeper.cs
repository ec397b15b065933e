using NanoResolver.Platform;
using NanoResolver.Sleep;

namespace NanoResolver.Tests;

/// <summary>A device that sleeps. Each wake has a new resolver and a new uptime, with the same flash, network and date.</summary>
internal sealed class Sleeper : IClock
{
    private long _dateAtUptimeZero = 50_000_000_000;

    /// <param name="servers">How many name servers DHCP offers. Each answers with a TTL of an hour.</param>
    public Sleeper(int servers = 1)
    {
        Rig = new Rig(servers);
        Offered = Rig.Options.Servers;
        Rig.Options.Servers = null;
        foreach (FakeServer server in Rig.Servers)
        {
            server.Holds("a.example", "192.0.2.1").Holds("b.example", "192.0.2.2").Holds("c.example", "192.0.2.3").Ttl = 3600;
        }
    }

    public Rig Rig { get; }

    public FakeServer Server => Rig.Server;

    public SavedCache Saved { get; private set; }

    // What the network is like at the next Connect.
    public Peer[] Offered { get; set; }

    public int Identity { get; set; } = -5;

    public int Attachment { get; set; } = -7;

    public NetworkState State { get; set; } = FakeNetwork.IPv4Only;

    public bool HasDate { get; set; } = true;

    /// <summary>The date.</summary>
    public long Milliseconds => HasDate ? _dateAtUptimeZero + Rig.Clock.Milliseconds : -1;

    public void MoveDate(long seconds) => _dateAtUptimeZero += seconds * 1000;

    /// <summary>Sleeps, and starts with the network down.</summary>
    public void Boot(long secondsAsleep, IFlash flash = null)
    {
        _dateAtUptimeZero += Rig.Clock.Milliseconds + secondsAsleep * 1000;
        Rig.Clock.Milliseconds = 0;
        Rig.Network.Facts = new NetworkFacts(NetworkState.Down, 0, new Peer[0]);
        Rig.Restart(flash ?? Rig.Flash);
        Saved = new SavedCache(Rig.Resolver, this);
    }

    public void Connect() => Rig.Network.Facts = new NetworkFacts(State, Identity, Offered, Attachment, null);

    /// <summary>Boots, restores and connects.</summary>
    public Sleeper Wake(long secondsAsleep)
    {
        Boot(secondsAsleep);
        Check(Saved.Restore());
        Connect();
        return this;
    }

    /// <summary>Returns whether flash was written.</summary>
    public bool Save()
    {
        Check(Saved.Save());
        return Saved.Written;
    }

    /// <summary>Looks the names up in a first wake, and saves.</summary>
    public Sleeper Learn(params string[] names)
    {
        Wake(0);
        foreach (string name in names)
        {
            Rig.Find(name);
        }

        Save();
        return this;
    }

    private static void Check(Reason reason)
    {
        if (reason != Reason.None)
        {
            throw new System.InvalidOperationException(reason.ToMessage());
        }
    }
}
