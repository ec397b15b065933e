using System;
using System.Collections;
using System.Net;
using System.Net.Sockets;
using System.Threading;

namespace NanoResolver.Hal;

/// <summary>Connects to one of several addresses, as RFC 8305 section 5 does: attempts start one by one, and overlap.</summary>
internal sealed class DialRace
{
    private const int HeadStartMilliseconds = 250;

    // A device has 16 sockets in all.
    private const int MostAtOnce = 4;

    private readonly SystemClock _clock = new();
    private readonly AutoResetEvent _ended = new(false);

    // Oldest first. It has its full size from the start, so that adding cannot run out of memory and lose a socket.
    private readonly ArrayList _running = new() { Capacity = MostAtOnce };
    private readonly long _deadline;
    private long _nextStart;
    private Reason _failure = Reason.ConnectFailed;

    /// <summary>The deadline counts from here.</summary>
    internal DialRace(int milliseconds) => _deadline = _clock.Milliseconds + milliseconds;

    /// <summary>Returns the first socket to connect, or null. Every other socket is closed by then.</summary>
    internal Socket? Run(ArrayList targets, out Reason reason)
    {
        Socket? winner = null;
        try
        {
            winner = Race(targets, out reason);
        }
        catch (OutOfMemoryException)
        {
            reason = Reason.NoSocket;
        }

        while (_running.Count > 0)
        {
            Drop(0);
        }

        return winner;
    }

    private Socket? Race(ArrayList targets, out Reason reason)
    {
        int started = 0;
        while (true)
        {
            Socket? winner = Collect();
            long now = _clock.Milliseconds;
            int waiting = targets.Count - started;
            bool hopeless = waiting == 0 && _running.Count == 0;
            if (winner != null || hopeless || now >= _deadline)
            {
                reason = winner != null ? Reason.None : hopeless ? _failure : Reason.ConnectTimedOut;
                return winner;
            }

            if (waiting > 0 && now >= _nextStart)
            {
                // With little time left, the head start shrinks so that every address has its turn.
                long share = (_deadline - now) / waiting;
                _nextStart = now + (share < HeadStartMilliseconds ? share : HeadStartMilliseconds);
                Start((IPEndPoint)targets[started++]!);
            }
            else
            {
                _ended.WaitOne((int)((waiting > 0 ? _nextStart : _deadline) - now), false);
            }
        }
    }

    private void Start(IPEndPoint target)
    {
        if (_running.Count == MostAtOnce)
        {
            GiveWay();
        }

        Dial? dial = Dial.Start(target, _ended);
        if (dial == null && _running.Count > 0)
        {
            // Our own stalled attempts may hold the device's last sockets.
            GiveWay();
            dial = Dial.Start(target, _ended);
        }

        if (dial == null)
        {
            _failure = Reason.NoSocket;
            _nextStart = 0;
        }
        else
        {
            _running.Add(dial);
        }
    }

    // The oldest attempt is at the preferred address, which may be merely slow, so it is the last to go.
    private void GiveWay() => Drop(_running.Count > 1 ? 1 : 0);

    private Socket? Collect()
    {
        for (int i = 0; i < _running.Count; i++)
        {
            Dial dial = (Dial)_running[i]!;
            if (dial.State == DialState.Connected)
            {
                _running.RemoveAt(i);
                return dial.Socket;
            }

            if (dial.State == DialState.Failed)
            {
                Drop(i--);
                _nextStart = 0;
            }
        }

        return null;
    }

    private void Drop(int index)
    {
        Sockets.Close(((Dial)_running[index]!).Socket);
        _running.RemoveAt(index);
    }
}
