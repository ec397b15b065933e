using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>The name servers in force, which is best, and whether all are down. Used under the resolver's lock.</summary>
internal sealed class ServerList
{
    internal const int MaxServers = 4;

    internal NameServer[] All = new NameServer[0];

    /// <summary>Counts replies from any server. Comparing two readings tells whether one came in between.</summary>
    internal int Replies;

    /// <summary>Until then, all servers count as down.</summary>
    internal long DownUntil;

    /// <summary>How long silence counts as an outage: RFC 8767's failure recheck timer.</summary>
    private const int OutageMilliseconds = 30_000;

    // During an outage, one short try now and then finds out whether it is over.
    private const int ProbeIntervalMilliseconds = 5_000;
    private const int ProbeMilliseconds = 250;

    private long _nextProbe;

    /// <summary>Takes a list of servers. Returns false if it is the one in force, whose health is then kept.</summary>
    internal bool Replace(Peer[] peers, bool force)
    {
        NameServer[] old = All;
        All = new NameServer[0];
        bool changed = force;
        foreach (Peer peer in peers)
        {
            int count = All.Length;
            if (count < MaxServers && !Bytes.AreZero(peer.Address, 0, peer.Address.Length) && IndexOf(peer) < 0)
            {
                changed |= count >= old.Length || !old[count].Peer.Matches(peer);
                NameServer[] longer = new NameServer[count + 1];
                Array.Copy(All, longer, count);
                longer[count] = new NameServer(peer) { LastReply = Replies };
                All = longer;
            }
        }

        changed |= All.Length != old.Length;
        All = changed ? All : old;
        return changed;
    }

    internal int IndexOf(Peer peer)
    {
        NameServer[] all = All;
        for (int i = 0; i < all.Length; i++)
        {
            if (all[i].Peer == peer || all[i].Peer.Matches(peer))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Returns the fastest server whose last try went well, or -1 if there is none.</summary>
    internal int Best()
    {
        NameServer[] all = All;
        int best = -1;
        int shortest = int.MaxValue;
        for (int i = 0; i < all.Length; i++)
        {
            int roundTrip = all[i].Estimate;
            if (roundTrip >= 0 && roundTrip < shortest && all[i].Misses == 0)
            {
                best = i;
                shortest = roundTrip;
            }
        }

        return best;
    }

    /// <summary>Returns the deadline for a look-up that has another answer to fall back on. The link may answer while the servers are down.</summary>
    internal long Hurry(long now, long deadline, int request)
    {
        long limit = now < _nextProbe ? now : now + ProbeMilliseconds;
        return now < DownUntil && limit < deadline && (request & Request.Multicast) == 0 ? limit : deadline;
    }

    /// <summary>Records that no server said anything during a whole exchange.</summary>
    /// <param name="now">The time.</param>
    /// <param name="retried">The silence outlasted a retry, so it is more than one lost packet.</param>
    internal void NoteSilence(long now, bool retried)
    {
        _nextProbe = now + ProbeIntervalMilliseconds;
        if (retried)
        {
            DownUntil = now + OutageMilliseconds;
        }
    }
}
