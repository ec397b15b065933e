using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// One name's conversation with the servers. This part decides whom to ask and when; the others take replies and run TCP.
/// It waits outside the resolver's lock and does all else inside, so one buffer serves every thread.
/// </summary>
/// <remarks>
/// A "line" is one slot's question to one server. Sets of lines are bit masks with two bits a server, and the
/// multicast group counts as the server after the last possible one.
/// </remarks>
internal sealed partial class Exchange
{
    // Set by the pool.
    internal Answer? Answer;
    internal int Wanted;
    internal int Missing;
    internal IRecordSink? Sink;
    internal Exchange? Next;
    internal Exchange? Leader;
    internal readonly AutoResetEvent LeaderDone = new(false);

    /// <summary>The best of what the answered slots say.</summary>
    internal Reason Outcome;

    private const int Group = ServerList.MaxServers;
    private const int GroupLines = Slots.Both << Group * 2;

    /// <summary>Times a set of slots, this gives their lines to every server and the group.</summary>
    private const int EveryServer = 0x155;

    // The low bits of the id tell the slots and the two sizes of query apart, even in a reply with no question.
    private const int IPv6Tag = 1;
    private const int EdnsTag = 2;

    private const int FirstPort = 1024;
    private const int PortTries = 4;

    // In milliseconds. Each retry waits twice as long as the last, plus up to a quarter at random.
    private const int FirstRetry = 250;
    private const int SoonestLaterRetry = 200;
    private const int HedgeMargin = 40;
    private const int LongestFirstRetry = 1000;
    private const int MulticastRetry = 300;
    private const int MulticastTries = 3;

    private readonly DnsSource _dns;
    private IDatagramLink? _link;
    private string? _spelling;
    private NameServer[]? _servers;
    private int _id;
    private int _questionAt;
    private int _questionBytes;

    /// <summary>The slots that have neither an answer nor a denial.</summary>
    private int _pending;

    // Lines awaited over UDP, lines that have gone out, and those that have gone out again.
    private int _udp;
    private int _asked;
    private int _repeated;

    private int _round;
    private int _interval;
    private long _sentAt;
    private long _nextRound;
    private long _limit;
    private int _repliesBefore;

    internal Exchange(DnsSource dns) => _dns = dns;

    /// <summary>Asks until every missing slot is settled, every server has failed, or the limit has come.</summary>
    /// <param name="limit">When to give up.</param>
    /// <param name="kept">A connection to use in place of UDP, and to leave open.</param>
    /// <param name="spelling">The caller's string, for the cache, if the question is exactly that.</param>
    internal Reason Run(long limit, StreamChannel? kept, string? spelling)
    {
        _limit = limit;
        _stream = kept;
        _spelling = spelling;
        _pending = Missing;
        _servers = null;
        _questionAt = _aliases = 0;
        _questionBytes = Answer!.QuestionBytes;
        _chainTtl = int.MaxValue;
        _failure = Reason.NameNotFound;
        _hasEnough = false;
        try
        {
            if ((kept == null || (Wanted & Request.Multicast) != 0) && !OpenLink())
            {
                return Outcome == Reason.None ? Reason.None : Reason.NoSocket;
            }

            bool readable = false;
            while (true)
            {
                int wait;
                lock (_dns)
                {
                    if (readable)
                    {
                        Receive();
                    }

                    wait = _pending == 0 ? 0 : Advance(_dns.Clock.Milliseconds);
                }

                if (wait == 0)
                {
                    return _pending == 0 || _hasEnough || Outcome == Reason.None ? Outcome : _failure;
                }

                if (_tcp != 0)
                {
                    RunStream(wait);
                    wait = 0;
                }

                readable = _link != null && _link.Wait(wait);
            }
        }
        finally
        {
            _link?.Close();
            if (_stream != kept)
            {
                _stream!.Close();
            }

            _link = null;
            _stream = null;
            _spelling = null;
        }
    }

    private bool OpenLink()
    {
        for (int i = 0; i < PortTries && _link == null; i++)
        {
            _link = _dns.Network.OpenDatagram(FirstPort + _dns.Random.Next() % (0x10000 - FirstPort));
        }

        return _link != null;
    }

    /// <summary>Does what is due. Returns how long to wait, or 0 when the exchange is over.</summary>
    private int Advance(long now)
    {
        if (_servers == null)
        {
            Begin(now);
            if (Missing != (Wanted & Slots.Both))
            {
                ConsiderEnough(Wanted & Slots.Both & ~Missing, Outcome, now);
            }
        }
        else if (now >= _limit)
        {
            TimeOut(now);
            return 0;
        }
        else if (now >= _nextRound && !_dns.FollowNetwork())
        {
            _failure = Reason.NetworkDown;
            return 0;
        }
        else if (_parked != 0 && (now >= _nextRound || (_udp | _tcp) == 0))
        {
            FollowChain(now);
        }
        else if (_servers != _dns.Servers.All)
        {
            Begin(now);
        }

        if (now >= _nextRound)
        {
            StartRound(now);
        }

        return (_udp | _tcp | _parked) == 0 ? 0 : (int)((_nextRound < _limit ? _nextRound : _limit) - now);
    }

