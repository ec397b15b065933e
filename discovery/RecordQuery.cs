using System;

namespace NanoResolver.Discovery;

/// <summary>Finds the records of one name and type, which is the type of the set that it fills.</summary>
internal static class RecordQuery
{
    private const int MaxAliases = 8;

    /// <summary>How many datagrams are read after the deadline. A device's socket queues 6.</summary>
    private const int MaxQueued = 16;

    /// <summary>Completes a short name as the forward calls do: only absence moves on to the next candidate.</summary>
    internal static Reason Search(HostFinder finder, byte[] name, int dots, RecordSet set, long deadline)
    {
        NameKind kind = SpecialNames.Classify(name, 0, out _);
        if (kind is NameKind.Loopback or NameKind.Reserved)
        {
            return kind == NameKind.Reserved ? Reason.ReservedName : AnswerLoopback(name, set);
        }

        byte[][] domains = finder.Dns.View.Domains;
        int last = dots < 0 ? 0 : domains.Length;
        int asGiven = dots < finder.Search.Dots ? last : 0;
        Reason result = Reason.NameNotFound;
        for (int turn = 0; turn <= last; turn++)
        {
            byte[]? candidate = turn == asGiven ? name : WireName.Join(name, domains[turn > asGiven ? turn - 1 : turn]);
            Reason reason = candidate == null ? Reason.NameNotFound
                : turn == asGiven && kind == NameKind.Multicast ? AskLinkFirst(finder, name, set, deadline)
                : AskServers(finder.Dns, candidate, set, deadline);
            if (!reason.IsAbsence())
            {
                return reason;
            }

            result = result == Reason.NameNotFound && (kind != NameKind.Multicast || reason != Reason.NoServer || !finder.Search.UsesMulticast) ? reason : result;
        }

        return result;
    }

    /// <summary>Asks the unicast servers, past the cache. A failure leaves the set empty.</summary>
    internal static Reason AskServers(DnsSource dns, byte[] name, RecordSet set, long deadline)
    {
        // Room for the question and the last name of a CNAME chain.
        Answer answer = new(0, name.Length + DnsName.MaxBytes);
        Array.Copy(name, answer.Data, name.Length);
        answer.Reset(name.Length);
        dns.CatchUp();
        Call call = dns.Begin(dns.Clock.Milliseconds, 0);
        call.Deadline = deadline;
        call.WantRecords((int)set.Type, set);
        Reason reason;
        try
        {
            reason = dns.Find(call, answer, false);
        }
        finally
        {
            call.End();
        }

        if (reason != Reason.None)
        {
            set.Clear();
            return reason;
        }

        set.Truncated |= (answer.LeftOut & Slots.Both) != 0;
        set.Owner = Bytes.Slice(answer.Data, answer.OfficialAt, DnsName.Length(answer.Data, answer.OfficialAt));
        set.Source = AnswerSource.Dns;
        return Reason.None;
    }

    /// <summary>RFC 6761 section 6.3: a loopback address for each family, and nothing else.</summary>
    private static Reason AnswerLoopback(byte[] name, RecordSet set)
    {
        if (set.Type != RecordType.A && set.Type != RecordType.Aaaa)
        {
            return Reason.NoData;
        }

        set.Add(Netdb.InetPton(set.Type == RecordType.A ? "127.0.0.1" : "::1")!, 0);
        set.Owner = name;
        set.Source = AnswerSource.Literal;
        return Reason.None;
    }

    /// <summary>The link owns .local names, so it has the first word, and at most half of the time.</summary>
    private static Reason AskLinkFirst(HostFinder finder, byte[] name, RecordSet set, long deadline)
    {
        DnsSource dns = finder.Dns;
        MulticastLink? link = MulticastLink.Open(finder, out Reason obstacle);
        if (link == null)
        {
            Reason alone = AskServers(dns, name, set, deadline);
            return alone == Reason.NoServer ? obstacle : alone;
        }

        try
        {
            long share = (deadline - dns.Clock.Milliseconds) / (MulticastLink.Tries * 2);
            for (int i = 0; i < MulticastLink.Tries && !IsSettled(set); i++)
            {
                long until = dns.Clock.Milliseconds + (share < MulticastLink.RetryMilliseconds ? share : MulticastLink.RetryMilliseconds);
                link.Send(name, set.Type);
                while (link.IsOpen && !IsSettled(set) && dns.Clock.Milliseconds < until)
                {
                    Collect(link, name, set, until);
                }
            }

            if (set.Count != 0 || set.Truncated)
            {
                return Reason.None;
            }

            Reason reason = AskServers(dns, name, set, deadline);
            for (int i = 0; i < MaxQueued && reason != Reason.None && !IsSettled(set); i++)
            {
                // A late reply may have come meanwhile, behind others.
                Collect(link, name, set, 0);
            }

            return set.Count != 0 || set.Truncated ? Reason.None : reason;
        }
        finally
        {
            link.Close();
        }
    }

    /// <summary>Many responders share a PTR set. Any other belongs to one, whose reply has all of it (RFC 6762 section 2).</summary>
    private static bool IsSettled(RecordSet set) => set.Type != RecordType.Ptr && (set.Count != 0 || set.Truncated);

    private static void Collect(MulticastLink link, byte[] name, RecordSet set, long until)
    {
        byte[]? question = link.Receive(until);
        if (question == null)
        {
            return;
        }

        if (link.QuestionType != set.Type || !WireName.AreEqual(question, name))
        {
            link.NoteIgnored();
            return;
        }

        int owner = link.QuestionAt;
        for (int aliases = 0; set.Type != RecordType.Cname && aliases < MaxAliases && link.NextRecord();)
        {
            if (link.Type == (int)RecordType.Cname && link.Ttl != 0 && link.NamesEqual(link.OwnerAt, owner))
            {
                owner = link.DataAt;
                aliases++;
                link.Rewind();
            }
        }

        for (link.Rewind(); link.NextRecord();)
        {
            if (link.Type != (int)set.Type || !link.NamesEqual(link.OwnerAt, owner))
            {
                continue;
            }

            // A TTL of 0 withdraws the record (RFC 6762 section 10.1).
            if (link.Ttl == 0)
            {
                set.Remove(RecordData.Read(link)!);
                continue;
            }

            set.Add(RecordData.Read(link)!, link.Ttl);
            set.Owner = link.NameAt(owner);
            set.Source = AnswerSource.Multicast;
        }

        link.AskForMorePointers();
    }
}
