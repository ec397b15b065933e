using System;
using System.Collections.Generic;
using System.Linq;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

internal sealed partial class DatagramLink : IClosedPortReports, IDeepQueue
{
    private readonly Queue<Peer> _closedPorts = new();

    // The reports that the caller has had its chance to take. They end no further wait: a caller need not know this interface.
    private int _offered;

    // A computer's socket has 64 KB or more for its queue.
    public int Depth => 40;

    public Peer? TakeClosedPort()
    {
        CollectReports();
        _offered = Math.Max(_offered - 1, 0);
        return _closedPorts.TryDequeue(out Peer? peer) ? peer : null;
    }

    private bool AwaitNews(int milliseconds)
    {
        if (_closedPorts.Count > _offered)
        {
            return true;
        }

        List<Socket> readable = new[] { _ipv4, _ipv6, _group }.OfType<Socket>().ToList();
        List<Socket> reporting = new(readable);
        Socket.Select(readable, null, reporting, Sockets.Microseconds(milliseconds));
        return readable.Count + reporting.Count > 0;
    }

    // Until its report is read, one peer's error fails the next send or receive, whichever peer that is for.
    partial void CollectReports()
    {
        foreach (Socket socket in new[] { _ipv4, _ipv6 }.OfType<Socket>())
        {
            foreach (IPEndPoint closed in IcmpErrors.TakeClosedPorts(socket))
            {
                _closedPorts.Enqueue(_network.EndPoints.PeerOf(closed));
            }
        }
    }

    partial void NoteNoDatagram() => _offered = Math.Min(_offered + 1, _closedPorts.Count);
}
