using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>The conversation about one full name: one <see cref="Question"/>, or one for each address family, on one socket.</summary>
internal sealed class Inquiry : Conversation
{
    internal readonly Terms Terms;

    /// <summary>The first question. Its <see cref="Question.Next"/> is the AAAA question, if both families are wanted.</summary>
    internal Question First;

    /// <summary>The name's <see cref="DnsName.KeyOf"/>.</summary>
    internal int Key;

    /// <summary>When to stop waiting.</summary>
    internal long Limit;

    // The lists of Sharing.
    internal Inquiry? NextLeader;
    internal Follower? Followers;

    private const int ListenerInterval = 20;

    private readonly NetworkView _view;

    /// <summary>The AAAA question, made at the first look-up of both families.</summary>
    private Question? _second;

    /// <summary>The servers that the questions began with.</summary>
    private NameServer[]? _servers;

    /// <summary>When one family gave enough, while the other is still open.</summary>
    private long _enoughAt;

    private IAddressListener? _listener;

    /// <summary>The addresses to show the listener before the next wait.</summary>
    private Answer? _offer;

    internal Inquiry(NetworkView view)
    {
        _view = view;
        Terms = new Terms(view.Servers);
        First = new Question(Terms);
    }

    internal override bool ListensToLink => Terms.AsksLink;

    internal bool IsOpen => First.IsOpen || First.Next != null && First.Next.IsOpen;

    /// <summary>What the questions say together.</summary>
    internal Reason Outcome => First.Next == null ? First.Outcome : FamilyPairing.Outcome(First, First.Next, _view.State);

    internal bool IsAnswered => First.State == QuestionState.Answered && (First.Next == null || First.Next.State == QuestionState.Answered);

    /// <summary>Whether a server has just given records or a denial.</summary>
    internal bool HasServerVerdict => First.HasServerVerdict || First.Next != null && First.Next.HasServerVerdict;

    /// <summary>Whether time ran out on a question while some server had still not replied.</summary>
    internal bool HasMetSilence => First.HasMetSilence || First.Next != null && First.Next.HasMetSilence;

    /// <summary>Whether the preferred server was still being asked when a later one spoke.</summary>
    internal bool HasPassedOverServer => First.Schedule.HasPassedOver || First.Next != null && First.Next.Schedule.HasPassedOver;

    internal bool AwaitsLateReply => Socket != null && (First.AwaitsLateReply || First.Next != null && First.Next.AwaitsLateReply);

    /// <summary>Whether a reply has called for a larger transport, for the next server, or for the rest of a CNAME chain.</summary>
    internal bool NeedsAnotherQuery => First.NeedsAnotherQuery || First.Next != null && First.Next.NeedsAnotherQuery;

    /// <summary>Takes what the call wants, and the answer's only name as the name to ask about.</summary>
    internal void Open(Call call, Answer answer, bool asksLink)
    {
        Key = DnsName.KeyOf(answer.Data, answer.NameBytes);
        Trace = call.Trace;
        Streams = call.KeptStreams;
        Terms.AsksLink = asksLink;
        Terms.IsOverTcp = call.KeptStreams != null;
        Terms.Timeout = (int)(call.Deadline - call.Started);
        _listener = call.Listener;
        _servers = null;
        _enoughAt = Attempt.Never;
        First.Type = call.Type;
        First.Sink = call.Sink;
        First.Next = null;
        First.Reset(answer);
        if (call.Slots == Slots.Both)
        {
            Answer half = answer.PrepareForBothFamilies();
            half.Ask(answer.Data, answer.NameBytes);
            First.Next = _second ?? NewSecondQuestion();
            First.Next.Reset(half);
        }
    }

    internal bool AsksTheSameAs(Inquiry other) =>
        Key == other.Key && First.Type == other.First.Type && (First.Next == null) == (other.First.Next == null)
        && Terms.AsksLink == other.Terms.AsksLink && First.Answer.IsLike(other.First.Answer);

