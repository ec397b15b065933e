using System.Threading;

namespace NanoResolver;

// The TCP side: one connection at a time, served in short slices so that UDP replies are still heard.
internal sealed partial class Exchange
{
    /// <summary>The connection, if there is one. A kept one is used in place of UDP, and left open.</summary>
    internal StreamChannel? Stream;

    private const int StreamSlice = 10;

    /// <summary>How long a silent connection may keep other servers waiting. A server that has failed before gets twice that.</summary>
    private const int StreamTurn = 1000;

    /// <summary>A compressed AAAA record.</summary>
    private const int AddressRecordBytes = 28;

    /// <summary>The lines to ask over TCP.</summary>
    private int _tcp;

    private void RunStream(int wait)
    {
        StreamChannel stream = Stream ??= new StreamChannel();
        int server = ConnectStream(stream);
        if (server < 0)
        {
            return;
        }

        int length = -1;
        if (SendOverStream(stream, server))
        {
            Monitor.Exit(_dns);
            try
            {
                length = stream.Read(wait < StreamSlice ? wait : StreamSlice);
            }
            finally
            {
                _dns.Resume();
            }
        }

        if (length < 0)
        {
            DropStream(stream, server, Reason.TcpFailed);
        }
        else if (length > 0 && _servers == _dns.Servers.All)
        {
            bool accepted = Accept(server, stream.Buffer!, length, stream.ToSkip > 0 ? Route.ClippedStream : Route.Stream);
            stream.HasWorked |= accepted && (_tcp & stream.Sent) != stream.Sent;
            _dns.IgnoredReplies += accepted ? 0 : 1;
        }
    }

    /// <summary>Returns the server that the channel is now open to, or -1.</summary>
    private int ConnectStream(StreamChannel stream)
    {
        int server = -1;
        for (int i = _servers!.Length - 1; i >= 0; i--)
        {
            int lines = _tcp & Slots.Both << i * 2;
            if (lines != 0 && _servers[i].Peer == stream.Peer)
            {
                if (_dns.Now < stream.Limit || lines == _tcp && !stream.HasWorked)
                {
                    return i;
                }

                // A connection that once worked is made anew. Else another server has its turn, and this one may have a second.
                if (!stream.HasWorked)
                {
                    _servers[i].Misses++;
                    continue;
                }
            }

            server = lines != 0 && (server < 0 || _servers[i].Misses <= _servers[server].Misses) ? i : server;
        }

        int wanted = Sink != null ? Sink.MessageBytes : _dns.Buffer.Length + Answer!.NameRoom + Answer.Capacity * AddressRecordBytes;
        if (!stream.Open(_dns.Network, _servers[server].Peer, wanted))
        {
            DropStream(stream, server, Reason.NoSocket);
            return -1;
        }

        stream.Limit = _dns.Now + (_servers[server].Misses == 0 ? StreamTurn : StreamTurn * 2);
        return server;
    }

    /// <summary>Sends the server's questions that have not gone out yet. Returns false if the connection failed.</summary>
    private bool SendOverStream(StreamChannel stream, int server)
    {
        for (int tag = 0; tag <= IPv6Tag; tag++)
        {
            int line = 1 << server * 2 + tag;
            if ((_tcp & ~stream.Sent & line) == 0)
            {
                continue;
            }

            int end = WriteQuery(StreamChannel.LengthBytes, tag, server);
            Bytes.Write16(_dns.Buffer, 0, end - StreamChannel.LengthBytes);
            int sent = stream.Link!.Send(_dns.Buffer, end);
            if (sent <= 0)
            {
                return sent == 0;
            }

            stream.Sent |= line;
            _dns.Queries++;
        }

        return true;
    }

    /// <summary>Closes the connection, and gives up on the server's TCP unless a new connection may work.</summary>
    private void DropStream(StreamChannel stream, int server, Reason reason)
    {
        if (!stream.HasWorked)
        {
            _tcp &= ~(Slots.Both << server * 2);
            Fail(server, reason);
        }

        stream.Close();
    }
}
