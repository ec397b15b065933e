using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// The name servers in force: whom to ask next, and how long each is worth waiting for. Times are in milliseconds,
/// and a <c>timeout</c> is the length of the whole call. Used under the resolver's lock.
/// </summary>
internal sealed class ServerList
{
    /// <summary>A wait that only the caller's deadline ends.</summary>
    internal const int WholeCall = int.MaxValue;

    /// <summary>In order of preference. A change makes a new array, so comparing two readings shows one.</summary>
    internal NameServer[] All = new NameServer[0];

    /// <summary>Even a near server must ask others about a name that it has not cached.</summary>
    private const int LeastPatience = 150;

    private const int MostFirstPatience = 6000;

    /// <summary>As long as a live server can keep the others from a query while a dead one costs under 400 ms.</summary>
    private const int LeastHeadStart = 330;

    private const int FastestMargin = 40;

    private readonly ServerPreference _prefer;

    internal ServerList(ServerPreference prefer) => _prefer = prefer;

    /// <summary>Whether earlier servers outrank later ones.</summary>
    internal bool IsRanked => _prefer == ServerPreference.First;

    /// <summary>Whether a later server's word is only second best, because the first has not been heard from.</summary>
    internal bool LacksFirst => IsRanked && All.Length > 1 && All[0].Health != ServerHealth.Alive;

    internal bool AreAllDead
    {
        get
        {
            foreach (NameServer server in All)
            {
                if (server.Health != ServerHealth.Dead)
                {
                    return false;
                }
            }

            return All.Length != 0;
        }
    }

    /// <summary>Whether some server has stopped answering, and none is known to be alive.</summary>
    internal bool HaveFallenSilent
    {
        get
        {
            bool any = false;
            foreach (NameServer server in All)
            {
                if (server.Health == ServerHealth.Alive)
                {
                    return false;
                }

                any |= server.IsSilent;
            }

            return any;
        }
    }

    /// <summary>The round trip of the server that is likely to answer, or 0 if none has.</summary>
    internal int LikelyRoundTrip
    {
        get
        {
            foreach (NameServer server in All)
            {
                if (server.Health == ServerHealth.Alive)
                {
                    return Numbers.Max(server.Estimate, 0);
                }
            }

            return 0;
        }
    }

    /// <summary>The time within which the quickest server usually replies, or 0 if none has.</summary>
    internal int ShortestUsualWait
    {
        get
        {
            int shortest = 0;
            foreach (NameServer server in All)
            {
                if (server.Estimate >= 0 && (shortest == 0 || server.UsualWait < shortest))
                {
                    shortest = server.UsualWait;
                }
            }

            return shortest;
        }
    }

    /// <summary>Returns the patience when nothing is known: a long deadline says that the link is slow.</summary>
    internal static int FirstPatience(int timeout) => Numbers.Min(Numbers.Max(timeout / 40 * 3, LeastPatience), MostFirstPatience);

    /// <summary>Takes a list of servers. Returns false if it is the one in force, whose records then stay. A full heap changes nothing.</summary>
    /// <param name="peers">The addresses.</param>
    /// <param name="isOtherNetwork">The same addresses are now other machines.</param>
    internal bool Replace(Peer[] peers, bool isOtherNetwork)
    {
        NameServer[] servers = new NameServer[0];
        bool differs = isOtherNetwork;
        foreach (Peer peer in peers)
        {
            int count = servers.Length;
            if (count < ResolverOptions.MaxServers && peer != null && peer.CanServe && Find(servers, peer) == null)
            {
                differs |= count >= All.Length || !All[count].Peer.Matches(peer);
                NameServer[] longer = new NameServer[count + 1];
                Array.Copy(servers, longer, count);
                longer[count] = new NameServer(peer);
                servers = longer;
            }
        }

        differs |= servers.Length != All.Length;
        All = differs ? servers : All;
        return differs;
    }

    /// <summary>Returns the server at this address, or null.</summary>
    internal NameServer? Find(Peer peer) => Find(All, peer);

    /// <summary>Forgets the servers' silences, which may have been the link's.</summary>
    internal void Pardon()
    {
        foreach (NameServer server in All)
        {
            server.Pardon();
        }
    }

