using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Sleep;

/// <summary>
/// Brings a snapshot back into a resolver. Until the network is up nobody knows whether it is the same one, so the entries are stale
/// in the cache, and this object holds their lives and stands in as the listener to the network. After that it is garbage.
/// </summary>
internal sealed class Restoration : INetworkChangeListener
{
    private readonly DnsSource _dns;
    private readonly Snapshot _snapshot;

    /// <summary>The resolver's time from which the lives count.</summary>
    private readonly long _origin;

    internal Restoration(DnsSource dns, Snapshot snapshot, long origin)
    {
        _dns = dns;
        _snapshot = snapshot;
        _origin = origin;
    }

    /// <summary>Returns what there is to save, or null if the resolver knows of no network.</summary>
    internal static Snapshot? TakeSnapshot(DnsSource dns, long date)
    {
        lock (dns)
        {
            dns.CatchUp();
            long now = dns.Clock.Milliseconds;
            Snapshot? snapshot = dns.View.Listener is Restoration waiting ? waiting.CopySnapshot(date, now) : CopyCache(dns, date, now);
            snapshot?.Age(0);
            return snapshot;
        }
    }

    /// <summary>Returns how many entries the cache has taken.</summary>
    internal int Begin()
    {
        lock (_dns)
        {
            _dns.CatchUp();
            NetworkView view = _dns.View;
            bool areServersKnown = view.IsFlat || view.Servers.All.Length != 0;
            if (view.LastUp != null ? !IsSameNetwork() : areServersKnown && !_snapshot.HasServers(view.Servers.All))
            {
                return 0;
            }

            DropOutdated(absentToo: false);
            if (view.LastUp == null)
            {
                view.Listener = this;
                AddEntries(areFresh: false, CacheMarks.None);
            }
            else
            {
                Settle();
            }

            DropOutdated(absentToo: true);
            return _snapshot.Entries.Count;
        }
    }

    /// <summary>The network is up for the first time. If the heap is full, this is called again.</summary>
    public void OnNetworkChange(ChangeOfNetwork change)
    {
        // Some may have been flushed. All else in the cache is from the device's own access point, and goes as it does without this.
        DropOutdated(absentToo: true);
        Cache cache = _dns.Rules.Cache;
        bool isSame = IsSameNetwork();
        for (int entry = cache.Count - 1; entry >= 0; entry--)
        {
            if (!isSame || !cache.HasMark(entry, CacheMarks.Restored))
            {
                cache.Remove(entry);
            }
        }

        if (isSame)
        {
            Settle();
        }

        _dns.View.Listener = _dns;
    }

    private static Snapshot? CopyCache(DnsSource dns, long date, long now)
    {
        if (dns.View.LastUp == null)
        {
            return null;
        }

        Cache cache = dns.Rules.Cache;
        Snapshot snapshot = new(dns.View.LastUp, dns.View.Servers.All, date);
        for (int entry = 0; entry < cache.Count; entry++)
        {
            int place = 0;
            for (int earlier = 0; earlier < entry; earlier++)
            {
                place += cache.IdlenessOf(earlier) > cache.IdlenessOf(entry) ? 1 : 0;
            }

            snapshot.Entries.Insert(place, new SavedEntry(cache, entry, now));
        }

        return snapshot;
    }

    /// <summary>A wake that never finds the network passes on what it was given.</summary>
    private Snapshot CopySnapshot(long date, long now)
    {
        DropOutdated(absentToo: true);
        Snapshot copy = new(_snapshot.Network, _snapshot.Servers, date);
        foreach (SavedEntry entry in _snapshot.Entries)
        {
            copy.Entries.Add(new SavedEntry(entry.Record, _origin + entry.Life - now) { IsRestored = true });
        }

        return copy;
    }

    private bool IsSameNetwork() => _dns.View.LastUp!.Identity == _snapshot.Network.Identity && _snapshot.HasServers(_dns.View.Servers.All);

    /// <summary>Drops the snapshot's entries for which the cache has a newer one and, if asked, those that are not in the cache.</summary>
    private void DropOutdated(bool absentToo)
    {
        Cache cache = _dns.Rules.Cache;
        ArrayList entries = _snapshot.Entries;
        for (int i = entries.Count - 1; i >= 0; i--)
        {
            int entry = ((SavedEntry)entries[i]!).FindIn(cache);
            if (entry == Cache.None ? absentToo : !cache.HasMark(entry, CacheMarks.Restored))
            {
                entries.RemoveAt(i);
            }
        }
    }

    /// <summary>Gives the servers their round trips and the entries their lives, on a network that looks the same.</summary>
    private void Settle()
    {
        NameServer[] servers = _dns.View.Servers.All;
        CacheMarks marks = CacheMarks.None;
        for (int i = 0; i < servers.Length; i++)
        {
            NameServer server = servers[i];
            if (server.Health == ServerHealth.Unknown)
            {
                server.Estimate = _snapshot.Servers[i].Estimate;
                server.Deviation = _snapshot.Servers[i].Deviation;
                server.Pardon();
            }

            // A refresh that gave way to the stale answer would end with the wake, so a slow server could never renew anything.
            marks |= server.UsualWait > InquiryRunner.StaleAfterMilliseconds ? CacheMarks.RefreshUnfinished : 0;
        }

        AddEntries(NetworkView.AreSamePlace(_dns.View.LastUp!, _snapshot.Network), marks);
    }

    private void AddEntries(bool areFresh, CacheMarks marks)
    {
        foreach (SavedEntry entry in _snapshot.Entries)
        {
            entry.AddTo(_dns.Rules, _origin + (areFresh ? entry.Life : Numbers.Min(entry.Life, 0)), marks | CacheMarks.Restored);
        }
    }
}
