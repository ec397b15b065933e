using NanoResolver.Platform;

namespace NanoResolver;

// What each reply means for the exchange.
internal sealed partial class Exchange
{
    /// <summary>How long one family is awaited, beyond a round trip, once the other has given the caller something to use.</summary>
    private const int OtherFamilyMilliseconds = 290;
    private const int OtherFamilyRetry = 90;

    /// <summary>The lines on which a reply was too large, so that they now offer EDNS.</summary>
    private int _edns;

    /// <summary>The slots whose CNAME chain ended without data. They ask again when the other slot has had its chance.</summary>
    private int _parked;

    private int _aliases;
    private int _chainTtl;
    private bool _hasEnough;

    /// <summary>What to report if a slot stays unsettled.</summary>
    private Reason _failure;

    private void Receive()
    {
        int length = _link!.Receive(_dns.Buffer, out Peer? from);
        if (length < 0)
        {
            NoteFailure(Reason.NetworkDown);
            Stop(_failure);
            return;
        }

        if (from == null || _servers != _dns.Servers.All)
        {
            return;
        }

        // RFC 6762 sections 6 and 11: a responder speaks from the multicast port, and is on the link.
        int server = _dns.Servers.IndexOf(from);
        if (server < 0 && (_asked & GroupLines) != 0 && from.Port == DnsSource.MulticastPort && _dns.Network.IsOnLink(from))
        {
            server = Group;
        }

        if (server < 0 || !Accept(server, _dns.Buffer, length, server == Group ? Route.Multicast : Route.Datagram))
        {
            _dns.IgnoredReplies++;
        }
    }

    /// <summary>Acts on a message. Returns false if it is no reply to anything that this server was asked.</summary>
    private bool Accept(int server, byte[] message, int length, int route)
    {
        int tag = length < Message.HeaderBytes ? -1 : (message[0] << 8 | message[1]) ^ _id;
        int slot = (tag & IPv6Tag) + 1;
        int line = slot << server * 2;
        int asked = route >= Route.Stream ? Stream!.Sent : (tag & EdnsTag) != 0 ? _edns : _asked;
        if ((tag & ~(IPv6Tag | EdnsTag)) != 0 || (asked & line) == 0)
        {
            return false;
        }

        Answer answer = Answer!;
        ReplyParser parser = _dns.Parser;
        parser.Data = message;
        parser.Length = length;
        int type = TypeOf(tag);
        bool matches = parser.Matches(answer.Data, _questionAt, _questionBytes, type);
        if (matches && (Pending & ~_parked & slot) != 0)
        {
            int leftOut = answer.LeftOut;
            Reason reason = parser.Read(type, answer, slot, Sink, route);
            if (reason != Reason.None)
            {
                answer.SetCount(slot, 0);
                answer.LeftOut = leftOut;
            }

            // A server that refuses us is as good as down.
            if (server != Group && reason != Reason.Refused)
            {
                _servers![server].LastReply = ++_dns.Servers.Replies;
                _dns.Servers.DownUntil = 0;
            }

            // Only an answer counts from the group: no responder speaks for the others.
            if (reason == Reason.None || server != Group)
            {
                React(server, slot, reason, route >= Route.Stream, (tag & EdnsTag) != 0);
            }
        }

        // A TCP buffer must not outlive its look-up.
        parser.Data = _dns.Buffer;
        return matches;
    }

    private void React(int server, int slot, Reason reason, bool overStream, bool toEdns)
    {
        int line = slot << server * 2;
        if (reason == Reason.None || reason == Reason.NameNotFound || reason == Reason.NoData || reason == ReplyParser.ChainEnds)
        {
            if (overStream)
            {
                _servers![server].Misses = 0;
            }
            else if (server != Group)
            {
                _servers![server].NoteAnswer((int)(_dns.Now - _sentAt), (_repeated & line) != 0);
            }

            Settle(server, slot, reason);
        }
        else if (overStream)
        {
            _tcp &= ~line;
            Fail(server, reason == ReplyParser.TooLarge ? Reason.BadReply : reason);
        }
        else if ((_udp & line) == 0 || !toEdns && (_edns & line) != 0)
        {
            // A repeat of a reply that has been dealt with.
        }
        else if (toEdns || reason == ReplyParser.TooLarge && _dns.Buffer.Length == Message.PlainBytes)
        {
            _udp &= ~line;
            _tcp |= line;
            _failure = reason == Reason.ServerFailure ? reason : _failure;
            AskTheOthers();
        }
        else if (reason == ReplyParser.TooLarge)
        {
            // EDNS is offered only now, because some routers reject or drop any query that has it.
            _edns |= line;
            Send(line);
        }
        else
        {
            _udp &= ~line;
            Fail(server, reason);
        }
    }

