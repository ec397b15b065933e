using System;
using System.Collections;
using System.Net.Sockets;

namespace NanoResolver.OnDevice;

/// <summary>Holds every socket that the device has left.</summary>
internal sealed class SocketHoard : IDisposable
{
    private readonly ArrayList _sockets = new();

    public SocketHoard(int most = int.MaxValue)
    {
        // A socket can fail in a heap that is due for a collection.
        nanoFramework.Runtime.Native.GC.Run(false);
        try
        {
            while (_sockets.Count < most)
            {
                _sockets.Add(new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp));
            }
        }
        catch (SocketException)
        {
            // That was the last one.
        }
    }

    /// <summary>Stopping at the expected number leaves no failed socket to the finalizer thread, which a full heap can end for good.</summary>
    public static int CountFree(int most = int.MaxValue)
    {
        using SocketHoard hoard = new(most);
        return hoard._sockets.Count;
    }

    public void Dispose()
    {
        foreach (Socket socket in _sockets)
        {
            socket.Close();
        }
    }
}
