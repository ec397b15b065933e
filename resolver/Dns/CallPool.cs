using System;

namespace NanoResolver;

/// <summary>Lends <see cref="Call"/>s to any thread. Past the reserved ones it makes more, since one waiting look-up must never hold up the next.</summary>
internal sealed class CallPool
{
    private readonly Call[] _reserved;

    /// <summary>The last call that was made beyond those. It serves again and again, yet any collection may take it.</summary>
    private WeakReference? _spare;

    internal CallPool(int size, NetworkView view)
    {
        _reserved = new Call[size];
        for (int i = 0; i < size; i++)
        {
            _reserved[i] = new Call(view);
        }
    }

    /// <summary>Returns a call that is the caller's until <see cref="Call.End"/>.</summary>
    internal Call Take(NetworkView view)
    {
        foreach (Call call in _reserved)
        {
            if (call.TryTake())
            {
                return call;
            }
        }

        return _spare?.Target is Call spare && spare.TryTake() ? spare : NewCall(view);
    }

    private Call NewCall(NetworkView view)
    {
        Call call = new(view);
        call.TryTake();
        _spare = new WeakReference(call);
        return call;
    }
}
