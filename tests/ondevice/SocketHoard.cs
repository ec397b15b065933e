using System;
using System.Collections;
using System.Net.Sockets;

namespace NanoResolver.OnDevice;

/// <summary>Holds every socket that the device has left.</summary>
internal sealed class SocketHoard : IDisposable
{
    private readonly ArrayList _sockets = new();

    public SocketHoard()
    {
        try
        {
            while (true)
            {
                _sockets.Add(new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp));
            }
        }
        catch (SocketException)
        {
            // That was the last one.
        }
    }

    public static int CountFree()
    {
        using SocketHoard hoard = new();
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
