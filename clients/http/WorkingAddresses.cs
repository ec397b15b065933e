using System.Collections;
using System.Net;
using NanoResolver.Platform;

namespace NanoResolver.Http;

/// <summary>The few end points that last accepted a trial connection. Thread-safe.</summary>
internal sealed class WorkingAddresses
{
    /// <summary>How long an end point is used without a new trial, and so the longest that one is used after it died.</summary>
    internal const int RecentMilliseconds = 10_000;

    private const int Capacity = 4;

    private readonly IClock _clock;
    private readonly IPEndPoint?[] _endPoints = new IPEndPoint?[Capacity];
    private readonly long[] _acceptedAt = new long[Capacity];

    internal WorkingAddresses(IClock clock) => _clock = clock;

    /// <summary>Returns the one of these targets that accepted last, or null if none is known.</summary>
    internal IPEndPoint? Find(ArrayList targets, out bool isRecent)
    {
        lock (_endPoints)
        {
            IPEndPoint? latest = null;
            long latestAt = 0;
            foreach (IPEndPoint target in targets)
            {
                int slot = SlotOf(target);
                if (slot >= 0 && (latest == null || _acceptedAt[slot] > latestAt))
                {
                    latest = target;
                    latestAt = _acceptedAt[slot];
                }
            }

            isRecent = latest != null && _clock.Milliseconds - latestAt < RecentMilliseconds;
            return latest;
        }
    }

    /// <summary>Notes a trial's winner, or that it had none, in place of the end point that was known before it.</summary>
    internal void Replace(IPEndPoint? known, IPEndPoint? winner)
    {
        lock (_endPoints)
        {
            Forget(known);
            Forget(winner);
            if (winner != null)
            {
                int slot = FreeOrOldestSlot();
                _endPoints[slot] = winner;
                _acceptedAt[slot] = _clock.Milliseconds;
            }
        }
    }

    private void Forget(IPEndPoint? endPoint)
    {
        int slot = endPoint == null ? -1 : SlotOf(endPoint);
        if (slot >= 0)
        {
            _endPoints[slot] = null;
        }
    }

    private int SlotOf(IPEndPoint endPoint)
    {
        for (int slot = 0; slot < Capacity; slot++)
        {
            if (endPoint.Equals(_endPoints[slot]))
            {
                return slot;
            }
        }

        return -1;
    }

    private int FreeOrOldestSlot()
    {
        int oldest = 0;
        for (int slot = 0; slot < Capacity; slot++)
        {
            if (_endPoints[slot] == null)
            {
                return slot;
            }

            if (_acceptedAt[slot] < _acceptedAt[oldest])
            {
                oldest = slot;
            }
        }

        return oldest;
    }
}
