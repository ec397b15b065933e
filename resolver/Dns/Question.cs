namespace NanoResolver;

/// <summary>
/// One name and one record type, as a state machine. Replies and the time go in; what to send (through its
/// <see cref="Schedule"/>), when to wake and the outcome come out. It does no I/O and knows nothing of the cache.
/// </summary>
internal sealed class Question
{
    internal readonly Schedule Schedule;

    /// <summary>The question for the other address family, if the call asks for both.</summary>
    internal Question? Next;

    internal int Type;

    /// <summary>Takes the records of a raw query. The answer then gets only the names.</summary>
    internal IRecordSink? Sink;

    /// <summary>Holds the name, and receives its CNAME chain and addresses.</summary>
    internal Answer Answer = null!;

    /// <summary>Where the name that is being asked stands in the answer: 0, or the end of a CNAME chain that a reply left unfinished.</summary>
    internal int NameAt;
    internal int NameBytes;

    internal QuestionState State;

    /// <summary>Success or the denial once there is one, and until then the gravest failure.</summary>
    internal Reason Outcome;

    /// <summary>When the outcome runs out, by the shortest TTL on the way to it.</summary>
    internal long ExpiresAt;

    /// <summary>Who gave the outcome.</summary>
    internal Witness Witness;

    private int _aliases;
    private long _chainExpiresAt;

    internal Question(Terms terms) => Schedule = new Schedule(terms);

    internal bool IsOpen => State is QuestionState.Asking or QuestionState.Holding;

    internal bool HasRecords => State == QuestionState.Answered && Outcome == Reason.None;

    internal bool HasServerVerdict => Witness is Witness.FirstServer or Witness.LaterServer;

    internal bool HasMetSilence => State == QuestionState.Failed && Schedule.HasServersLeft;

    internal bool NeedsAnotherQuery => State == QuestionState.Asking && Schedule.HasServersLeft && (!Schedule.AwaitsDatagram || Schedule.IsNextServersTurn);

    /// <summary>Whether a reply may still come that would tell the cache about the caller's name.</summary>
    internal bool AwaitsLateReply => Sink == null && _aliases == 0 && Schedule.AwaitsDatagram && !NeedsAnotherQuery && Answer.QuestionBytes != 0;

    /// <summary>The link is asked about the caller's name alone, never about a name that a server's CNAME leads to.</summary>
    private bool AsksLink => Schedule.Terms.AsksLink && _aliases == 0;

    /// <summary>Takes the answer's only name as the question. Nothing is sent before <see cref="Begin"/>.</summary>
    internal void Reset(Answer answer)
    {
        Answer = answer;
        NameAt = 0;
        NameBytes = answer.NameBytes;
        State = QuestionState.Asking;
        Outcome = Reason.NameNotFound;
        Witness = Witness.None;
        _aliases = 0;
        _chainExpiresAt = Attempt.Never;
        Schedule.Clear();
    }

    internal void LetGo()
    {
        Answer = null!;
        Sink = null;
        Next?.LetGo();
    }

    /// <summary>Starts asking, or starts again with other servers.</summary>
    internal void Begin(int id, long now)
    {
        if (State == QuestionState.Holding)
        {
            DropOutcome();
        }

        Outcome = Reason.NameNotFound;
        Schedule.Begin(id, AsksLink, now);
    }

    /// <summary>Writes the query at the start of the buffer. Returns its length.</summary>
    internal int WriteQuery(byte[] buffer, int id, Transport transport)
    {
        int flags = transport == Transport.Multicast ? 0 : Message.RecursionDesired;
        int length = Message.WriteQuery(buffer, id, flags, Answer.Data, NameAt, NameBytes, Type);
        return transport == Transport.Edns ? Message.AddEdns(buffer, length) : length;
    }

    /// <summary>Goes on in another answer, once the caller has left with its own. It then only takes replies.</summary>
    internal void ListenOn(Answer answer)
    {
        if (AwaitsLateReply)
        {
            answer.Ask(Answer.Data, NameBytes);
            Adopt(QuestionState.Asking, Reason.NameNotFound);
            Schedule.CloseLink();
        }
        else
        {
            answer.Reset(0);
            answer.LeftOut = Answer.QuestionLeftOut;
            Adopt(QuestionState.Abandoned, Reason.TimedOut);
            Schedule.Clear();
        }

        Answer = answer;
    }

    /// <summary>Takes an outcome from elsewhere, whose records are in the answer already.</summary>
    internal void Adopt(QuestionState state, Reason outcome)
    {
        State = state;
        Outcome = outcome;
        Witness = Witness.None;
    }

