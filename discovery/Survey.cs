using System;
using NanoResolver.Platform;

namespace NanoResolver.Discovery;

/// <summary>
/// Asks the link for a name's PTR records, and listens to all who answer: any number of responders may have some, so no reply
/// is the last. It listens in spells, between which the servers are asked. A subclass says what becomes of the records.
/// </summary>
internal abstract class Survey : Conversation
{
    /// <summary>Why the link cannot be asked, or can be asked no longer.</summary>
    internal Reason Failure;

    /// <summary>A question has gone out, so silence means that nobody answers.</summary>
    internal bool HasAsked;

    protected readonly Errand Errand;
    protected readonly byte[] Name;

    /// <summary>A device's socket keeps this many unread datagrams, and drops the next.</summary>
    private const int DeviceQueueDepth = 6;

    /// <summary>How many milliseconds a question that has no reply yet holds up the next.</summary>
    private const int QuestionGap = 50;

    /// <summary>Its times count from the start of the call.</summary>
    private readonly LinkAttempt _attempt = new();

    /// <summary>The time that all the tries take. A call that is too short for the usual pauses has shorter ones.</summary>
    private readonly int _span;

    private LinkReply? _reply;
    private Crowding? _crowding;
    private long _until;
    private bool _hasHeard;

    private long _askedAt;
    private int _unanswered;

    /// <summary>The replies read since the socket's queue was last empty.</summary>
    private int _repliesInARow;
    private bool _mayHaveOverflowed;

    protected Survey(Errand errand, byte[] name)
    {
        Errand = errand;
        Name = name;
        Trace = errand.Trace;
        _span = (int)Numbers.Min(errand.Deadline - errand.Started, LinkAttempt.Span);
        _attempt.Begin(errand.Dns.Driver.NextId(), 0);
    }

    internal override bool ListensToLink => true;

    /// <summary>When the servers have their turn: once a responder that dozed has had its chance, or after a third of the time.</summary>
    internal long FirstSpellEnd => Errand.Started + Numbers.Min(_attempt.OutranksAnswersUntil, (Errand.Deadline - Errand.Started) / 3);

    /// <summary>When the servers' turn ends at the latest, so that a dead one leaves the link the last word.</summary>
    internal long ServersEnd => HasAsked ? Errand.Deadline - (FirstSpellEnd - Errand.Started) / 2 : Errand.Deadline;

    /// <summary>Whether responders may have records that never came.</summary>
    internal bool MayBeShort => _mayHaveOverflowed || HasAsked && Failure != Reason.None || _crowding != null && _crowding.MayBeShort;

    /// <summary>Asks and listens until the time given, or until the link fails.</summary>
    internal void Listen(long until)
    {
        _until = until;
        Frame = MakeRoom().Data;
        DnsSource dns = Errand.Dns;
        lock (dns)
        {
            // What has come since the last spell must make room for the replies to this one.
            dns.CatchUp();
            dns.Driver.Drain(this, dns.Driver.Now);
            dns.Driver.Run(this);
        }
    }

    /// <summary>Gives the frame back to the heap until the next spell. The socket stays open for late replies.</summary>
    internal void Pause()
    {
        _reply = null;
        Frame = null;
    }

