using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// One name's conversation with the servers. This part decides whom to ask and when; the others take replies and run TCP.
/// It runs under the resolver's lock and lets go of it only to wait, so one buffer serves every thread.
/// </summary>
/// <remarks>
/// A "line" is one slot's question to one server. Sets of lines are bit masks with two bits a server, and the
/// multicast group counts as the server after the last possible one.
/// </remarks>
internal sealed partial class Exchange
{
    // Set by whoever takes it from the pool.
    internal Answer? Answer;
    internal int Key;
    internal int Wanted;
    internal IRecordSink? Sink;

    /// <summary>The slots that have neither an answer nor a denial.</summary>
    internal int Pending;

    /// <summary>The caller's string, for the cache, if the question is exactly that.</summary>
    internal string? Spelling;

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

    // In milliseconds. Each retry waits twice as long as the last, plus up to a quarter at random.
    private const int FirstRetry = 250;
    private const int SoonestLaterRetry = 200;
    private const int HedgeMargin = 40;
    private const int LongestFirstRetry = 1000;
    private const int MulticastRetry = 300;
    private const int MulticastTries = 3;

    private readonly DnsSource _dns;
    private IDatagramLink? _link;
    private NameServer[]? _servers;
    private int _id;
    private int _questionAt;
    private int _questionBytes;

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

    /// <summary>Waits until the leader has ended. Returns false if the deadline came first.</summary>
    internal bool AwaitLeader(long deadline)
    {
        for (bool woken = true; woken && Leader != null && _dns.Now < deadline;)
        {
            int wait = (int)(deadline - _dns.Now);
            Monitor.Exit(_dns);
            try
            {
                woken = LeaderDone.WaitOne(wait, false);
            }
            finally
            {
                _dns.Resume();
            }
        }

        return Leader == null;
    }

    /// <summary>Asks until every missing slot is settled, every server has failed, or the limit has come.</summary>
    internal Reason Run(long limit)
    {
        DnsSource dns = _dns;
        if ((Stream == null || (Wanted & Request.Multicast) != 0) && (_link = dns.OpenDatagram()) == null)
        {
            return Reason.NoSocket;
        }

        _limit = limit;
        _questionAt = _aliases = 0;
        _questionBytes = Key & DnsName.KeyLength;
        _chainTtl = int.MaxValue;
        _failure = Reason.NameNotFound;
        _hasEnough = false;
        Begin();
        if (Pending != (Wanted & Slots.Both))
        {
            ConsiderEnough(Slots.Both - Pending, Outcome);
        }

        for (; (_udp | _tcp | _parked) != 0; Advance())
        {
            int wait = (int)((_nextRound < _limit ? _nextRound : _limit) - dns.Now);
            if (_tcp != 0)
            {
                RunStream(wait);
                wait = 0;
            }

            bool readable;
            Monitor.Exit(dns);
            try
            {
                readable = _link != null && _link.Wait(wait);
            }
            finally
            {
                dns.Resume();
            }

            if (readable)
            {
                Receive();
            }

            if (Pending == 0)
            {
                return Outcome;
            }
        }

        return _hasEnough ? Outcome : _failure;
    }

    /// <summary>Closes the sockets, but for a kept connection, and lets go of all that is the caller's.</summary>
    internal void Close()
    {
        IDatagramLink? link = _link;
        StreamChannel? stream = Stream;
        _link = null;
        Stream = null;
        Spelling = null;
        Answer = null;
        Sink = null;
        Leader = null;
        link?.Close();
        if (stream != null && !stream.IsKept)
        {
            stream.Close();
        }
    }

    /// <summary>Does what is due. The exchange is over once no line is open.</summary>
    private void Advance()
    {
        bool isDue = _dns.Now >= _nextRound;
        if (_dns.Now >= _limit)
        {
            TimeOut();
        }
        else if (isDue && !_dns.FollowNetwork())
        {
            Stop(Reason.NetworkDown);
        }
        else if (_parked != 0 && (isDue && (_parked != Slots.IPv6 || _round > 2) || (_udp | _tcp) == 0))
        {
            // A waits one round for AAAA to end. AAAA waits three for A, since some servers make up an alias for AAAA alone.
            FollowChain();
        }
        else if (_servers != _dns.Servers.All)
        {
            Begin();
        }
        else if (isDue)
        {
            NoteMisses();

            // EDNS has had its turn, so TCP joins in.
            _tcp |= _udp & _edns;
            _udp &= ++_round > MulticastTries ? ~GroupLines : ~0;
            StartRound(_udp, _interval * 2 < SoonestLaterRetry ? SoonestLaterRetry : _interval * 2);
        }
    }

