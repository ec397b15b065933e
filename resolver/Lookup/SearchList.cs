using System;

namespace NanoResolver;

/// <summary>Completes short names as resolv.conf does, and asks DNS about each candidate in turn.</summary>
internal sealed class SearchList
{
    /// <summary>In wire form.</summary>
    internal readonly byte[][] Domains;
    internal readonly int Dots;

    private readonly DnsSource _dns;

    internal SearchList(DnsSource dns, string[]? domains, int dots)
    {
        _dns = dns;
        Dots = dots;
        Domains = new byte[domains == null ? 0 : domains.Length][];
        byte[] name = new byte[DnsName.MaxBytes];
        for (int i = 0; i < Domains.Length; i++)
        {
            DnsName.Encode(domains![i], name, out int length);
            Domains[i] = Bytes.Slice(name, 0, length);
        }
    }

    /// <param name="name">The name, which <paramref name="answer"/> holds as its question.</param>
    /// <param name="dots">The dots in it.</param>
    /// <param name="answer">Receives the answer.</param>
    /// <param name="request">What to ask. Multicast applies to the name as given only (RFC 6762 section 21).</param>
    /// <param name="started">The start of the whole call.</param>
    /// <param name="deadline">The end of the whole call.</param>
    /// <param name="kept">A kept connection.</param>
    /// <param name="spelling">The caller's string, if the cache may answer it directly from now on.</param>
    internal Reason Find(string name, int dots, Answer answer, int request, long started, long deadline, StreamChannel? kept, string? spelling)
    {
        int last = Domains.Length;
        int asGiven = dots < Dots ? last : 0;
        Reason result = Reason.NameNotFound;
        for (int turn = 0; turn <= last; turn++)
        {
            if (turn > 0)
            {
                answer.Ask(name);
            }

            if (turn != asGiven && !Complete(answer, Domains[turn > asGiven ? turn - 1 : turn]))
            {
                continue;
            }

            int flags = (turn == asGiven ? request : request & ~Request.Multicast) | (turn < last ? Request.HasNext : 0);
            Reason reason = _dns.Find(answer, flags, started, deadline, kept, turn == 0 && asGiven == 0 ? spelling : null);
            if (reason == Reason.None)
            {
                return reason;
            }

            if (reason.IsAbsence())
            {
                result = result == Reason.NameNotFound ? reason : result;
                continue;
            }

            // Moving on after a failure could give a different host, unless this candidate is known not to exist.
            result = result.IsAbsence() ? reason : result;
            if (answer.Source != AnswerSource.Stale)
            {
                break;
            }

            deadline = 0;
        }

        return result;
    }

    /// <summary>Appends a domain to the question. Returns false if that gives no name that may be sent.</summary>
    private static bool Complete(Answer answer, byte[] domain)
    {
        int length = answer.NameBytes - 1 + domain.Length;
        if (length > DnsName.MaxBytes || SpecialNames.Classify(domain, 0, out _) > SpecialNames.Multicast)
        {
            return false;
        }

        Array.Copy(domain, 0, answer.Data, answer.NameBytes - 1, domain.Length);
        answer.NameBytes = length;
        return true;
    }
}