    /// <summary>Returns the outcome, with all that was found in the caller's answer.</summary>
    internal Reason Conclude()
    {
        if (First.Next != null)
        {
            FamilyPairing.Join(First.Answer, _view.State);
        }

        return Outcome;
    }

    /// <summary>Records the silence of the servers that have not replied. Returns whether one was more than a lost packet.</summary>
    internal bool NoteSilences(Driver driver)
    {
        bool isLasting = false;
        for (Question? question = First; question != null; question = question.Next)
        {
            Trace?.Silences(question, driver.Group);

            // Some servers drop the queries for one family, and are well all the same.
            isLasting |= question.State != QuestionState.Abandoned && question.Schedule.NoteSilences(Key, driver.Now);
        }

        return isLasting;
    }

    /// <summary>Records the silence of the servers that have become late since the caller left.</summary>
    internal void NoteNewSilences(long now)
    {
        for (Question? question = First; question != null; question = question.Next)
        {
            question.Schedule.NoteNewSilences(Key, now);
        }
    }

    /// <summary>Goes on without its caller, in an answer of its own.</summary>
    internal void ListenOn(Answer answer)
    {
        CloseStreams();
        Trace = null;
        _listener = null;
        First.ListenOn(answer);
        First.Next?.ListenOn(answer.IPv6Half!);
    }

    /// <summary>Marks what has been said so far as old news.</summary>
    internal void ForgetWitnesses()
    {
        for (Question? question = First; question != null; question = question.Next)
        {
            question.Witness = Witness.None;
        }
    }

    /// <summary>Drops all that is the caller's, so that an idle inquiry keeps none of it alive.</summary>
    internal void LetGo()
    {
        Trace = null;
        Streams = null;
        Frame = null;
        _listener = null;
        First.LetGo();
    }

    internal override long Advance(Driver driver)
    {
        if (First.Next != null)
        {
            FamilyPairing.FollowLink(First, First.Next);
        }

        bool isStarting = _servers != _view.Servers.All;
        if (!isStarting && !IsOpen)
        {
            return Attempt.Never;
        }

        if (!_view.CanSend(Terms.AsksLink))
        {
            OnBreakdown(Reason.NetworkDown);
        }
        else if (isStarting)
        {
            Begin(driver);
        }

        long wakeAt = Advance(driver, First, isStarting);
        if (First.Next != null)
        {
            wakeAt = Numbers.Min(wakeAt, Advance(driver, First.Next, isStarting));
            wakeAt = Numbers.Min(wakeAt, Pair(First, First.Next, driver.Now));
        }

        return IsOpen ? Numbers.Min(wakeAt, Limit) : Attempt.Never;
    }

    internal override Uptake OnMessage(ReplyParser message, NameServer? server, Peer from, long now)
    {
        Uptake nearest = Uptake.WrongId;
        for (Question? question = First; question != null; question = question.Next)
        {
            string? name = Trace == null ? null : LookupTrace.NameOf(question);
            ReplyKind kind = ReplyKind.Records;
            Uptake uptake = server == null ? question.OnLinkMessage(message, now) : question.OnReply(server, message, now, out kind);
            nearest = uptake > nearest ? uptake : nearest;
            if (uptake == Uptake.Taken)
            {
                Trace?.Reply(name, question.Type, from, Message.CodeOf(message.Data), kind);
            }

            // A responder's one message may have both families. A server's reply is to one question.
            if (uptake >= Uptake.Taken && server != null)
            {
                break;
            }
        }

        return nearest;
    }

    internal override void OnUnreachable(NameServer server, bool overTcp, Reason reason, long now)
    {
        Trace?.Unreachable(First, server.Peer, reason);
        for (Question? question = First; question != null; question = question.Next)
        {
            question.OnUnreachable(server, overTcp, reason, now);
        }
    }

