namespace NanoResolver;

/// <summary>What goes from questions into the <see cref="Cache"/> and for how long, and what comes back out, fresh or stale.</summary>
internal sealed class CacheRules
{
    internal readonly Cache Cache;

    /// <summary>Some entry may be <see cref="CacheMarks.Provisional"/>.</summary>
    internal bool HasProvisional;

    // In milliseconds.
    internal const int LongestStale = 86_400_000;
    internal const int LongestAnswer = 86_400_000;
    private const int LongestDenial = 900_000;

    /// <summary>The preferred server may know the name, and should soon be asked again.</summary>
    private const int LongestSecondHandDenial = 5_000;

    private readonly NetworkView _view;

    internal CacheRules(Cache cache, NetworkView view)
    {
        Cache = cache;
        _view = view;
    }

    /// <summary>Loads fresh addresses that this very string has asked for before, into an answer of any content.</summary>
    internal bool LoadSpelled(string name, int slots, Answer answer, long now)
    {
        if (slots == Slots.Both)
        {
            return LoadSpelledPair(name, answer, now);
        }

        Cache cache = Cache;
        int entry = cache.FindSpelled(name, slots == Slots.IPv4 ? Message.TypeA : Message.TypeAaaa, answer, now);
        if (entry == Cache.None || cache.OutcomeOf(entry) != Reason.None)
        {
            return false;
        }

        cache.Load(entry, slots, answer);
        return true;
    }

    /// <summary>Answers the open questions that have a fresh entry. Returns what the others can fall back on.</summary>
    internal Fallback Recall(Call call, long now)
    {
        Fallback best = Fallback.Nothing;
        Inquiry inquiry = call.Inquiry;
        for (Question? question = inquiry.First; question != null; question = question.Next)
        {
            int entry = Find(inquiry, question, now);
            if (entry == Cache.None)
            {
                call.Trace?.CacheMiss(question, false);
            }
            else if (now < Cache.ExpiryOf(entry))
            {
                Load(entry, question, AnswerSource.Cache, call.Spelling);
                call.Trace?.CacheHit(question);
            }
            else
            {
                call.Trace?.CacheMiss(question, true);
                Fallback fallback = FallbackOf(entry, call, question);
                best = fallback > best ? fallback : best;
            }
        }

        return best;
    }

    /// <summary>
    /// Gives each question that has no verdict what the cache holds now, which a late reply may have refreshed.
    /// Returns whether some name's records were stale.
    /// </summary>
    internal bool FallBack(Call call, long now)
    {
        bool isStale = false;
        Inquiry inquiry = call.Inquiry;
        call.IsKnownAbsent = true;
        for (Question? question = inquiry.First; question != null; question = question.Next)
        {
            if (question.State == QuestionState.Answered)
            {
                continue;
            }

            int entry = Find(inquiry, question, now);
            call.IsKnownAbsent &= entry != Cache.None;
            if (entry != Cache.None && now < Cache.ExpiryOf(entry))
            {
                Load(entry, question, AnswerSource.Cache, call.Spelling);
            }
            else if (entry != Cache.None && Cache.OutcomeOf(entry) == Reason.None)
            {
                Load(entry, question, AnswerSource.Stale, call.Spelling);
                call.Trace?.Stale(question);
                isStale = true;
            }
        }

        return isStale;
    }

    /// <summary>Stores what the servers or the link have said since the last time.</summary>
    internal void Remember(Inquiry inquiry, string? spelling, long now)
    {
        if (HasProvisional && !_view.Servers.LacksFirst)
        {
            ExpireProvisional(now);
        }

        for (Question? question = inquiry.First; question != null; question = question.Next)
        {
            if (question.Witness != Witness.None && question.Sink == null && question.Answer.QuestionBytes != 0)
            {
                Remember(question, Cache.KeyOf(inquiry.Key, question.Type, inquiry.Terms.AsksLink), inquiry.Terms.AsksLink, spelling, now);
            }
        }
    }

    /// <summary>Notes for each unanswered question whether the next look-up should wait for its refresh to finish.</summary>
    internal void NoteRefresh(Inquiry inquiry, bool isUnfinished, long now)
    {
        for (Question? question = inquiry.First; question != null; question = question.Next)
        {
            int entry = question.Witness == Witness.None ? Find(inquiry, question, now) : Cache.None;
            if (entry != Cache.None)
            {
                Cache.SetMark(entry, CacheMarks.RefreshUnfinished, isUnfinished);
            }
        }
    }

    /// <summary>Drops the denials, which may have come from a router that was starting up, and makes the answers stale if asked.</summary>
    internal void Distrust(bool answersToo, long now)
    {
        for (int entry = Cache.Count - 1; entry >= 0; entry--)
        {
            if (Cache.OutcomeOf(entry) != Reason.None)
            {
                Cache.Remove(entry);
            }
            else if (answersToo)
            {
                Cache.Expire(entry, now);
            }
        }
    }