    /// <summary>Opens a line from each pending slot to each server, under a new id.</summary>
    private void Begin(long now)
    {
        _servers = _dns.Servers.All;
        _repliesBefore = _dns.Servers.Replies;
        _id = _dns.Random.Next();
        int lines = _pending * EveryServer;
        _udp = lines & (1 << _servers.Length * 2) - 1;
        _tcp = _edns = _asked = _repeated = _parked = _round = 0;
        _nextRound = now;
        if (_stream != null)
        {
            _stream.Sent = 0;
            _stream.Limit = now + StreamTurn;
            if (_stream.IsKept)
            {
                _tcp = _udp;
                _udp = 0;
            }
        }

        if ((Wanted & Request.Multicast) != 0 && _questionAt == 0)
        {
            _udp |= lines & GroupLines;
        }
    }

    private void StartRound(long now)
    {
        int lines;
        if (_round++ == 0)
        {
            lines = ChooseFirst();
        }
        else
        {
            NoteMisses();

            // EDNS has had its turn, so TCP joins in.
            _tcp |= _udp & _edns;
            lines = _udp &= _round > MulticastTries ? ~GroupLines : ~0;
            _interval = _interval * 2 < SoonestLaterRetry ? SoonestLaterRetry : _interval * 2;
        }

        _interval = (lines & GroupLines) != 0 ? MulticastRetry : _interval;
        _nextRound = now + _interval + (_interval * (_dns.Random.Next() & 0xFF) >> 10);
        if (_hasEnough && _round == 1)
        {
            RetrySoon(now);
        }

        Send(lines, now);
    }

    /// <summary>Returns the lines of the first round, and sets the wait before the others join.</summary>
    private int ChooseFirst()
    {
        _interval = FirstRetry;

        // The link owns .local names, and a unicast server may answer for any name at all.
        if ((_udp & GroupLines) != 0)
        {
            return _udp & GroupLines;
        }

        int best = _dns.Servers.Best();
        if (best < 0)
        {
            return _udp;
        }

        int delay = _servers![best].RoundTrip * 2 + HedgeMargin;
        if (_servers.Length > 1 || delay > FirstRetry)
        {
            _interval = delay < LongestFirstRetry ? delay : LongestFirstRetry;
        }

        return _udp & Slots.Both << best * 2;
    }

    private void Send(int lines, long now)
    {
        _sentAt = now;
        _repeated |= lines & _asked;
        _asked |= lines;
        byte[] buffer = _dns.Buffer;
        for (int index = 0; lines >> index != 0; index++)
        {
            int line = 1 << index;
            if ((lines & _udp & line) == 0)
            {
                continue;
            }

            _dns.Queries++;
            bool toGroup = line >= 1 << Group * 2;
            bool edns = (_edns & line) != 0;
            int length = WriteQuery(0, index & IPv6Tag | (edns ? EdnsTag : 0), !toGroup);
            if (!_link!.Send(buffer, edns ? Message.AddEdns(buffer, length) : length, toGroup ? _dns.MulticastGroup : _servers![index >> 1].Peer))
            {
                _udp &= ~line;
                Fail(index >> 1, Reason.NetworkDown, now);
            }
        }
    }

    private int WriteQuery(int at, int tag, bool recursive)
    {
        int type = Request.TypeOf(Wanted, (tag & IPv6Tag) + 1);
        int end = Message.WriteQuery(_dns.Buffer, at, _id ^ tag, Answer!.Data, _questionAt, _questionBytes, type);
        _dns.Buffer[at + Message.FlagsAt] = recursive ? (byte)Message.RecursionDesired : (byte)0;
        return end;
    }

    /// <summary>Counts a failure against each server that was asked and has said nothing since, to anyone.</summary>
    private void NoteMisses()
    {
        for (int i = 0; i < _servers!.Length; i++)
        {
            if ((_udp & _asked & Slots.Both << i * 2) != 0 && _servers[i].LastReply - _repliesBefore <= 0 && !_hasEnough)
            {
                _servers[i].Failures++;
            }
        }
    }

    private void TimeOut(long now)
    {
        if (_hasEnough || (_udp & ~GroupLines | _tcp | _parked) == 0)
        {
            return;
        }

        NoteFailure(Reason.TimedOut);
        if (_dns.Servers.Replies == _repliesBefore && (_asked & ~GroupLines | _tcp) != 0)
        {
            _dns.Servers.NoteSilence(now, _round > 1);
            _dns.Network.Refresh();
        }
    }
}
