using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// The one loop that sends, waits and receives, for UDP, TCP and multicast. It runs under the resolver's lock and lets go of it
/// only to wait or to read a conversation's own frame, so one buffer serves every thread. It knows nothing of what a message means.
/// </summary>
internal sealed class Driver
{
    internal const int MulticastPort = 5353;

    /// <summary>Holds the query to send, and then each datagram received.</summary>
    internal readonly byte[] Buffer;

    internal readonly NetworkView View;
    internal readonly IRandomSource Random;

    /// <summary>The time when the thread that holds the lock last read the clock.</summary>
    internal long Now;

    /// <summary>The conversations that hold a socket between calls. Null until a server has been late.</summary>
    internal Leftovers? Leftovers;

    internal int Queries;
    internal int IgnoredReplies;

    private const int FirstPort = 1024;
    private const int PortTries = 4;

    /// <summary>No call waits on two sockets at once, so TCP is read in slices of this many milliseconds, with UDP in between.</summary>
    private const int StreamSlice = 10;

    /// <summary>More than the 6 datagrams that a device's socket queues.</summary>
    private const int MostQueued = 16;

    private readonly object _lock;
    private readonly IClock _clock;
    private readonly ReplyParser _parser;
    private Peer? _group;

    internal Driver(object resolverLock, NetworkView view, IClock clock, IRandomSource random, int bufferBytes)
    {
        _lock = resolverLock;
        _clock = clock;
        View = view;
        Random = random;
        Buffer = new byte[bufferBytes];
        _parser = new ReplyParser(Buffer);
    }

    /// <summary>The address that multicast DNS questions go to.</summary>
    internal Peer Group => _group ??= new Peer(new byte[] { 224, 0, 0, 251 }, MulticastPort, 0);

    internal int NextId() => Random.Next() & 0xFFFF;

    /// <summary>Runs a conversation until it is over. The caller holds the lock once, has set <see cref="Now"/>, and closes the conversation.</summary>
    internal void Run(Conversation conversation)
    {
        for (long wakeAt = conversation.Advance(this); wakeAt != Attempt.Never; wakeAt = conversation.Advance(this))
        {
            if (conversation.Streams != null && !ServeStreams(conversation))
            {
                continue;
            }

            if (conversation.Socket == null && wakeAt > Now && (conversation.Streams == null || !conversation.Streams.HasConnection))
            {
                // With nothing to wait on, nothing can come.
                conversation.OnBreakdown(Reason.NoSocket);
                continue;
            }

            if (Wait(conversation, wakeAt))
            {
                Receive(conversation, Now);
            }

            if (conversation.Streams != null)
            {
                ReceiveFromStreams(conversation);
            }

            // TCP has no retries to wake up for.
            if (Now >= wakeAt || conversation.Streams != null)
            {
                View.CatchUp();
            }
        }
    }

    /// <summary>Hands a conversation the datagrams that have come already, as if at the time given.</summary>
    internal void Drain(Conversation conversation, long arrivedAt)
    {
        for (int i = 0; i < MostQueued && conversation.Socket != null && conversation.Socket.Wait(0); i++)
        {
            Receive(conversation, arrivedAt);
        }
    }

    /// <summary>Waits for another thread's signal, or until the time is up.</summary>
    internal void Await(AutoResetEvent signal, long until)
    {
        int wait = (int)(until - Now);
        Monitor.Exit(_lock);
        try
        {
            signal.WaitOne(wait, false);
        }
        finally
        {
            Resume();
        }
    }

    /// <summary>Sends the start of <see cref="Buffer"/> as a datagram. Returns why that cannot be done, if it cannot.</summary>
    internal Reason Send(Conversation conversation, int length, Peer to)
    {
        conversation.Socket ??= OpenSocket(conversation.ListensToLink);
        if (conversation.Socket == null && FreeSockets())
        {
            conversation.Socket = OpenSocket(conversation.ListensToLink);
        }

        if (conversation.Socket == null)
        {
            return Reason.NoSocket;
        }

        Queries++;
        return conversation.Socket.Send(Buffer, length, to) ? Reason.None : Reason.NetworkDown;
    }

    /// <summary>Sends the start of <see cref="Buffer"/> over TCP, once the connection is made. A failure comes back through the conversation.</summary>
    internal void SendOverTcp(Conversation conversation, int length, NameServer to, int timeout)
    {
        conversation.Streams ??= new StreamSet(false);
        conversation.Streams.ChannelTo(to).Add(Buffer, length, timeout, Now);
    }

    /// <summary>Starts a TCP connection. Returns null if no socket can be had.</summary>
    internal IStreamLink? OpenStream(Peer to)
    {
        IStreamLink? link = View.Network.OpenStream(to);
        return link == null && FreeSockets() ? View.Network.OpenStream(to) : link;
    }

    /// <summary>Closes the sockets that only listen for late replies, since a caller needs one more. Returns false if there are none.</summary>
    private bool FreeSockets()
    {
        bool hasAny = Leftovers is { IsEmpty: false };
        Leftovers?.EndAll();
        return hasAny;
    }