    /// <summary>Makes room for another spell. Returns false if the heap has none.</summary>
    internal bool TryResume()
    {
        try
        {
            MakeRoom();
            return true;
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }

    /// <summary>Notes in the trace that nobody has answered, if that is so.</summary>
    internal void NoteSilence()
    {
        if (HasAsked && !_hasHeard)
        {
            Trace?.Note(LookupEvent.Timeout, Name, Message.TypePtr, Errand.Dns.Driver.Group, null);
        }
    }

    internal override long Advance(Driver driver)
    {
        if (!driver.View.CanSend(true))
        {
            OnBreakdown(Reason.NetworkDown);
        }

        if (Failure != Reason.None || driver.Now >= _until && HasAsked)
        {
            return Attempt.Never;
        }

        _repliesInARow = Socket != null && Socket.Wait(0) ? _repliesInARow : 0;
        SendFollowUp(driver);
        long wakeAt = Numbers.Min(SendDueTry(driver), AskForMissing(driver));
        return Failure == Reason.None ? Numbers.Min(wakeAt, _until) : Attempt.Never;
    }

    internal override Uptake OnMessage(ReplyParser message, NameServer? server, Peer from, long now)
    {
        if (server != null)
        {
            return Uptake.UnknownSender;
        }

        _reply!.Length = message.Length;
        return _attempt.Accepts(Bytes.Read16(message.Data, 0)) ? Uptake.Unread : Uptake.WrongId;
    }

    /// <summary>The reply's questions do not matter, since a responder that replies to the group leaves them out (RFC 6762 section 6).</summary>
    internal override Uptake ReadFrame(Peer from)
    {
        LinkReply reply = _reply!;
        if (reply.Check())
        {
            Take(reply);
        }

        if (reply.SubjectAt == 0)
        {
            return Uptake.WrongQuestion;
        }

        Trace?.Note(LookupEvent.Reply, reply.NameAt(reply.SubjectAt), reply.SubjectType, from, TraceText.Code(Message.NoError));
        _hasHeard = true;
        _unanswered--;
        _repliesInARow++;
        _mayHaveOverflowed |= _repliesInARow >= (Socket is IDeepQueue queue ? queue.Depth : DeviceQueueDepth);
        if (_crowding != null || Crowding.MayConcern(reply))
        {
            _crowding ??= new Crowding(Name, _attempt.Id);
            _crowding.Note(reply, from);
        }

        return Uptake.Taken;
    }

    internal override void OnUnreachable(NameServer server, bool overTcp, Reason reason, long now)
    {
        // A survey asks no server.
    }

    internal override void OnBreakdown(Reason reason) => Failure = reason;

    /// <summary>Takes the records that belong, and marks them as taken. It runs outside the resolver's lock.</summary>
    protected abstract void Take(LinkReply reply);

    /// <summary>Asks for what the PTR records lead to, if anything. Returns when to call again.</summary>
    protected virtual long AskForMissing(Driver driver) => Attempt.Never;

    /// <summary>Returns when a further question may go out, so that its replies find room in the socket's queue.</summary>
    /// <param name="mayHurry">The replies to the last questions may end the pause.</param>
    protected long NextQuestionAt(bool mayHurry)
    {
        if (_repliesInARow != 0)
        {
            return _askedAt + LinkAttempt.ReplyTime;
        }

        return mayHurry && _unanswered <= 0 ? _askedAt : _askedAt + QuestionGap;
    }

    protected void Ask(Driver driver, byte[] name, int type) =>
        Send(driver, Message.WriteQuery(driver.Buffer, _attempt.Id, 0, name, 0, name.Length, type), name, type);

    /// <summary>Of the tries that fell due while the servers were asked, one is enough. Returns when the next is due.</summary>
    private long SendDueTry(Driver driver)
    {
        bool isDue = false;
        while (_attempt.TakeDueTry((driver.Now - Errand.Started) * LinkAttempt.Span / _span))
        {
            isDue = true;
        }

        if (isDue || !HasAsked)
        {
            Ask(driver, Name, Message.TypePtr);
        }

        // Rounded up, so that the try is due by then.
        return _attempt.IsOpen ? Errand.Started + (_attempt.DueAt * _span + LinkAttempt.Span - 1) / LinkAttempt.Span : Attempt.Never;
    }

    private void SendFollowUp(Driver driver)
    {
        if (_crowding?.FollowUp is byte[] query)
        {
            _crowding.FollowUp = null;
            Array.Copy(query, driver.Buffer, query.Length);
            Send(driver, query.Length, Name, Message.TypePtr);
        }
    }

    private void Send(Driver driver, int length, byte[] name, int type)
    {
        Trace?.Note(LookupEvent.Send, name, type, driver.Group, TraceText.Of(Transport.Multicast));
        Reason failure = driver.Send(this, length, driver.Group);
        if (failure != Reason.None)
        {
            Trace?.Note(LookupEvent.Unreachable, name, type, driver.Group, TraceText.Obstacle(failure));
            Failure = failure;
            return;
        }

        HasAsked = true;
        _unanswered = driver.Now - _askedAt >= QuestionGap ? 1 : Numbers.Max(_unanswered, 0) + 1;
        _askedAt = driver.Now;
    }

    /// <summary>Takes what a spell needs of the heap, before it holds the lock.</summary>
    private LinkReply MakeRoom()
    {
        _reply ??= new LinkReply();
        StackRoom.Require(StackRoom.ForQuery);
        return _reply;
    }
}
