using System;
using System.Threading;

namespace NanoResolver;

/// <summary>
/// The hostent data of the reentrant calls: a place in the hosts table and, after
/// <see cref="Resolver.SetHostEnt"/>, the open table and the kept TCP connection. One call uses it at a time.
/// </summary>
public sealed class HostEntryData : IDisposable
{
    internal readonly HostsCursor Cursor = new();
    internal StreamSet? Streams;

    private const int Idle = 0;
    private const int Busy = 1;
    private const int Disposed = 2;

    private int _state;

    /// <summary>Closes what is open, at the end of the running call if there is one. Later calls fail with EINVAL.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _state, Disposed) == Idle)
        {
            Restart(false);
        }
    }

    internal bool Enter() => Interlocked.CompareExchange(ref _state, Busy, Idle) == Idle;

    /// <summary>Returns false if the data was disposed during the call, which must then <see cref="Restart"/> it.</summary>
    internal bool Leave() => Interlocked.CompareExchange(ref _state, Idle, Busy) != Disposed;

    /// <summary>Goes back to the table's first entry, and closes the table and the connection unless they are to stay open.</summary>
    internal void Restart(bool stayOpen)
    {
        if (!stayOpen)
        {
            Cursor.Close();
            Streams?.Close();
        }

        Streams = stayOpen ? Streams ?? new StreamSet(true) : null;
        Cursor.StayOpen = stayOpen;
        Cursor.Rewind();
    }
}
