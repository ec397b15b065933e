namespace NanoResolver.Discovery;

/// <summary>A PTR query for a .local name: the records of all responders, or if there are none, those of the servers.</summary>
internal sealed class PointerSurvey : Survey
{
    private readonly RecordSet _set;

    internal PointerSurvey(Errand errand, byte[] name, RecordSet set)
        : base(errand, name) => _set = set;

    private bool HasRecords => _set.Count != 0 || _set.IsShort;

    /// <param name="dots">The dots in the name, for the search list.</param>
    internal Reason Run(int dots)
    {
        Listen(FirstSpellEnd);
        Reason servers = Reason.NameNotFound;
        if (!HasRecords)
        {
            Pause();
            servers = Errand.FindRecords(Name, NameKind.Ordinary, dots, _set, ServersEnd);
        }

        long lastTryEnds = Numbers.Max(Errand.Started + LinkAttempt.Span, Errand.Now + LinkAttempt.ReplyTime);
        Listen(Numbers.Min(lastTryEnds, Errand.Deadline));
        NoteSilence();
        if (HasRecords)
        {
            _set.IsShort |= MayBeShort;
            return Reason.None;
        }

        _set.Clear();
        if (servers is Reason.None or Reason.NoServer or Reason.NetworkDown)
        {
            // No server has had a say, so the link's silence is the verdict.
            return Failure == Reason.None ? Reason.NameNotFound : Failure;
        }

        return Failure == Reason.NoSocket ? Reasons.Graver(servers, Failure) : servers;
    }

    protected override void Take(LinkReply reply)
    {
        for (reply.Rewind(); reply.NextRecord();)
        {
            if (reply.IsPointerOf(Name))
            {
                TakePointer(RecordData.Read(reply)!, reply.Ttl);
                reply.MarkTaken();
            }
        }
    }

    private void TakePointer(byte[] target, int ttl)
    {
        // A TTL of 0 withdraws the record (RFC 6762 section 10.1).
        if (ttl == 0)
        {
            _set.Remove(target);
            return;
        }

        // The link owns .local, and some servers answer for any name.
        if (_set.Source != AnswerSource.Multicast)
        {
            _set.Clear();
        }

        _set.Add(target, ttl);
        _set.Owner = Name;
        _set.Source = AnswerSource.Multicast;
    }
}
