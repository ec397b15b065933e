using System;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>The time since start-up. Setting the date does not move it, nor does the system's tick counter wrapping.</summary>
public sealed class SystemClock : IClock
{
    // Uptime on a device is a 32-bit count of ticks: 10 ms each on an ESP32 (497 days), 1 ms on some other boards.
    private const long ShortWrap = 1L << 32;
    private const long LongWrap = 10 * ShortWrap;

    private readonly object _gate = new();
    private long _uptime;
    private long _wrapped;

    /// <inheritdoc/>
    public long Milliseconds
    {
        get
        {
            // Read inside the lock: a reading that another thread overtook would look like a wrap.
            lock (_gate)
            {
                return Unwrap(Environment.TickCount64);
            }
        }
    }

    internal long Unwrap(long uptime)
    {
        if (uptime < _uptime)
        {
            _wrapped += _uptime < ShortWrap ? ShortWrap : LongWrap;
        }

        _uptime = uptime;
        return _wrapped + uptime;
    }
}