    private IDatagramLink? OpenSocket(bool hearsGroup)
    {
        INetwork network = View.Network;
        IMulticastNetwork? multicast = hearsGroup ? network as IMulticastNetwork : null;
        IDatagramLink? socket = null;
        for (int i = 0; i < PortTries && socket == null; i++)
        {
            // A question from the multicast port itself would not be a one-shot question.
            int port = FirstPort + NextId() % (0x10000 - FirstPort);
            if (port != MulticastPort)
            {
                socket = multicast != null ? multicast.OpenMulticast(port) : network.OpenDatagram(port);
            }
        }

        return socket;
    }

    /// <summary>Waits until something comes or the time is up. Returns whether the UDP socket has something.</summary>
    private bool Wait(Conversation conversation, long until)
    {
        int wait = until > Now ? (int)(until - Now) : 0;
        Monitor.Exit(_lock);
        try
        {
            conversation.WhileUnlocked();
            if (conversation.Streams != null && conversation.Streams.Read(Numbers.Min(wait, StreamSlice)))
            {
                wait = 0;
            }

            return conversation.Socket != null && conversation.Socket.Wait(wait);
        }
        finally
        {
            Resume();
        }
    }

    private void Resume()
    {
        Monitor.Enter(_lock);
        Now = _clock.Milliseconds;
    }

    private void Receive(Conversation conversation, long now)
    {
        byte[] buffer = conversation.Frame ?? Buffer;
        int length = conversation.Socket!.Receive(buffer, out Peer? from);
        if (length < 0)
        {
            conversation.OnBreakdown(Reason.NetworkDown);
            return;
        }

        if (from == null)
        {
            ReportClosedPort(conversation, now);
            return;
        }

        // RFC 6762 sections 6 and 11: a responder speaks from the multicast port, and is on the link.
        NameServer? server = View.Servers.Find(from);
        bool isResponder = server == null && conversation.ListensToLink && from.Port == MulticastPort && View.Network.IsOnLink(from);
        if (server == null && !isResponder)
        {
            Ignore(conversation, from, Uptake.UnknownSender);
            return;
        }

        _parser.Data = buffer;
        _parser.Length = length;
        _parser.Route = isResponder ? Route.Link : Route.Datagram;
        Deliver(conversation, server, from, now);
        _parser.Data = Buffer;
    }

    private void ReportClosedPort(Conversation conversation, long now)
    {
        Peer? closed = (conversation.Socket as IClosedPortReports)?.TakeClosedPort();
        if (closed != null && View.Servers.Find(closed) is NameServer server)
        {
            conversation.OnUnreachable(server, false, Reason.ServerUnreachable, now);
        }
    }

    /// <summary>Connects and sends on each channel. Returns false if one has failed, so that the conversation has something to do at once.</summary>
    private bool ServeStreams(Conversation conversation)
    {
        bool areAllWell = true;
        for (StreamChannel? channel = conversation.Streams!.First; channel != null; channel = channel.Next)
        {
            Reason failure = channel.Serve(this);
            if (failure != Reason.None)
            {
                conversation.OnUnreachable(channel.Server, true, failure, Now);
                areAllWell = false;
            }
        }

        return areAllWell;
    }

    private void ReceiveFromStreams(Conversation conversation)
    {
        for (StreamChannel? channel = conversation.Streams!.First; channel != null; channel = channel.Next)
        {
            IncomingMessage message = channel.Incoming;
            if (!message.IsReady)
            {
                continue;
            }

            // Even the reply to an earlier call shows that a server which was passed over is back.
            channel.Server.NoteLife(Now);
            _parser.Data = message.Buffer!;
            _parser.Length = message.Buffer!.Length;
            _parser.Route = message.IsWhole ? Route.Stream : Route.StreamStart;
            Uptake uptake = Deliver(conversation, channel.Server, channel.Server.Peer, Now);
            _parser.Data = Buffer;
            channel.Dispatch(uptake, Now);
        }
    }

    private Uptake Deliver(Conversation conversation, NameServer? server, Peer from, long now)
    {
        Uptake uptake = _parser.Length < Message.HeaderBytes ? Uptake.TooShort : conversation.OnMessage(_parser, server, from, now);
        if (uptake == Uptake.Unread)
        {
            uptake = ReadUnlocked(conversation, from);
        }

        if (uptake < Uptake.Taken)
        {
            Ignore(conversation, from, uptake);
        }

        return uptake;
    }

    private Uptake ReadUnlocked(Conversation conversation, Peer from)
    {
        Monitor.Exit(_lock);
        try
        {
            return conversation.ReadFrame(from);
        }
        finally
        {
            Resume();
        }
    }

    private void Ignore(Conversation conversation, Peer from, Uptake why)
    {
        IgnoredReplies++;
        conversation.Trace?.Ignored(from, why);
    }
}