    private void Stop(Reason failure)
    {
        _failure = failure;
        _udp = _tcp = _parked = 0;
    }

    /// <summary>Opens a line from each pending slot to each server, under a new id, and asks those that go first.</summary>
    private void Begin()
    {
        ServerList list = _dns.Servers;
        NameServer[] servers = _servers = list.All;
        _repliesBefore = list.Replies;
        _id = _dns.Random.Next();
        _udp = Pending * EveryServer & (1 << servers.Length * 2) - 1;
        _tcp = _edns = _asked = _repeated = _parked = 0;
        _round = 1;
        if (Stream != null)
        {
            Stream.Sent = 0;
            Stream.Limit = _dns.Now + StreamTurn;
            if (Stream.IsKept)
            {
                _tcp = _udp;
                _udp = 0;
            }
        }

        int lines = _udp;
        int interval = FirstRetry;
        int best = list.Best();
        if ((Wanted & Request.Multicast) != 0 && _questionAt == 0)
        {
            // The link owns .local names, and a unicast server may answer for any name at all.
            _udp |= lines = Pending << Group * 2;
        }
        else if (best >= 0)
        {
            int delay = servers[best].Estimate * 2 + HedgeMargin;
            interval = delay > LongestFirstRetry ? LongestFirstRetry : servers.Length > 1 || delay > FirstRetry ? delay : FirstRetry;
            lines &= Slots.Both << best * 2;
        }

        StartRound(lines, _hasEnough ? OtherFamilyRetry : interval);
    }

    private void StartRound(int lines, int interval)
    {
        // The id is random, so it can serve for the jitter too.
        _interval = interval = (lines & GroupLines) != 0 ? MulticastRetry : interval;
        _nextRound = _dns.Now + (interval + (interval * (_id & 0xFF) >> 10));
        Send(lines);
    }

    private void Send(int lines)
    {
        _sentAt = _dns.Now;
        _repeated |= lines & _asked;
        _asked |= lines;
        for (int index = 0; lines >> index != 0; index++)
        {
            int line = 1 << index;
            if ((lines & _udp & line) == 0)
            {
                continue;
            }

            _dns.Queries++;
            int server = index >> 1;
            int length = (_edns & line) == 0
                ? WriteQuery(0, index & IPv6Tag, server)
                : Message.AddEdns(_dns.Buffer, WriteQuery(0, index & IPv6Tag | EdnsTag, server));
            if (!_link!.Send(_dns.Buffer, length, server == Group ? _dns.MulticastGroup : _servers![server].Peer))
            {
                _udp &= ~line;
                Fail(server, Reason.NetworkDown);
            }
        }
    }

    private int WriteQuery(int at, int tag, int server) => Message.WriteQuery(
        _dns.Buffer, at, _id ^ tag, server == Group ? 0 : Message.RecursionDesired, Answer!.Data, _questionAt, _questionBytes, TypeOf(tag));

    private int TypeOf(int tag) =>
        (tag & IPv6Tag) != 0 ? Message.TypeAaaa
        : Wanted >> Request.TypeShift != 0 ? Wanted >> Request.TypeShift
        : (Wanted & Request.Reverse) != 0 ? Message.TypePtr
        : Message.TypeA;

    /// <summary>Counts a failure against each server that was asked and has said nothing since, to anyone.</summary>
    private void NoteMisses()
    {
        for (int i = 0; i < _servers!.Length; i++)
        {
            if ((_udp & _asked & Slots.Both << i * 2) != 0 && _servers[i].LastReply - _repliesBefore <= 0 && !_hasEnough)
            {
                _servers[i].Misses++;
            }
        }
    }

    private void TimeOut()
    {
        if (!_hasEnough && (_udp & ~GroupLines | _tcp | _parked) != 0)
        {
            NoteFailure(Reason.TimedOut);
            if (_dns.Servers.Replies == _repliesBefore && (_asked & ~GroupLines | _tcp) != 0)
            {
                _dns.Servers.NoteSilence(_dns.Now, _round > 1);
                _dns.Network.Refresh();
            }
        }

        Stop(_failure);
    }
}
