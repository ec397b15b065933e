namespace NanoResolver;

/// <summary>
/// Who has been asked one question, and who is asked next. The link comes first if the name is its to answer.
/// Then the servers join one by one, each when the one before it fails or is late.
/// </summary>
internal sealed class Schedule
{
    internal readonly Terms Terms;

    /// <summary>How many servers have joined. Their <see cref="Attempts"/> are in order of rank.</summary>
    internal int Joined;

    internal Attempt[] Attempts = { new() };

    /// <summary>Made at the first .local name.</summary>
    internal LinkAttempt? Link;

    private int _lead;
    private int _id;
    private long _joinAt;

    internal Schedule(Terms terms) => Terms = terms;

    internal bool IsLinkOpen => Link != null && Link.IsOpen;

    /// <summary>Whether some server is still being asked although the last one to join has had its say.</summary>
    internal bool HasPassedOver => Joined > 1 && _joinAt == Attempt.Never && !Attempts[Joined - 1].IsOpen && AwaitsDatagram;

    /// <summary>Whether the last server to join has failed the query, and the next is yet to be asked.</summary>
    internal bool IsNextServersTurn => Joined > 0 && _joinAt != Attempt.Never && Attempts[Joined - 1].HasFailedOnce;

    /// <summary>Whether the link has been asked, and has not answered.</summary>
    internal bool WasLinkSilent => Link != null && Link.IsUnanswered;

    /// <summary>Whether a server has been asked and may still answer, or is yet to be asked.</summary>
    internal bool HasServersLeft
    {
        get
        {
            bool any = _joinAt != Attempt.Never;
            for (int i = 0; i < Joined; i++)
            {
                any |= Attempts[i].IsOpen;
            }

            return any;
        }
    }

    /// <summary>Whether a reply to a datagram that has gone out would still be wanted.</summary>
    internal bool AwaitsDatagram
    {
        get
        {
            bool any = false;
            for (int i = 0; i < Joined; i++)
            {
                any |= Attempts[i].AwaitsDatagram;
            }

            return any;
        }
    }

    /// <summary>When <see cref="NextSend"/> has something to do.</summary>
    internal long DueAt
    {
        get
        {
            long due = IsLinkOpen ? Numbers.Min(Link!.DueAt, _joinAt) : _joinAt;
            for (int i = 0; i < Joined; i++)
            {
                due = Attempts[i].DueAt < due ? Attempts[i].DueAt : due;
            }

            return due;
        }
    }

    internal void Begin(int id, bool asksLink, long now)
    {
        Clear();
        _id = id;
        _lead = Terms.Servers.ChooseLead();
        if (asksLink)
        {
            BeginLink(now);
            now += Numbers.Min(LinkAttempt.ReplyTime, Terms.Timeout / 4);
        }

        _joinAt = Terms.CanAskServers ? now : Attempt.Never;
    }

    /// <summary>Starts again with the servers alone, under other ids.</summary>
    internal void BeginAgain(long now) => Begin((_id * 5 + 1) & 0xFFFF, false, now);

    internal void Clear()
    {
        Joined = 0;
        _joinAt = Attempt.Never;
        CloseLink();
    }

    /// <summary>Returns how to send the next query that is due, or <see cref="Transport.None"/>.</summary>
    /// <param name="now">The time.</param>
    /// <param name="server">Whom to ask, or null for the link.</param>
    /// <param name="id">The query's id.</param>
    internal Transport NextSend(long now, out NameServer? server, out int id)
    {
        server = null;
        id = _id;
        if (Link != null && Link.TakeDueTry(now))
        {
            return Transport.Multicast;
        }

        if (now >= _joinAt)
        {
            Join(now);
        }

        for (int i = 0; i < Joined; i++)
        {
            Attempt attempt = Attempts[i];
            if (now >= attempt.DueAt)
            {
                server = attempt.Server;
                return attempt.Send(now, PatienceWith(server), Terms.Timeout, out id);
            }
        }

        return Transport.None;
    }

    /// <summary>Returns the rank of a server, or -1 if it has not been asked.</summary>
    internal int RankOf(NameServer server)
    {
        int rank = Joined - 1;
        while (rank >= 0 && Attempts[rank].Server != server)
        {
            rank--;
        }

        return rank;
    }

    /// <summary>Lets the next server join at once, if it was waiting for this one.</summary>
    internal void OnFailure(int rank, long now)
    {
        if (rank == Joined - 1 && _joinAt != Attempt.Never)
        {
            _joinAt = now;
        }
    }