    /// <summary>Ends the question if nothing better can come. Returns when to call again, or <see cref="Attempt.Never"/> once it has ended.</summary>
    internal long Advance(long now)
    {
        if (State == QuestionState.Holding)
        {
            long graceEnd = Numbers.Min(Schedule.GraceEnd(Outcome != Reason.None), Schedule.Terms.GraceLimit);
            State = now >= graceEnd ? QuestionState.Answered : QuestionState.Holding;
            return IsOpen ? Numbers.Min(graceEnd, Schedule.DueAt) : Attempt.Never;
        }

        if (State == QuestionState.Asking && !Schedule.HasServersLeft && !Schedule.IsLinkOpen)
        {
            State = QuestionState.Failed;
        }

        return IsOpen ? Schedule.DueAt : Attempt.Never;
    }

    /// <summary>Ends the question now. What a later server said stands, and so does the link's silence.</summary>
    internal void TimeOut()
    {
        if (State == QuestionState.Holding)
        {
            State = QuestionState.Answered;
        }
        else if (State == QuestionState.Asking)
        {
            Fail(Schedule.HasServersLeft ? Reason.TimedOut : Outcome);
        }
    }

    /// <summary>Ends the question now, with no verdict on the name.</summary>
    internal void Abandon(Reason reason, QuestionState state)
    {
        if (IsOpen)
        {
            Reason failure = State == QuestionState.Holding ? reason : Reasons.Graver(Outcome, reason);
            DropOutcome();
            Adopt(state, failure);
        }
    }

    /// <summary>Stops asking the servers and forgets what they said, because a responder has shown that the name is the link's.</summary>
    internal void LeaveToLink()
    {
        Schedule.CloseFrom(0);
        if (HasServerVerdict)
        {
            DropOutcome();
        }
    }

    /// <summary>Takes the news that a server cannot be reached by a transport.</summary>
    internal void OnUnreachable(NameServer server, bool overTcp, Reason reason, long now)
    {
        int rank = Schedule.RankOf(server);
        if (rank >= 0 && Schedule.Attempts[rank].Awaits(overTcp))
        {
            Schedule.Attempts[rank].Close(overTcp);
            server.Misses++;
            NoteFailure(reason);
            Schedule.OnFailure(rank, now);
        }
    }

    /// <summary>Takes the news that nothing can be sent to the link. The servers are then asked at once.</summary>
    internal void OnLinkUnreachable(Reason reason, long now)
    {
        Schedule.CloseLink();
        Schedule.OnFailure(-1, now);
        if (reason == Reason.NoSocket)
        {
            NoteFailure(reason);
        }
    }

    /// <summary>Takes a message from a responder. Only records count: no responder can deny a name for the others.</summary>
    internal Uptake OnLinkMessage(ReplyParser reply, long now)
    {
        if (!Schedule.IsLinkOpen || !Schedule.Link!.Accepts(Bytes.Read16(reply.Data, 0)))
        {
            return Uptake.WrongId;
        }

        if (!reply.Mentions(Answer.Data, NameAt) || Read(reply, now) != ReplyKind.Records)
        {
            return Uptake.WrongQuestion;
        }

        Schedule.CloseLink();
        Schedule.CloseFrom(0);
        TakeVerdict(reply, Reason.None, Witness.Link, now);
        return Uptake.Taken;
    }

    /// <summary>Takes a message from a server.</summary>
    /// <param name="server">The sender.</param>
    /// <param name="reply">The message.</param>
    /// <param name="now">The time.</param>
    /// <param name="kind">What it said, if it was read.</param>
    internal Uptake OnReply(NameServer server, ReplyParser reply, long now, out ReplyKind kind)
    {
        kind = ReplyKind.Records;
        bool overTcp = reply.Route != Route.Datagram;
        int rank = Schedule.RankOf(server);
        int roundTrip = rank < 0 ? -1 : Schedule.Attempts[rank].AgeOf(Bytes.Read16(reply.Data, 0), overTcp, now);
        if (roundTrip < 0)
        {
            return Uptake.WrongId;
        }

        if (!reply.Matches(Answer.Data, NameAt, NameBytes, Type))
        {
            return Uptake.WrongQuestion;
        }

        if (!Schedule.Attempts[rank].Awaits(overTcp))
        {
            // The reply to another try, or from a server that has been outranked, still tells its round trip.
            server.NoteLateReply(roundTrip, now);
            return Uptake.Taken;
        }

        kind = Read(reply, now);
        if (kind == ReplyKind.TooLarge && reply.Route == Route.StreamStart)
        {
            return Uptake.NeedsRest;
        }

        if (kind.IsUsable(overTcp))
        {
            server.NoteAnswer(roundTrip, now);
            OnUsableReply(rank, kind, reply, now);
        }
        else
        {
            server.NoteError(roundTrip, now);
            OnErrorReply(rank, kind, overTcp, now);
        }

        return Uptake.Taken;
    }

