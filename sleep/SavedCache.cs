using System;
using System.IO;
using System.Runtime.CompilerServices;
using NanoResolver.Platform;

namespace NanoResolver.Sleep;

/// <summary>
/// A copy in flash of a resolver's cache and of its servers' round trips, which carries them through deep sleep.
/// Make one for a resolver: restore at start, and save before sleep. The resolver's flash must be an <see cref="ICacheFlash"/>.
/// </summary>
public sealed class SavedCache
{
    /// <summary>A date before the start of this year has not been set.</summary>
    private const int FirstYear = 2025;

    private readonly Resolver _resolver;
    private readonly IClock? _clock;
    private bool _isTimedByApp;

    /// <summary>Takes the time from the system's date. Does no I/O.</summary>
    public SavedCache(Resolver resolver)
        : this(resolver, null)
    {
    }

    /// <summary>Takes the time from a clock of the app's. Does no I/O.</summary>
    /// <param name="resolver">Whose cache it is.</param>
    /// <param name="clock">Runs on through sleep, and is negative while it is not set. Null is the system's date.</param>
    public SavedCache(Resolver resolver, IClock? clock)
    {
        _resolver = resolver ?? throw new ArgumentNullException(nameof(resolver));
        _clock = clock;
    }

    /// <summary>How many entries the last call saved or restored.</summary>
    public int Count { get; private set; }

    /// <summary>Whether the last <see cref="Save"/> wrote to flash. It does not if flash already holds the same.</summary>
    public bool Written { get; private set; }

    /// <summary>
    /// Puts what was saved into the cache. Call it at start, without waiting for the network.
    /// Having nothing to restore is no failure, and after a failure the resolver works as usual.
    /// </summary>
    public Reason Restore() => Restore(Snapshot.Unknown, false);

    /// <summary>
    /// The same for a device that has no clock through sleep. Call this form at every start: each <see cref="Save"/> then writes,
    /// and what it wrote can be restored once.
    /// </summary>
    /// <param name="sinceSave">The time since the last <see cref="Save"/>, rounded up. Negative if it is not known.</param>
    public Reason Restore(TimeSpan sinceSave) => Restore(sinceSave.Ticks < 0 ? Snapshot.Unknown : sinceSave.Ticks / TimeSpan.TicksPerMillisecond, true);

    /// <summary>Saves the cache, unless flash already holds the same. Call it just before sleep. The cache stays as it is.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    public Reason Save()
    {
        Count = 0;
        Written = false;
        if (_resolver.Finder.Store.Flash is not ICacheFlash flash)
        {
            return Reason.NoCacheFile;
        }

        try
        {
            Snapshot? snapshot = Restoration.TakeSnapshot(_resolver.Finder.Dns, _isTimedByApp ? Snapshot.Unknown : ReadDate());
            if (snapshot != null)
            {
                Written = Write(flash, snapshot);
                Count = snapshot.Entries.Count;
            }

            return Reason.None;
        }
        catch (IOException error)
        {
            return StoreException.ReasonOf(error);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Empties the cache, as <see cref="Resolver.FlushCache"/> does, and deletes the saved copy too.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    public Reason Flush()
    {
        try
        {
            _resolver.FlushCache();
            if (_resolver.Finder.Store.Flash is ICacheFlash flash && CacheFile.Exists(flash))
            {
                CacheFile.Replace(flash, null, null);
            }

            return Reason.None;
        }
        catch (IOException error)
        {
            return StoreException.ReasonOf(error);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    private Reason Restore(long sinceSave, bool isTimedByApp)
    {
        Count = 0;
        _isTimedByApp = isTimedByApp;
        if (_resolver.Finder.Store.Flash is not ICacheFlash flash)
        {
            return Reason.NoCacheFile;
        }

        try
        {
            byte[]? file = CacheFile.Read(flash);
            if (file == null)
            {
                return Reason.None;
            }

            // Read before the date, so that a pause between the two can only shorten a life.
            long now = _resolver.Finder.Dns.Clock.Milliseconds;
            Snapshot snapshot = SnapshotFormat.Decode(file);
            if (snapshot.Date == Snapshot.Unknown && isTimedByApp)
            {
                // If this wake does not save, the next one's time will not be the time since this file.
                CacheFile.Replace(flash, null, null);
            }

            snapshot.Age(snapshot.Date == Snapshot.Unknown ? sinceSave : snapshot.TimeUntil(ReadDate()));
            Count = new Restoration(_resolver.Finder.Dns, snapshot, now).Begin();
            return Reason.None;
        }
        catch (IOException error)
        {
            return StoreException.ReasonOf(error);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Returns false if there was no need to.</summary>
    private bool Write(ICacheFlash flash, Snapshot snapshot)
    {
        if (snapshot.Date == Snapshot.Unknown && !_isTimedByApp)
        {
            // Nothing can count as fresh at the next start, so a new TTL is not worth a write.
            snapshot.Age(Snapshot.Unknown);
        }

        byte[]? file = null;
        try
        {
            file = CacheFile.Read(flash);
            if (file != null && snapshot.AgreeWith(SnapshotFormat.Decode(file)))
            {
                return false;
            }
        }
        catch (StoreException)
        {
            // A damaged or newer file is replaced.
        }

        CacheFile.Replace(flash, SnapshotFormat.Encode(snapshot), file);
        return true;
    }

    private long ReadDate()
    {
        long date = _clock != null ? _clock.Milliseconds : (DateTime.UtcNow.Ticks - new DateTime(FirstYear, 1, 1).Ticks) / TimeSpan.TicksPerMillisecond;
        return date < 0 ? Snapshot.Unknown : date;
    }
}
