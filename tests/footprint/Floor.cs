using System;
using System.Threading;
using NanoResolver.Tests;

namespace NanoResolver.Footprint;

/// <summary>The least that any cache hit must do. It shows how this host's units compare with another's.</summary>
internal sealed class Floor
{
    private readonly string[] _names = new string[16];
    private readonly byte[] _from = new byte[64];
    private readonly byte[] _to = new byte[64];

    public Floor()
    {
        for (int i = 0; i < _names.Length; i++)
        {
            _names[i] = InstantNetwork.NameOf(i);
        }
    }

    public void Run(int times)
    {
        for (; times > 0; times--)
        {
            _ = Thread.CurrentThread;
            lock (_names)
            {
                _ = Array.IndexOf(_names, _names[times & 15]);
                _ = Environment.TickCount64;
                Array.Copy(_from, 0, _to, 0, 64);
            }
        }
    }
}