    internal override void OnBreakdown(Reason reason)
    {
        for (Question? question = First; question != null; question = question.Next)
        {
            question.Abandon(reason, QuestionState.Failed);
            question.Schedule.Clear();
        }
    }

    internal override void WhileUnlocked()
    {
        Trace?.Flush();
        Answer? offer = _offer;
        _offer = null;
        if (offer != null && _listener != null && !_listener.WantsMore(offer))
        {
            _listener = null;
            _enoughAt = long.MinValue;
        }
    }

    /// <summary>A listener is at work on the first family already, so waiting for the other costs it nothing.</summary>
    private long GiveUpOtherFamilyAt => _enoughAt == Attempt.Never || _listener != null
        ? Attempt.Never
        : _enoughAt + FamilyPairing.OtherFamilyMilliseconds + _view.Servers.LikelyRoundTrip;

    private void Begin(Driver driver)
    {
        _servers = _view.Servers.All;
        Terms.CanAskServers = _servers.Length != 0 && _view.IsUp;
        for (Question? question = First; question != null; question = question.Next)
        {
            if (question.IsOpen)
            {
                question.Begin(driver.NextId(), driver.Now);
            }
            else
            {
                // What the servers of a moment ago said is not for the cache of the present ones.
                question.Witness = Witness.None;
            }
        }
    }

    private long Advance(Driver driver, Question question, bool isStarting)
    {
        long now = driver.Now;
        if (question.State == QuestionState.Holding)
        {
            question.Advance(now);
        }

        // A refresh goes out even with no time left to wait for it, since its reply is read later.
        if (question.IsOpen && (isStarting || now < Limit && now < GiveUpOtherFamilyAt))
        {
            SendWhatIsDue(driver, question);
        }

        if (now >= Limit)
        {
            question.TimeOut();
        }

        return question.Advance(now);
    }

    private void SendWhatIsDue(Driver driver, Question question)
    {
        long now = driver.Now;
        while (true)
        {
            Transport transport = question.Schedule.NextSend(now, out NameServer? server, out int id);
            if (transport == Transport.None)
            {
                return;
            }

            Peer to = server == null ? driver.Group : server.Peer;
            int length = question.WriteQuery(driver.Buffer, id, transport);
            Trace?.Send(question, to, transport);
            if (transport == Transport.Tcp)
            {
                driver.SendOverTcp(this, length, server!, Terms.Timeout);
                continue;
            }

            Reason failure = driver.Send(this, length, to);
            if (failure == Reason.None)
            {
                continue;
            }

            Trace?.Unreachable(question, to, failure);
            if (server == null)
            {
                question.OnLinkUnreachable(failure, now);
            }
            else
            {
                question.OnUnreachable(server, false, failure, now);
            }
        }
    }

    /// <summary>Limits the wait for one family once the other has given enough. Returns when to look again.</summary>
    private long Pair(Question ipv4, Question ipv6, long now)
    {
        Question ended = ipv4.IsOpen ? ipv6 : ipv4;
        Question open = ipv4.IsOpen ? ipv4 : ipv6;
        if (!open.IsOpen || !FamilyPairing.IsEnough(ended, _view.State))
        {
            _enoughAt = Attempt.Never;
            _offer = null;
            return Attempt.Never;
        }

        if (_enoughAt == Attempt.Never)
        {
            _enoughAt = now;
            open.Schedule.Retime();
        }

        if (_listener != null && ended.HasRecords)
        {
            _offer = now >= _enoughAt + FamilyPairing.ResolutionDelayMilliseconds ? ended.Answer : null;
            return Numbers.Min(now + ListenerInterval, open.Schedule.DueAt);
        }

        if (now >= GiveUpOtherFamilyAt)
        {
            open.Abandon(Reason.TimedOut, QuestionState.Abandoned);
        }

        return Numbers.Min(GiveUpOtherFamilyAt, open.Advance(now));
    }

    private Question NewSecondQuestion()
    {
        _second = new Question(Terms) { Type = Message.TypeAaaa };
        return _second;
    }
}
