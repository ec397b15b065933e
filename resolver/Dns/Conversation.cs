using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Something that the <see cref="Driver"/> runs: it decides what to send and what messages mean, and never waits itself.</summary>
internal abstract class Conversation
{
    /// <summary>The UDP socket, which the driver opens at the first datagram.</summary>
    internal IDatagramLink? Socket;

    /// <summary>The TCP connections: the caller's kept ones, or those that the driver has opened.</summary>
    internal StreamSet? Streams;

    /// <summary>Null unless somebody observes the call.</summary>
    internal LookupTrace? Trace;

    /// <summary>Receives the datagrams in place of the driver's buffer, which may be smaller than a responder's reply.</summary>
    internal byte[]? Frame;

    /// <summary>Whether responders on the link are to be heard.</summary>
    internal abstract bool ListensToLink { get; }

    /// <summary>Does what is due, sending through the driver. Returns when to call again, or <see cref="Attempt.Never"/> once it is over.</summary>
    internal abstract long Advance(Driver driver);

    /// <summary>Takes a message of at least a header's length, from a server or, if that is null, from a responder on the link.</summary>
    internal abstract Uptake OnMessage(ReplyParser message, NameServer? server, Peer from, long now);

    /// <summary>Reads the message in <see cref="Frame"/> outside the resolver's lock, if <see cref="OnMessage"/> has left it <see cref="Uptake.Unread"/>.</summary>
    internal virtual Uptake ReadFrame(Peer from) => Uptake.WrongQuestion;

    /// <summary>Takes the news that a server cannot be reached over UDP, or over TCP.</summary>
    internal abstract void OnUnreachable(NameServer server, bool overTcp, Reason reason, long now);

    /// <summary>Takes the news that nothing more can be sent or received. The next <see cref="Advance"/> must end it.</summary>
    internal abstract void OnBreakdown(Reason reason);

    /// <summary>Runs before each wait, outside the resolver's lock, so it may call the app's code.</summary>
    internal virtual void WhileUnlocked() => Trace?.Flush();

    /// <summary>Closes the socket, and the connections that the caller does not keep. It cannot fail.</summary>
    internal void Close()
    {
        IDatagramLink? socket = Socket;
        Socket = null;
        CloseStreams();
        try
        {
            socket?.Close();
        }
        catch (OutOfMemoryException)
        {
            // Nothing more can be done for the socket, and the look-up's outcome stands.
        }
    }

    protected void CloseStreams()
    {
        Streams?.Rest();
        Streams = null;
    }
}
