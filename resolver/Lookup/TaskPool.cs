using System.Runtime.CompilerServices;
using System.Threading;

namespace NanoResolver;

/// <summary>The hostents that belong to threads.</summary>
internal sealed class TaskPool
{
    private readonly HostEntry[] _entries;

    /// <summary>A refused thread has no buffer to hold its error, so this stands in for it.</summary>
    private bool _hasRefused;

    internal TaskPool(ResolverOptions options)
    {
        _entries = new HostEntry[options.TaskBuffers];
        for (int i = 0; i < _entries.Length; i++)
        {
            _entries[i] = new HostEntry(options.MaxAddresses, options.NameBytes) { Owner = this };
        }
    }

    internal Reason LastReason
    {
        get
        {
            HostEntry? entry = Find(Thread.CurrentThread);
            return entry != null ? entry.LastReason : _hasRefused ? Reason.NoTaskBuffer : Reason.None;
        }
    }

    internal int FreeCount
    {
        get
        {
            int count = 0;
            foreach (HostEntry entry in _entries)
            {
                count += IsFree(entry) ? 1 : 0;
            }

            return count;
        }
    }

    /// <summary>Returns the calling thread's entry, marked busy, or null with <see cref="LastReason"/> set.</summary>
    internal HostEntry? Enter()
    {
        Thread thread = Thread.CurrentThread;
        HostEntry? entry = Find(thread) ?? Claim(thread);
        if (entry == null)
        {
            return null;
        }

        if (entry.IsBusy)
        {
            entry.LastReason = Reason.Reentered;
            return null;
        }

        entry.IsBusy = true;
        return entry;
    }

    internal void Release()
    {
        HostEntry? entry = Find(Thread.CurrentThread);
        if (entry != null && !entry.IsBusy)
        {
            entry.Owner = this;
        }
    }

    private static bool IsFree(HostEntry entry) => entry.Owner is not Thread thread || !thread.IsAlive;

    /// <summary>Needs no lock: only a thread itself changes what it owns while it lives.</summary>
    private HostEntry? Find(Thread thread)
    {
        foreach (HostEntry entry in _entries)
        {
            if (entry.Owner == thread)
            {
                return entry;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    private HostEntry? Claim(Thread thread)
    {
        foreach (HostEntry entry in _entries)
        {
            if (IsFree(entry))
            {
                entry.Owner = thread;
                entry.IsBusy = false;
                return entry;
            }
        }

        _hasRefused = true;
        return null;
    }
}
