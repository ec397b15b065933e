using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Sleep;

/// <summary>What a resolver had learned at one moment, and on which network. Times are in milliseconds.</summary>
internal sealed class Snapshot
{
    /// <summary>Stands for a date or a span of time that is not known.</summary>
    internal const long Unknown = -1;

    /// <summary>Only its identity and attachment count.</summary>
    internal readonly NetworkFacts Network;

    /// <summary>The servers that were in force, with their round trips.</summary>
    internal readonly NameServer[] Servers;

    /// <summary>Each a <see cref="SavedEntry"/>, the least recently used first.</summary>
    internal readonly ArrayList Entries = new();

    /// <summary>The moment, by a clock that runs through sleep.</summary>
    internal readonly long Date;

    /// <summary>How far the date and the resolver's clock may drift apart during a wake, as when SNTP corrects the date.</summary>
    private const int ClockSlack = 2000;

    /// <summary>An answer is stale for a day, so its exact age does not matter.</summary>
    private const int StaleSlack = 3_600_000;

    private const int RoundTripSlack = 50;

    internal Snapshot(NetworkFacts network, NameServer[] servers, long date)
    {
        Network = network;
        Servers = servers;
        Date = date;
    }

    /// <summary>Returns the time from its moment to a date. It is unknown if either is, or if the date has gone backwards.</summary>
    internal long TimeUntil(long date) => Date == Unknown || date < Date ? Unknown : date - Date;

    /// <summary>Moves the entries on in time, and drops those too old even to be stale. After an unknown time nothing is fresh.</summary>
    internal void Age(long elapsed)
    {
        for (int i = Entries.Count - 1; i >= 0; i--)
        {
            SavedEntry entry = (SavedEntry)Entries[i]!;
            if (elapsed >= entry.Life + CacheRules.LongestStale)
            {
                Entries.RemoveAt(i);
            }
            else
            {
                entry.Life = elapsed == Unknown ? Numbers.Min(entry.Life, 0) : entry.Life - elapsed;
            }
        }
    }

    internal bool HasServers(NameServer[] servers)
    {
        bool areSame = servers.Length == Servers.Length;
        for (int i = 0; areSame && i < servers.Length; i++)
        {
            areSame = servers[i].Peer.Matches(Servers[i].Peer);
        }

        return areSame;
    }

    /// <summary>
    /// Gives each entry that flash already holds the expiry that it has there, so that no number of saves can move it.
    /// Returns whether flash holds all the same, so that nothing need be written.
    /// </summary>
    internal bool AgreeWith(Snapshot stored)
    {
        long elapsed = Date == Unknown && stored.Date == Unknown ? 0 : stored.TimeUntil(Date);
        if (elapsed == Unknown || Network.Identity != stored.Network.Identity || !HasServers(stored.Servers))
        {
            return false;
        }

        stored.Age(elapsed);
        bool isSame = Network.Attachment == stored.Network.Attachment && Entries.Count == stored.Entries.Count;
        foreach (SavedEntry entry in Entries)
        {
            SavedEntry? twin = stored.Find(entry.Record);
            if (twin != null && Stands(twin.Life, entry))
            {
                entry.Life = twin.Life;
            }
            else
            {
                isSame = false;
            }
        }

        for (int i = 0; i < Servers.Length; i++)
        {
            isSame &= AreAlike(Servers[i].Estimate, stored.Servers[i].Estimate);
        }

        return isSame;
    }

    /// <summary>Round trips within a factor of two are only jitter.</summary>
    private static bool AreAlike(int a, int b) => a < 0 || b < 0 ? a == b : Numbers.Max(a, b) <= Numbers.Min(a, b) * 2 + RoundTripSlack;

    /// <summary>Tells whether the life that flash gives an entry is still right.</summary>
    private bool Stands(long storedLife, SavedEntry entry)
    {
        long gain = entry.Life - storedLife;
        if (Date == Unknown && (entry.Life > 0 || storedLife > 0))
        {
            // With no date, a life counts from the last save, whether or not that wrote.
            return gain == 0;
        }

        // Only a date that has jumped forward can add to the life of a restored entry.
        int slack = entry.Life > 0 || storedLife > 0 ? ClockSlack : StaleSlack;
        return gain >= -slack && (gain <= slack || entry.IsRestored);
    }

    private SavedEntry? Find(byte[] record)
    {
        foreach (SavedEntry entry in Entries)
        {
            if (entry.Record.Length == record.Length && Bytes.AreEqual(entry.Record, 0, record, 0, record.Length))
            {
                return entry;
            }
        }

        return null;
    }
}
