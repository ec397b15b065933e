using System;
using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Discovery;

/// <summary>
/// One call's one-shot multicast DNS questions (RFC 6762 section 5.1), and the reader of their replies.
/// It has a buffer of its own, so that reading a long reply never holds the resolver's lock.
/// </summary>
internal sealed class MulticastLink : MessageReader
{
    /// <summary>How often a question is sent, against loss.</summary>
    internal const int Tries = 3;

    /// <summary>Longer than a responder may delay its reply (RFC 6762 section 6), with time for Wi-Fi to deliver both.</summary>
    internal const int RetryMilliseconds = 300;

    // The last question that the reply repeats: where its name is, and its type.
    internal int QuestionAt;
    internal RecordType QuestionType;

    /// <summary>A question has gone out, so silence means that nobody answers.</summary>
    internal bool HasSent;

    /// <summary>Responders fill an Ethernet frame.</summary>
    private const int FrameBytes = 1472;

    /// <summary>A reply of this length, up to 512, may have had no room for one more PTR record.</summary>
    private const int CrowdedBytes = Message.PlainBytes - (12 + 1 + DnsName.MaxLabel + 2);

    private const int MaxFollowUps = 32;
    private const int TypeAny = 255;

    /// <summary>The top bit of a class asks for a unicast reply or flushes caches (RFC 6762 sections 5.4 and 10.2).</summary>
    private const int ClassMask = 0x7FFF;

    private readonly DnsSource _dns;
    private readonly int _id;
    private IDatagramLink? _link;
    private int _firstRecord;
    private int _wholeRecords;
    private int _index;
    private int _followUps;

    private MulticastLink(DnsSource dns, IDatagramLink link)
        : base(new byte[FrameBytes])
    {
        _dns = dns;
        _link = link;
        _id = dns.Driver.NextId();
    }

    /// <summary>False once the socket has failed or is closed.</summary>
    internal bool IsOpen => _link != null;

    /// <summary>Opens a socket on a random port. Returns null if multicast is off or cannot be had.</summary>
    /// <param name="finder">Supplies the network.</param>
    /// <param name="obstacle">What to report if there is no unicast server to ask either.</param>
    internal static MulticastLink? Open(HostFinder finder, out Reason obstacle)
    {
        DnsSource dns = finder.Dns;
        obstacle = Reason.NoServer;
        if (!finder.Search.UsesMulticast)
        {
            return null;
        }

        lock (dns)
        {
            dns.CatchUp();
            if (!dns.View.CanSend(true))
            {
                obstacle = Reason.NetworkDown;
                return null;
            }
        }

        if (dns.Driver.OpenSocket(false) is IDatagramLink link)
        {
            return new MulticastLink(dns, link);
        }

        obstacle = Reason.NoSocket;
        return null;
    }

    /// <summary>Asks the group. This overwrites the last reply.</summary>
    internal void Send(byte[] name, RecordType type) => Send(Message.WriteQuery(Data, _id, 0, name, 0, name.Length, (int)type));

    /// <summary>Asks again if the last reply may have left PTR records out. This overwrites it.</summary>
    /// <remarks>
    /// Avahi follows each PTR record with the instance's own records, drops what exceeds 512 bytes without saying so, and refuses
    /// known answers in a one-shot query. But it answers the last question first, and puts a record that an earlier one asks for
    /// after that. So naming the known instances before the PTR question makes room for the others.
    /// </remarks>
    internal void AskForMorePointers()
    {
        if (QuestionType != RecordType.Ptr || Length <= CrowdedBytes || Length > Message.PlainBytes || _followUps == MaxFollowUps)
        {
            return;
        }

        byte[] service = NameAt(QuestionAt);
        ArrayList known = new();
        int bytes = Message.HeaderBytes + service.Length + 4;
        for (Rewind(); NextRecord();)
        {
            if (Type == (int)RecordType.Ptr && NamesEqual(OwnerAt, QuestionAt))
            {
                byte[] instance = NameAt(DataAt);
                if (WireName.IsLocal(instance) && (bytes += instance.Length + 4) <= FrameBytes)
                {
                    known.Add(instance);
                }
            }
        }

        // Unless it brought more than its question named, the same reply would come again.
        if (known.Count < Bytes.Read16(Data, Message.QuestionCountAt))
        {
            return;
        }

        int at = Message.HeaderBytes;
        Array.Clear(Data, 0, at);
        Bytes.Write16(Data, 0, _id);
        Bytes.Write16(Data, Message.QuestionCountAt, known.Count + 1);
        foreach (byte[] instance in known)
        {
            at = WriteQuestion(at, instance, TypeAny);
        }

        _followUps++;
        Send(WriteQuestion(at, service, (int)RecordType.Ptr));
    }

