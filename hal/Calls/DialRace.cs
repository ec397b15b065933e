using System;
using System.Collections;
using System.Net;
using System.Net.Sockets;
using System.Threading;

namespace NanoResolver.Hal;

/// <summary>
/// Connects to one of several addresses, as RFC 8305 does: attempts start one by one and overlap, the families take turns,
/// and addresses may join while it runs. The owner must call <see cref="Close"/>, however it ends.
/// </summary>
internal sealed class DialRace
{
    private const int HeadStartMilliseconds = 250;

    // A device has 16 sockets in all.
    private const int MostAtOnce = 4;

    private readonly SystemClock _clock = new();
    private readonly AutoResetEvent _ended = new(false);

    // Those that have been started come first.
    private readonly ArrayList _targets = new();

    // Oldest first. An array, so that adding cannot run out of memory and lose a socket.
    private readonly Dial[] _running = new Dial[MostAtOnce];
    private readonly long _deadline;
    private int _started;
    private int _runningCount;
    private long _nextStart;
    private Dial? _winner;
    private Reason _failure = Reason.ConnectFailed;

    /// <summary>The deadline counts from here.</summary>
    internal DialRace(int milliseconds) => _deadline = _clock.Milliseconds + milliseconds;

    internal bool IsWon => _winner != null;

    private int Waiting => _targets.Count - _started;

    /// <summary>Gives an end point a turn, unless it has one.</summary>
    internal void Add(IPEndPoint target)
    {
        for (int i = 0; i < _targets.Count; i++)
        {
            if (target.Equals(_targets[i]))
            {
                return;
            }
        }

        _targets.Add(target);
    }

    /// <summary>Takes note of the attempts that have ended, and starts those that are due. It does not wait.</summary>
    internal void Advance()
    {
        Collect();
        long now = _clock.Milliseconds;
        while (!IsWon && Waiting > 0 && now >= _nextStart && now < _deadline)
        {
            // With little time left, the head start shrinks so that every address has its turn.
            long share = (_deadline - now) / Waiting;
            _nextStart = now + (share < HeadStartMilliseconds ? share : HeadStartMilliseconds);
            Start(NextTarget());
        }
    }

    /// <summary>Runs the race to its end. Returns the first socket to connect, which is then the caller's, or null.</summary>
    internal Socket? Finish(out Reason reason)
    {
        for (Advance(); _winner == null; Advance())
        {
            long now = _clock.Milliseconds;
            bool allFailed = Waiting == 0 && _runningCount == 0;
            if (allFailed || now >= _deadline)
            {
                reason = allFailed ? _failure : Reason.ConnectTimedOut;
                return null;
            }

            long wake = Waiting > 0 ? _nextStart : _deadline;
            _ended.WaitOne(wake > now ? (int)(wake - now) : 0, false);
        }

        Socket socket = _winner.Socket;
        _winner = null;
        reason = Reason.None;
        return socket;
    }

    /// <summary>Closes every socket but the one that <see cref="Finish"/> gave.</summary>
    internal void Close()
    {
        _winner?.Socket.Close();
        while (_runningCount > 0)
        {
            Drop(0);
        }
    }

    // A network that has lost one family should not have to sit through all of its addresses.
    private IPEndPoint NextTarget()
    {
        for (int i = _started; _started > 0 && i < _targets.Count; i++)
        {
            IPEndPoint target = (IPEndPoint)_targets[i]!;
            if (target.AddressFamily != ((IPEndPoint)_targets[_started - 1]!).AddressFamily)
            {
                _targets.RemoveAt(i);
                _targets.Insert(_started, target);
                break;
            }
        }

        _started++;
        return (IPEndPoint)_targets[_started - 1]!;
    }

    private void Start(IPEndPoint target)
    {
        if (_runningCount == MostAtOnce || _runningCount > 1 && Sockets.IsHeapShort())
        {
            GiveWay();
        }

        Dial? dial = TryDial(target);
        if (dial == null && _runningCount > 0)
        {
            // Our own stalled attempts may hold the device's last sockets, or the last of its heap.
            GiveWay();
            dial = TryDial(target);
        }

        if (dial == null)
        {
            _nextStart = 0;
            return;
        }

        _running[_runningCount] = dial;
        _runningCount++;
    }

    private Dial? TryDial(IPEndPoint target)
    {
        try
        {
            Dial? dial = Dial.Start(target, _ended);
            if (dial == null)
            {
                _failure = Reason.NoSocket;
            }

            return dial;
        }
        catch (OutOfMemoryException)
        {
            _failure = Reason.OutOfMemory;
            return null;
        }
    }

    // The oldest attempt is at the preferred address, which may be merely slow, so it is the last to go.
    private void GiveWay() => Drop(_runningCount > 1 ? 1 : 0);

    private void Collect()
    {
        int index = 0;
        while (index < _runningCount && !IsWon)
        {
            Dial dial = _running[index];
            switch (dial.State)
            {
                case DialState.Connected:
                    Remove(index);
                    _winner = dial;
                    break;
                case DialState.Failed:
                    _failure = dial.Shortage == null ? _failure : Reason.OutOfMemory;
                    _nextStart = 0;
                    Drop(index);
                    break;
                default:
                    index++;
                    break;
            }
        }
    }

    private void Drop(int index)
    {
        _running[index].Socket.Close();
        Remove(index);
    }

    private void Remove(int index)
    {
        _runningCount--;
        for (; index < _runningCount; index++)
        {
            _running[index] = _running[index + 1];
        }
    }
}