    /// <summary>Gives a server that is working on a long answer its head start anew, before its next query goes out.</summary>
    internal void OnProgress(int rank, long now)
    {
        if (rank == Joined - 1 && _joinAt != Attempt.Never)
        {
            _joinAt = now + HeadStartOf(Attempts[rank].Server, true);
        }
    }

    /// <summary>Stops asking the servers from this rank on.</summary>
    internal void CloseFrom(int rank)
    {
        _joinAt = Attempt.Never;
        for (int i = rank; i < Joined; i++)
        {
            Attempts[i].Close();
        }
    }

    internal void CloseLink() => Link?.Close();

    /// <summary>Returns until when those who are still being asked may overrule what a later server has said.</summary>
    internal long GraceEnd(bool againstDenial)
    {
        long end = 0;
        if (IsLinkOpen)
        {
            end = againstDenial ? Link!.EndsAt : Link!.OutranksAnswersUntil;
        }

        for (int i = 0; i < Joined; i++)
        {
            Attempt attempt = Attempts[i];

            // A server that has failed the query gets its second try only against a denial.
            if (attempt.IsOpen && (againstDenial || !attempt.HasFailedOnce))
            {
                end = Numbers.Max(end, attempt.AskedAt + Terms.Servers.GraceOf(attempt.Server, againstDenial, Terms.Timeout));
            }
        }

        return end;
    }

    /// <summary>Applies what has been learned of the servers' round trips since they were asked.</summary>
    internal void Retime()
    {
        for (int i = 0; i < Joined; i++)
        {
            Attempts[i].Retime(PatienceWith(Attempts[i].Server));
        }
    }

    /// <summary>
    /// Records the silence of each server that is still being asked, and has had longer than it usually takes.
    /// Returns whether one has had time for a second try too, so that it is more than a lost packet.
    /// </summary>
    /// <param name="name">The name's key.</param>
    /// <param name="now">The time.</param>
    internal bool NoteSilences(int name, long now)
    {
        bool isLasting = false;
        for (int i = 0; i < Joined; i++)
        {
            Attempt attempt = Attempts[i];
            if (!attempt.IsOpen)
            {
                continue;
            }

            NameServer server = attempt.Server;

            // A long deadline says that even a server which has been quick may turn slow.
            isLasting |= now - attempt.AskedAt >= Numbers.Max(PatienceWith(server), ServerList.FirstPatience(Terms.Timeout)) * 2L;
            if (IsLate(attempt, now))
            {
                server.NoteSilence(name, attempt.AskedAt);
            }
        }

        return isLasting;
    }

    /// <summary>Records the silence of the servers that have become late since the caller left, so that the next question does not wait for them.</summary>
    internal void NoteNewSilences(int name, long now)
    {
        for (int i = 0; i < Joined; i++)
        {
            Attempt attempt = Attempts[i];
            if (attempt.AwaitsDatagram && !attempt.Server.IsSilent && IsLate(attempt, now))
            {
                attempt.Server.NoteSilence(name, attempt.AskedAt);
            }
        }
    }

    private bool IsLate(Attempt attempt, long now) =>
        now - attempt.AskedAt >= (attempt.Server.Estimate < 0 ? ServerList.FirstPatience(Terms.Timeout) : attempt.Server.UsualWait);

    private void Join(long now)
    {
        NameServer[] servers = Terms.Servers.All;
        int others = Joined <= _lead ? Joined - 1 : Joined;
        NameServer server = servers[Joined == 0 ? _lead : others];
        Attempt attempt = Joined < Attempts.Length ? Attempts[Joined] : AddAttempt();
        attempt.Begin(server, _id, Terms.IsOverTcp, now);
        Joined++;
        _joinAt = Joined < servers.Length ? now + HeadStartOf(server, Terms.IsOverTcp) : Attempt.Never;
    }

    /// <summary>A TCP connection takes a round trip of its own.</summary>
    private int HeadStartOf(NameServer server, bool mayConnect)
    {
        int connecting = mayConnect ? Numbers.Max(server.Estimate, 0) : 0;
        return Terms.Servers.HeadStartOf(server, Joined == 1, PatienceWith(server) + connecting);
    }

    private int PatienceWith(NameServer server) => Terms.Servers.PatienceWith(server, Terms.Timeout);

    private Attempt AddAttempt()
    {
        Attempt[] longer = new Attempt[Joined + 1];
        Attempts.CopyTo(longer, 0);
        longer[Joined] = new Attempt();
        Attempts = longer;
        return Attempts[Joined];
    }

    private void BeginLink(long now)
    {
        Link ??= new LinkAttempt();
        Link.Begin(_id, now);
    }
}
