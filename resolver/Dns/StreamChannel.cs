using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// DNS messages over one TCP connection (RFC 7766). A message arrives in pieces, outside the resolver's lock,
/// so the channel has a buffer of its own.
/// </summary>
internal sealed class StreamChannel
{
    internal const int LengthBytes = 2;

    /// <summary>The connection replaces UDP, and outlives the look-up.</summary>
    internal bool IsKept;

    internal IStreamLink? Link;
    internal Peer? Peer;
    internal byte[]? Buffer;

    /// <summary>The present look-up's questions that have gone out on this connection.</summary>
    internal int Sent;

    /// <summary>When the present look-up stops counting on this connection.</summary>
    internal long Limit;

    /// <summary>The connection has carried a reply, so if it fails, the server has only dropped it and a new one may work.</summary>
    internal bool HasWorked;

    /// <summary>The bytes by which the message that <see cref="Read"/> returned was longer than the buffer.</summary>
    internal int ToSkip;

    /// <summary>The length of the message being read, or 0 while its prefix is.</summary>
    private int _length;
    private int _have;

    /// <summary>Starts a new connection. Returns false if there is no socket or memory for it.</summary>
    internal bool Open(INetwork network, Peer peer, int bufferBytes)
    {
        Close();
        try
        {
            Buffer = new byte[bufferBytes];
        }
        catch (OutOfMemoryException)
        {
            return false;
        }

        Link = network.OpenStream(peer);
        Peer = Link == null ? null : peer;
        return Link != null;
    }

    /// <summary>Reads what has come. Returns the length of a complete message, 0 if there is none yet, or -1 on failure.</summary>
    internal int Read(int milliseconds)
    {
        byte[] buffer = Buffer!;
        int total = ToSkip > 0 ? ToSkip : _length == 0 ? LengthBytes : _length;
        total = total < buffer.Length ? total : buffer.Length;
        int count = Link!.Receive(buffer, _have, total - _have, milliseconds);
        if (count <= 0)
        {
            return count;
        }

        if (ToSkip > 0)
        {
            ToSkip -= count;
            return 0;
        }

        _have += count;
        if (_have < total)
        {
            return 0;
        }

        _have = 0;
        if (_length == 0)
        {
            _length = Bytes.Read16(buffer, 0);
            return _length < Message.HeaderBytes ? -1 : 0;
        }

        ToSkip = _length - total;
        _length = 0;
        return total;
    }

    internal void Close()
    {
        Link?.Close();
        Link = null;
        Peer = null;
        HasWorked = false;
        Sent = _length = _have = ToSkip = 0;
    }
}