    /// <summary>Reads a reply, and leaves no part of a bad one in the answer.</summary>
    private ReplyKind Read(ReplyParser reply, long now)
    {
        ReplyKind kind = reply.Read(Type, Answer, Sink);
        if (kind != ReplyKind.Records && reply.HasWritten)
        {
            ClearRecords();
            if (Outcome == Reason.None)
            {
                // It has overwritten the records that were held, so their server must be asked again.
                DropOutcome();
                Schedule.BeginAgain(now);
            }
        }

        return kind;
    }

    private void OnUsableReply(int rank, ReplyKind kind, ReplyParser reply, long now)
    {
        if (kind == ReplyKind.TooLarge)
        {
            Schedule.Attempts[rank].Enlarge(reply.Data.Length > Message.PlainBytes, now);
            Schedule.OnProgress(rank, now);
            return;
        }

        if (kind == ReplyKind.ChainEnds)
        {
            FollowChain(reply, now);
            return;
        }

        Schedule.CloseFrom(rank);
        TakeVerdict(reply, kind.ToReason(), rank == 0 ? Witness.FirstServer : Witness.LaterServer, now);
    }

    private void OnErrorReply(int rank, ReplyKind kind, bool overTcp, long now)
    {
        bool mayPass = kind == ReplyKind.ServerFailure;
        bool isLastWord = Schedule.Attempts[rank].OnError(mayPass, overTcp, now);
        if (isLastWord || mayPass)
        {
            NoteFailure(kind.ToReason());
        }

        if (isLastWord)
        {
            Schedule.OnFailure(rank, now);
        }
    }

    /// <summary>Takes records or a denial, in place of any from a later server. If they may be overruled, <see cref="Advance"/> decides when they stand.</summary>
    private void TakeVerdict(ReplyParser reply, Reason outcome, Witness witness, long now)
    {
        bool mayBeOverruled = witness == Witness.LaterServer || Schedule.Terms.AsksLink && Schedule.IsLinkOpen;
        State = mayBeOverruled ? QuestionState.Holding : QuestionState.Answered;
        Outcome = outcome;
        Witness = witness;
        ExpiresAt = Numbers.Min(_chainExpiresAt, now + reply.ShortestTtl * 1000L);
        Answer.Source = witness == Witness.Link ? AnswerSource.Multicast : AnswerSource.Dns;
        ForgetNamesAfterQuestion();
        if (outcome != Reason.None)
        {
            ClearRecords();
            return;
        }

        if (Type == Message.TypePtr && Sink == null)
        {
            // The CNAMEs on the way to a PTR record are not the host's names.
            Answer.NameBytes = Answer.QuestionBytes;
        }

        bool isNameKept = Answer.NameBytes > NameAt;
        if (!reply.Names.CopyTo(Answer, reply) || !isNameKept)
        {
            // Without its name, the question cannot recognise another reply.
            Schedule.Clear();
        }
    }

    /// <summary>Makes the last name of an unfinished CNAME chain the question.</summary>
    private void FollowChain(ReplyParser reply, long now)
    {
        DropOutcome();
        reply.Names.CopyTo(Answer, reply);
        NameAt = Answer.OfficialAt;
        NameBytes = Answer.NameBytes - NameAt;
        _aliases += reply.Aliases;
        _chainExpiresAt = Numbers.Min(_chainExpiresAt, now + reply.ShortestTtl * 1000L);
        Schedule.BeginAgain(now);
        if (_aliases > ReplyParser.MaxAliases || SpecialNames.IsNeverSent(Answer.Data, NameAt))
        {
            Schedule.Clear();
            Fail(_aliases > ReplyParser.MaxAliases ? Reason.AliasLoop : Reason.ReservedName);
        }
    }

    private void NoteFailure(Reason reason) => Outcome = State == QuestionState.Asking ? Reasons.Graver(Outcome, reason) : Outcome;

    private void Fail(Reason reason)
    {
        NoteFailure(reason);
        State = QuestionState.Failed;
    }

    private void DropOutcome()
    {
        Adopt(QuestionState.Asking, Reason.NameNotFound);
        ForgetNamesAfterQuestion();
        ClearRecords();
    }

    private void ForgetNamesAfterQuestion()
    {
        Answer.NameBytes = NameAt + NameBytes;
        Answer.OfficialAt = NameAt;
    }

    private void ClearRecords()
    {
        Answer.ClearAddresses();
        Sink?.Clear();
    }
}
