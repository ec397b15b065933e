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

    /// <summary>The length of the call that last added a query.</summary>
    private int _timeout;
    private long _openedAt;

    /// <summary>The round trip to assume if a query of an earlier call gets its reply after all, or -1 if none is owed.</summary>
    private int _lateRoundTrip = -1;

    internal StreamChannel(NameServer server) => Server = server;

    /// <summary>The connection has carried a reply, so if it fails, the server has only dropped it and a new one may work.</summary>
    internal bool HasWorked { get; private set; }

    internal bool IsConnected => _link != null;

    internal void Add(byte[] query, int length, int timeout, long now)
    {
        byte[] framed = new byte[IncomingMessage.PrefixBytes + length];
        Bytes.Write16(framed, 0, length);
        Array.Copy(query, 0, framed, IncomingMessage.PrefixBytes, length);
        _queries.Add(framed);
        _timeout = timeout;
        _lastAddedAt = now;
    }

    /// <summary>Connects if need be, and sends what it can. Returns why the waiting queries have failed, if they have.</summary>
    internal Reason Serve(Driver driver)
    {
        long now = driver.Now;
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
            if (_link == null)
            {
                _link = driver.OpenStream(Server.Peer);
                _openedAt = now;
            }

            if (_link == null)
            {
                return GiveUp(Reason.NoSocket);
            }

            byte[] query = (byte[])_queries[_sent]!;
            int sent = _link.Send(query, query.Length);
            if (sent == 0 && _openedAt < _lastAddedAt && now - _openedAt >= _timeout)
            {
                // An earlier call began to connect. The stack tries ever more rarely, and would be slow to find the server back.
                Disconnect();
                continue;
            }

            if (sent <= 0)
            {
                _isBroken = sent < 0;
                return _isBroken ? Serve(driver) : Reason.None;
            }

            _sent++;
            driver.Queries++;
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
    internal void Dispatch(Uptake uptake, long now)
    {
        if (uptake == Uptake.WrongId && _lateRoundTrip >= 0)
        {
            Server.NoteLateReply(_lateRoundTrip, now);
        }

        _lateRoundTrip = -1;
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

    /// <summary>Notes how long a call that is ending has waited in vain, so that a late reply can tell of the round trip.</summary>
    internal void NoteUnanswered(ServerList servers, long now)
    {
        if (_sent != 0)
        {
            _lateRoundTrip = Numbers.Max(_lateRoundTrip, servers.GuessLateRoundTrip((int)(now - _lastAddedAt)));
        }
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
        _lateRoundTrip = -1;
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
