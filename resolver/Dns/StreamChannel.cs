using System;
using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>The TCP connection to one server. It holds each query until the reply comes, so that it can connect anew if an old connection has died.</summary>
internal sealed class StreamChannel
{
    internal readonly NameServer Server;
    internal readonly IncomingMessage Incoming = new();
    internal StreamChannel? Next;

    /// <summary>The least time that a connection which once worked may stay silent. A router may have forgotten it without a word.</summary>
    private const int LeastSilence = 1000;

    /// <summary>The unanswered queries with their prefixes. The first <see cref="_sent"/> have gone out on this connection.</summary>
    private readonly ArrayList _queries = new();

    private IStreamLink? _link;
    private int _sent;
    private long _lastAddedAt;
    private bool _isBroken;

    internal StreamChannel(NameServer server) => Server = server;

    /// <summary>The connection has carried a reply, so if it fails, the server has only dropped it and a new one may work.</summary>
    internal bool HasWorked { get; private set; }

    internal bool IsConnected => _link != null;

    internal void Add(byte[] query, int length, long now)
    {
        byte[] framed = new byte[IncomingMessage.PrefixBytes + length];
        Bytes.Write16(framed, 0, length);
        Array.Copy(query, 0, framed, IncomingMessage.PrefixBytes, length);
        _queries.Add(framed);
        _lastAddedAt = now;
    }

    /// <summary>Connects if need be, and sends what it can. Returns why the waiting queries have failed, if they have.</summary>
    internal Reason Serve(INetwork network, long now, ref int queriesSent)
    {
        bool isStale = HasWorked && _queries.Count != 0 && now - _lastAddedAt >= Numbers.Max(Server.UsualWait * 2, LeastSilence);
        if (_isBroken || isStale)
        {
            bool hasFailed = !HasWorked && _queries.Count != 0;
            Disconnect();
            if (hasFailed)
            {
                return GiveUp(Reason.TcpFailed);
            }
        }

        while (_sent < _queries.Count)
        {
            _link ??= network.OpenStream(Server.Peer);
            if (_link == null)
            {
                return GiveUp(Reason.NoSocket);
            }

            byte[] query = (byte[])_queries[_sent]!;
            int sent = _link.Send(query, query.Length);
            if (sent <= 0)
            {
                _isBroken = sent < 0;
                return _isBroken ? Serve(network, now, ref queriesSent) : Reason.None;
            }

            _sent++;
            queriesSent++;
        }

        return Reason.None;
    }

    /// <summary>Reads what has come. Returns false if there is no connection to wait on.</summary>
    internal bool Read(int milliseconds)
    {
        if (_link == null)
        {
            return false;
        }

        _isBroken = !Incoming.Read(_link, milliseconds);
        return true;
    }

    /// <summary>Acts on what became of the message that was ready.</summary>
    internal void Dispatch(Uptake uptake)
    {
        if (uptake == Uptake.NeedsRest)
        {
            Incoming.Grow();
            return;
        }

        for (int i = 0; uptake == Uptake.Taken && i < _sent; i++)
        {
            if (Bytes.AreEqual((byte[])_queries[i]!, IncomingMessage.PrefixBytes, Incoming.Buffer!, 0, 2))
            {
                _queries.RemoveAt(i);
                _sent--;
                HasWorked = true;
                break;
            }
        }

        Incoming.Discard();
    }

    /// <summary>Forgets the unanswered queries, and keeps the connection.</summary>
    internal void ForgetQueries()
    {
        _queries.Clear();
        _sent = 0;
    }

    internal void Disconnect()
    {
        IStreamLink? link = _link;
        _link = null;
        _sent = 0;
        _isBroken = false;
        HasWorked = false;
        Incoming.Reset();
        try
        {
            link?.Close();
        }
        catch (OutOfMemoryException)
        {
            // Nothing more can be done for the connection, and the others must still be closed.
        }
    }

    private Reason GiveUp(Reason reason)
    {
        ForgetQueries();
        return reason;
    }
}