    private bool LoadSpelledPair(string name, Answer answer, long now)
    {
        int ipv4 = Cache.FindSpelled(name, Message.TypeA, answer, now);
        int ipv6 = ipv4 == Cache.None ? Cache.None : Cache.FindSpelled(name, Message.TypeAaaa, answer, now);
        if (ipv6 == Cache.None || Cache.OutcomeOf(ipv4) != Reason.None && Cache.OutcomeOf(ipv6) != Reason.None)
        {
            return false;
        }

        Cache.Load(ipv4, Slots.IPv4, answer);
        Cache.Load(ipv6, Slots.IPv6, answer.PrepareForBothFamilies());
        FamilyPairing.Join(answer, _view.State);
        return true;
    }

    /// <summary>Returns the entry, fresh or stale, that can answer a question.</summary>
    private int Find(Inquiry inquiry, Question question, long now)
    {
        Answer answer = question.Answer;
        bool isCached = question.Sink == null && (answer.LeftOut & Answer.QuestionLeftOut) == 0;
        int entry = isCached ? Cache.Find(answer.Data, Cache.KeyOf(inquiry.Key, question.Type, inquiry.Terms.AsksLink)) : Cache.None;
        return entry != Cache.None && now - LongestStale < Cache.ExpiryOf(entry) && Cache.Suits(entry, answer) ? entry : Cache.None;
    }

    private void Load(int entry, Question question, AnswerSource source, string? spelling)
    {
        Cache.Respell(entry, question.Answer.Data, spelling);
        Cache.Load(entry, Message.SlotOf(question.Type), question.Answer);
        question.Answer.Source = source;
        question.Adopt(QuestionState.Answered, Cache.OutcomeOf(entry));
    }

    private Fallback FallbackOf(int expired, Call call, Question question)
    {
        if (Cache.OutcomeOf(expired) != Reason.None)
        {
            // An old denial lets the search list move on, which helps only if a later candidate has an old answer.
            return call.HasNextCandidate && Cache.HasAnswerLike(question.Answer.Data) ? Fallback.Ready : Fallback.Nothing;
        }

        if (call.Slots == Slots.Both && !FamilyPairing.CanReach(question.Type, _view.State))
        {
            return Fallback.Nothing;
        }

        // More time helps a slow server, but not a silent one.
        return Cache.HasMark(expired, CacheMarks.RefreshUnfinished) && !_view.Servers.HaveFallenSilent ? Fallback.OverdueAnswer : Fallback.Ready;
    }

    private void Remember(Question question, int key, bool asksLink, string? spelling, long now)
    {
        bool isDenial = question.Outcome != Reason.None;
        bool isSecondHand = question.Witness == Witness.LaterServer && _view.Servers.IsRanked;
        int old = Cache.Find(question.Answer.Data, key);
        if (old != Cache.None)
        {
            if (isDenial && isSecondHand && !asksLink && IsFirstHandAnswer(old, question.Answer, now))
            {
                // A public server denies the names that only the site's own server knows, so the old answer is the better one.
                question.Adopt(QuestionState.Failed, Reason.TimedOut);
                return;
            }

            Cache.Remove(old);
        }

        // An answer with a TTL of 0 is not kept. Such a denial is: during an outage it shows that a search list may move on.
        // A device that is absent from the link may join it at any time.
        if (isDenial ? asksLink : question.ExpiresAt <= now)
        {
            return;
        }

        int longestDenial = isSecondHand ? LongestSecondHandDenial : LongestDenial;
        long expiresAt = Numbers.Min(question.ExpiresAt, now + (isDenial ? longestDenial : LongestAnswer));
        int entry = Cache.Add(question.Answer, key, question.Outcome, expiresAt, spelling);
        if (entry != Cache.None && isSecondHand)
        {
            bool isProvisional = _view.Servers.LacksFirst;
            Cache.SetMark(entry, isProvisional ? CacheMarks.SecondHand | CacheMarks.Provisional : CacheMarks.SecondHand, true);
            HasProvisional |= isProvisional;
        }
    }

    private bool IsFirstHandAnswer(int entry, Answer answer, long now) =>
        Cache.OutcomeOf(entry) == Reason.None && !Cache.HasMark(entry, CacheMarks.SecondHand)
        && now - LongestStale < Cache.ExpiryOf(entry) && Cache.Suits(entry, answer);

    private void ExpireProvisional(long now)
    {
        HasProvisional = false;
        for (int entry = 0; entry < Cache.Count; entry++)
        {
            if (Cache.HasMark(entry, CacheMarks.Provisional))
            {
                Cache.Expire(entry, now);
            }
        }
    }
}