    /// <summary>Tells whether the next question will go to this server without waiting for another.</summary>
    internal bool IsAskedAtOnce(NameServer server)
    {
        if (!IsRanked)
        {
            return All.Length != 0 && server == All[ChooseLead()];
        }

        foreach (NameServer other in All)
        {
            if (other == server || other.Health == ServerHealth.Alive)
            {
                return other == server;
            }
        }

        return false;
    }

    /// <summary>Returns the index of the server to ask first. The others follow in their order.</summary>
    internal int ChooseLead()
    {
        int lead = 0;
        for (int i = 1; !IsRanked && i < All.Length; i++)
        {
            if (IsInForm(All[i]) && (!IsInForm(All[lead]) || All[i].Estimate < All[lead].Estimate))
            {
                lead = i;
            }
        }

        return lead;
    }

    /// <summary>Returns how long to wait for a server's reply before asking it again.</summary>
    internal int PatienceWith(NameServer server, int timeout)
    {
        if (server.Estimate < 0 || server.Health == ServerHealth.Dead)
        {
            return PatienceWithStranger(timeout);
        }

        // One freak reply must not leave a call without time to ask again.
        int most = Numbers.Max(server.Estimate + server.Estimate / 4, timeout / 8 * 5);
        return Numbers.Max(Numbers.Min(server.UsualWait, most), LeastPatience);
    }

    /// <summary>Returns the patience for a server whose round trip is not known. Slow neighbours say that the link is slow.</summary>
    internal int PatienceWithStranger(int timeout)
    {
        int patience = FirstPatience(timeout);
        foreach (NameServer server in All)
        {
            if (server.Health == ServerHealth.Alive)
            {
                patience = Numbers.Max(patience, server.Estimate + server.Estimate / 4);
            }
        }

        return patience;
    }

    /// <summary>Returns the round trip to assume for a reply that came between calls, when nobody could time it.</summary>
    /// <param name="waited">How long its caller waited in vain.</param>
    internal int GuessLateRoundTrip(int waited) => Numbers.Max(waited * 2, LikelyRoundTrip);

    /// <summary>Returns how long a server has a query to itself before the next one is asked too.</summary>
    /// <param name="server">The server just asked.</param>
    /// <param name="isLead">It is the first one asked.</param>
    /// <param name="patience">How long its reply may take.</param>
    internal int HeadStartOf(NameServer server, bool isLead, int patience)
    {
        if (!IsRanked)
        {
            return isLead && IsInForm(server) ? Numbers.Min(server.Estimate * 2 + FastestMargin, patience + server.Estimate) : 0;
        }

        // A server that was passed over is still asked, beside the next, so that it gets its place back once it answers.
        return server.Health switch
        {
            ServerHealth.Alive => Numbers.Max(patience, LeastHeadStart),
            ServerHealth.Unknown => patience,
            _ => 0,
        };
    }

    /// <summary>Returns how long, from when it was asked, a server's reply is awaited although a later server has spoken.</summary>
    internal int GraceOf(NameServer earlier, bool againstDenial, int timeout)
    {
        if (!IsRanked)
        {
            return 0;
        }

        int oneRoundTrip = earlier.Estimate < 0 ? 0 : earlier.UsualWait;
        if (!againstDenial)
        {
            // A live server has had its head start, unless it has only just shown that it is back. A suspect has had none, and is probably well.
            return earlier.Health switch
            {
                ServerHealth.Alive => HeadStartOf(earlier, false, PatienceWith(earlier, timeout)),
                ServerHealth.Suspect => oneRoundTrip,
                _ => 0,
            };
        }

        // A public server denies the names that only the site's own server knows (RFC 2132 section 3.8).
        return earlier.Health switch
        {
            ServerHealth.Alive => WholeCall,
            ServerHealth.Dead => oneRoundTrip,
            _ => Numbers.Max(oneRoundTrip, PatienceWithStranger(timeout) / 10 * 13),
        };
    }

    private static bool IsInForm(NameServer server) => server.Estimate >= 0 && server.Misses == 0;

    private static NameServer? Find(NameServer[] servers, Peer peer)
    {
        foreach (NameServer server in servers)
        {
            if (server.Peer == peer || server.Peer.Matches(peer))
            {
                return server;
            }
        }

        return null;
    }
}