    /// <summary>Takes an answer, a denial or the end of a chain.</summary>
    private void Settle(int server, int slot, Reason reason)
    {
        Answer answer = Answer!;
        ReplyParser parser = _dns.Parser;
        bool isDenial = reason != Reason.None && reason != ReplyParser.ChainEnds;

        // The unicast servers' denial of a .local name stands only if the link stays silent.
        bool awaitGroup = isDenial && (Wanted & Request.Multicast) != 0 && _questionAt == 0;
        int closed = slot * EveryServer & (awaitGroup ? ~GroupLines : ~0);
        _udp &= server == Group ? ~closed & GroupLines : ~closed;
        _tcp &= server == Group ? 0 : ~closed;
        if (awaitGroup)
        {
            // It does not outweigh the other family's failure.
            _failure = _failure.IsAbsence() || (Wanted & Slots.Both) != Slots.Both ? reason : _failure;
            return;
        }

        // The first addresses decide the names.
        bool questionKept = true;
        if (!isDenial && Outcome != Reason.None)
        {
            bool reverseFound = reason == Reason.None && (Wanted & Request.Reverse) != 0;
            answer.NameBytes = reverseFound ? answer.QuestionBytes : _questionAt + _questionBytes;
            answer.OfficialAt = _questionAt;
            answer.Source = server == Group ? AnswerSource.Multicast : AnswerSource.Dns;
            questionKept = parser.CopyNames(answer);
        }

        // With both families, the chain that led to a denial may have been the other one's.
        int ttl = isDenial && _questionAt != 0 && (Wanted & Slots.Both) == Slots.Both ? 0
            : parser.ShortestTtl < _chainTtl ? parser.ShortestTtl : _chainTtl;
        if (reason == ReplyParser.ChainEnds)
        {
            _chainTtl = ttl;
            _aliases += _parked == 0 ? parser.Aliases : 0;
            _parked |= slot;
        }
        else
        {
            Pending &= ~slot;
            Outcome = DnsSource.Merge(Outcome, reason);
            if (Sink == null && (answer.LeftOut & Answer.QuestionLeftOut) == 0)
            {
                _dns.Cache.Store(answer, Key, slot | Wanted & Request.KindFlags, reason, ttl, _dns.Now, Spelling);
            }

            if (Pending != 0)
            {
                ConsiderEnough(slot, reason);
            }
        }

        if (!questionKept)
        {
            // A long official name took the question's room, so the other slot asks about that name. No name is at -1.
            _chainTtl = ttl;
            _questionAt = -1;
            _parked = Pending;
            _udp = _tcp = _asked = _edns = 0;
        }
    }

    /// <summary>Makes the end of the chain the question.</summary>
    private void FollowChain()
    {
        Answer answer = Answer!;
        if (_aliases > ReplyParser.MaxAliases || answer.OfficialAt == _questionAt)
        {
            // The second case: the other family's answer shows that the name is no alias after all.
            Stop(Reason.AliasLoop);
            return;
        }

        if (SpecialNames.Classify(answer.Data, answer.OfficialAt, out _) > SpecialNames.Multicast)
        {
            Stop(Reason.ReservedName);
            return;
        }

        _questionAt = answer.OfficialAt;
        _questionBytes = DnsName.Length(answer.Data, _questionAt);
        Begin();
    }

    /// <summary>
    /// Shortens the wait for the other family if this slot's result can stand alone: addresses that the device can reach,
    /// or NXDOMAIN for A. NXDOMAIN for AAAA cannot, since some servers say that of names which have A records.
    /// </summary>
    private void ConsiderEnough(int slot, Reason reason)
    {
        _hasEnough = slot == Slots.IPv4
            ? reason != Reason.NoData
            : reason == Reason.None && (_dns.State & NetworkState.RoutableIPv6) != 0;
        if (_hasEnough)
        {
            int best = _dns.Servers.Best();
            long limit = _dns.Now + OtherFamilyMilliseconds + (best < 0 ? 0 : _servers![best].Estimate);
            _limit = limit < _limit ? limit : _limit;
            limit = _dns.Now + OtherFamilyRetry;
            _nextRound = limit < _nextRound ? limit : _nextRound;
        }
    }

    /// <summary>Records that a server's line has closed without an answer.</summary>
    private void Fail(int server, Reason reason)
    {
        if (server != Group)
        {
            _servers![server].Misses += _hasEnough ? 0 : 1;
            NoteFailure(reason != ReplyParser.Unsure ? reason : _failure.IsAbsence() ? Reason.NoData : _failure);
        }

        AskTheOthers();
    }

    private void AskTheOthers()
    {
        if ((_udp & ~_asked) != 0)
        {
            Send(_udp & ~_asked);
        }
    }

    /// <summary>If any server may do better later, that is what the caller needs to know.</summary>
    private void NoteFailure(Reason reason) => _failure = _failure.ToReturnCode() == ReturnCode.TryAgain ? _failure : reason;
}
