using System;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>Keeps the facts in step with the interfaces. A reading that fails is owed until one succeeds.</summary>
internal sealed class NetworkWatch
{
    // Reading the interfaces makes garbage, and on a flat network every look-up asks for it.
    private const int RefreshMilliseconds = 1000;

    private const int FramesToRead = 14;

    private readonly IAdapters _adapters;
    private readonly IClock _clock;
    private NetworkFacts _facts = new(NetworkState.Down, 0, new Peer[0]);
    private long _nextRefresh;

    // Counted outside the lock, since on nanoCLR even taking a lock can run out of memory.
    private int _events;
    private int _linkEvents;
    private int _eventsRead;
    private int _linkEventsRead;

    internal NetworkWatch(IAdapters adapters, IClock clock)
    {
        _adapters = adapters;
        _clock = clock;
        try
        {
            // In this order, no change can fall between the two.
            adapters.Watch(OnEvent);
            OnEvent(isLinkEvent: false);
        }
        catch (OutOfMemoryException)
        {
            adapters.Unwatch();
            throw;
        }
    }

    /// <summary>Throws OutOfMemoryException rather than give facts that an event has overtaken, when the heap is all that stands in the way.</summary>
    internal NetworkFacts Facts
    {
        get
        {
            if (_events != _eventsRead)
            {
                CatchUp();
            }

            return _facts;
        }
    }

    internal Subnet[] Subnets { get; private set; } = new Subnet[0];

    internal void Refresh()
    {
        lock (this)
        {
            long now = _clock.Milliseconds;
            if (now >= _nextRefresh)
            {
                TryRead();
                _nextRefresh = now + RefreshMilliseconds;
            }
        }
    }

    private void OnEvent(bool isLinkEvent)
    {
        if (isLinkEvent)
        {
            Interlocked.Increment(ref _linkEvents);
        }

        Interlocked.Increment(ref _events);
        try
        {
            StackRoom.Require(FramesToRead);
            lock (this)
            {
                _nextRefresh = 0;
                TryRead();
            }
        }
        catch (OutOfMemoryException)
        {
            // Whoever next asks for the facts reads them.
        }
    }

    private void CatchUp()
    {
        lock (this)
        {
            // The event's own thread may have just done it.
            if (_events != _eventsRead)
            {
                Refresh();
            }
        }
    }

    private void TryRead()
    {
        StackRoom.Require(FramesToRead);
        try
        {
            int events = _events;
            int linkEvents = _linkEvents;
            Survey survey = new();
            _adapters.Read(survey);
            NetworkFacts facts = survey.ToFacts(_facts, _adapters.HasIPv6Stack, linkEvents != _linkEventsRead);
            Subnets = survey.Subnets;
            _facts = facts;
            _eventsRead = events;
            _linkEventsRead = linkEvents;
        }
        catch (Exception e)
        {
            // An interface vanished while it was read. The old facts serve meanwhile.
            Sockets.PassOnShortage(e);
        }
    }
}
