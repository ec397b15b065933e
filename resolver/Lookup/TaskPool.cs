using System;
using System.Runtime.CompilerServices;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>What belongs to threads: their hostents and their last errors.</summary>
internal sealed class TaskPool
{
    /// <summary>The heap was too full even to record a failure. Until one is recorded again, no thread may trust its last error.</summary>
    internal bool IsErrorLost;

    /// <summary>Null stands for one that is still to be made, from <see cref="_deferred"/>.</summary>
    private readonly HostEntry?[] _entries;

    private readonly ResolverOptions? _deferred;
    private readonly ThreadErrors _errorsWithoutEntry = new();
    private readonly ResolverError _outOfMemory = new(Reason.OutOfMemory);

    internal TaskPool(ResolverOptions options)
    {
        _entries = new HostEntry[options.TaskBuffers];
        _deferred = options.DefersTaskBuffers ? options : null;
        for (int i = 0; _deferred == null && i < _entries.Length; i++)
        {
            _entries[i] = NewEntry(options);
        }
    }

    internal ResolverError LastError
    {
        get
        {
            if (IsErrorLost)
            {
                return _outOfMemory;
            }

            try
            {
                Thread thread = Thread.CurrentThread;
                HostEntry? entry = Find(thread);
                return new ResolverError(entry != null ? entry.LastReason : _errorsWithoutEntry.Of(thread));
            }
            catch (OutOfMemoryException)
            {
                return _outOfMemory;
            }
        }
    }

    internal int FreeCount
    {
        get
        {
            int count = 0;
            foreach (HostEntry? entry in _entries)
            {
                count += entry == null || IsFree(entry) ? 1 : 0;
            }

            return count;
        }
    }

    /// <summary>Returns the calling thread's entry, marked busy, or null with <see cref="LastError"/> set.</summary>
    internal HostEntry? Enter()
    {
        Reason refusal;
        try
        {
            StackRoom.Require(StackRoom.ForCache);
            Thread thread = Thread.CurrentThread;
            HostEntry? entry = Find(thread) ?? Claim(thread);
            if (entry != null && !entry.IsBusy)
            {
                entry.IsBusy = true;
                IsErrorLost = false;
                return entry;
            }

            refusal = entry == null ? Reason.NoTaskBuffer : Reason.Reentered;
        }
        catch (OutOfMemoryException)
        {
            // In case nanoCLR has no room for the call below, and skips it.
            IsErrorLost = true;
            refusal = Reason.OutOfMemory;
        }

        SetLastError(refusal);
        return null;
    }

    /// <summary>Records the outcome of the calling thread's call. It takes no entry for that.</summary>
    internal void SetLastError(Reason reason)
    {
        try
        {
            Thread thread = Thread.CurrentThread;
            HostEntry? entry = Find(thread);
            if (entry == null)
            {
                _errorsWithoutEntry.Set(thread, reason);
            }
            else
            {
                entry.LastReason = reason;
            }

            // In a full heap nanoCLR may have skipped the call, and thrown nothing.
            IsErrorLost = entry == null && _errorsWithoutEntry.Of(thread) != reason;
        }
        catch (OutOfMemoryException)
        {
            IsErrorLost = true;
        }
    }

    /// <summary>Frees the calling thread's entry. The thread keeps its last error.</summary>
    internal void Release()
    {
        HostEntry? entry = Find(Thread.CurrentThread);
        if (entry != null && !entry.IsBusy)
        {
            Reason reason = entry.LastReason;
            entry.Owner = this;
            SetLastError(reason);
        }
    }

    private static bool IsFree(HostEntry entry) => entry.Owner is not Thread thread || !thread.IsAlive;

    private HostEntry NewEntry(ResolverOptions options) => new(options.MaxAddresses, options.NameBytes) { Owner = this };

    /// <summary>Needs no lock: only a thread itself changes what it owns while it lives.</summary>
    private HostEntry? Find(Thread thread)
    {
        foreach (HostEntry? entry in _entries)
        {
            if (entry != null && entry.Owner == thread)
            {
                return entry;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    private HostEntry? Claim(Thread thread)
    {
        for (int i = 0; i < _entries.Length; i++)
        {
            _entries[i] ??= NewEntry(_deferred!);
            HostEntry entry = _entries[i]!;
            if (IsFree(entry))
            {
                _errorsWithoutEntry.Set(thread, Reason.None);
                entry.Owner = thread;
                entry.IsBusy = false;
                entry.LastReason = Reason.None;
                return entry;
            }
        }

        return null;
    }
}
