using System;

namespace NanoResolver.Tests;

/// <summary>Lets memory run out at a chosen call, and come back some calls later.</summary>
internal sealed class HeapFault
{
    private int _callsLeft;
    private int _failuresLeft;

    public bool HasFailed { get; private set; }

    public void Begin(int afterCalls, int failures)
    {
        _callsLeft = afterCalls;
        _failuresLeft = failures;
        HasFailed = false;
    }

    public void End() => _failuresLeft = 0;

    public void Allocate()
    {
        _callsLeft--;
        if (_callsLeft < 0 && _failuresLeft > 0)
        {
            _failuresLeft--;
            HasFailed = true;
#pragma warning disable CA2201 // It stands for the runtime.
            throw new OutOfMemoryException();
#pragma warning restore CA2201
        }
    }
}