    /// <summary>
    /// Waits for one datagram. If it is a well-formed reply to this socket from a responder on the link, returns the name in
    /// its last question, which the caller must match against those that it asked. Else returns null.
    /// </summary>
    internal byte[]? Receive(long until)
    {
        long wait = until - _dns.Clock.Milliseconds;
        if (_link == null || !_link.Wait(wait < 0 ? 0 : (int)wait))
        {
            return null;
        }

        Length = _link.Receive(Data, out Peer? from);
        if (Length < 0)
        {
            Close();
        }
        else if (from != null)
        {
            // RFC 6762 sections 6 and 11: a responder speaks from the multicast port, and is on the link.
            if (from.Port == Driver.MulticastPort && _dns.View.Network.IsOnLink(from) && CheckQuestions() && CheckRecords())
            {
                Rewind();
                return NameAt(QuestionAt);
            }

            NoteIgnored();
        }

        return null;
    }

    internal void Rewind()
    {
        Position = _firstRecord;
        _index = 0;
    }

    /// <summary>Moves to the reply's next answer or additional record of the Internet class. Its data is well-formed.</summary>
    internal bool NextRecord()
    {
        int answers = Bytes.Read16(Data, Message.AnswerCountAt);
        while (_index < _wholeRecords)
        {
            Next(0);
            bool isAuthority = _index >= answers && _index < answers + Bytes.Read16(Data, Message.AuthorityCountAt);
            _index++;
            if (!isAuthority && (Class & ClassMask) == Message.ClassInternet)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns a copy of a name that has been checked.</summary>
    internal byte[] NameAt(int at)
    {
        SkipName(at);
        byte[] name = new byte[NameLength];
        CopyName(at, name, 0);
        return name;
    }

    internal void NoteIgnored()
    {
        lock (_dns)
        {
            _dns.Driver.IgnoredReplies++;
        }
    }

    internal void Close()
    {
        _link?.Close();
        _link = null;
    }

    private int WriteQuestion(int at, byte[] name, int type)
    {
        Array.Copy(name, 0, Data, at, name.Length);
        at += name.Length;
        Bytes.Write16(Data, at, type);
        Bytes.Write16(Data, at + 2, Message.ClassInternet);
        return at + 4;
    }

    private void Send(int length)
    {
        Peer group;
        lock (_dns)
        {
            _dns.Driver.Queries++;
            group = _dns.Driver.Group;
        }

        if (_link != null && _link.Send(Data, length, group))
        {
            HasSent = true;
        }
        else if (!HasSent)
        {
            Close();
        }
    }

    private bool CheckQuestions()
    {
        if (Length < Message.HeaderBytes
            || Bytes.Read16(Data, 0) != _id
            || (Data[Message.FlagsAt] & Message.KindMask) != Message.StandardReply
            || (Data[Message.CodeAt] & Message.CodeMask) != Message.NoError)
        {
            return false;
        }

        int count = Bytes.Read16(Data, Message.QuestionCountAt);
        if (count == 0 || count > 1 && _followUps == 0)
        {
            return false;
        }

        for (_firstRecord = Message.HeaderBytes; count > 0; count--)
        {
            int at = SkipName(QuestionAt = _firstRecord);
            if (at < 0 || (_firstRecord = at + 4) > Length || (Bytes.Read16(Data, at + 2) & ClassMask) != Message.ClassInternet)
            {
                return false;
            }

            QuestionType = (RecordType)Bytes.Read16(Data, at);
        }

        return true;
    }

    /// <summary>One malformed record spoils the reply. One that was cut short does not: the rest can be asked for.</summary>
    private bool CheckRecords()
    {
        int count = Bytes.Read16(Data, Message.AnswerCountAt) + Bytes.Read16(Data, Message.AuthorityCountAt) + Bytes.Read16(Data, Message.AdditionalCountAt);
        Position = _firstRecord;
        for (_wholeRecords = 0; _wholeRecords < count; _wholeRecords++)
        {
            int status = Next(0);
            if (status != 0)
            {
                return status == Cut;
            }

            if ((Class & ClassMask) == Message.ClassInternet && RecordData.Measure(this) < 0)
            {
                return false;
            }
        }

        return true;
    }
}
