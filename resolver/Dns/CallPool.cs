using System;

namespace NanoResolver;

/// <summary>Lends <see cref="Call"/>s to any thread. Past the reserved ones it makes more, since one waiting look-up must never hold up the next.</summary>
internal sealed class CallPool
{
    private readonly NetworkView _view;
    private readonly Call[] _reserved;

    /// <summary>The last call that was made beyond those. It serves again and again, yet any collection may take it.</summary>
    private readonly WeakReference _spare = new(null);

    internal CallPool(int size, NetworkView view)
    {
        _view = view;
        _reserved = new Call[size];
        for (int i = 0; i < size; i++)
        {
            _reserved[i] = new Call(view);
        }
    }

    /// <summary>Returns a call that is the caller's until <see cref="Call.End"/>.</summary>
    internal Call Take()
    {
        foreach (Call call in _reserved)
        {
            if (call.TryTake())
            {
                return call;
            }
        }

        return _spare.Target is Call spare && spare.TryTake() ? spare : NewCall();
    }

    private Call NewCall()
    {
        Call call = new(_view);
        call.TryTake();
        _spare.Target = call;
        return call;
    }
}
