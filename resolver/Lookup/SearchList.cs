using System;

namespace NanoResolver;

/// <summary>Completes short names as resolv.conf does, and asks DNS about each candidate in turn.</summary>
internal sealed class SearchList
{
    /// <summary>A name with this many dots is tried as it is before the search domains.</summary>
    internal readonly int Dots;

    internal readonly bool UsesMulticast;

    private readonly DnsSource _dns;

    internal SearchList(DnsSource dns, ResolverOptions options)
    {
        _dns = dns;
        Dots = options.Dots;
        UsesMulticast = options.Multicast;
    }

    /// <summary>Asks about the name in the answer as it stands.</summary>
    internal Reason FindAsGiven(Call call, Answer answer, NameKind kind, bool followsFailure = false)
    {
        call.Trace?.Candidate(answer.Data);
        return _dns.Find(call, answer, kind == NameKind.Multicast && UsesMulticast, followsFailure);
    }

    /// <summary>Asks about the name in the answer with each search domain, and as it stands, until one exists.</summary>
    /// <param name="call">What is wanted.</param>
    /// <param name="answer">Holds the name, and receives the answer.</param>
    /// <param name="kind">The name's kind. The link is asked about the name as given only (RFC 6762 section 21).</param>
    /// <param name="dots">The dots in the name.</param>
    /// <param name="name">The name as text. It may be null if the answer has room for any other name beside it.</param>
    internal Reason Find(Call call, Answer answer, NameKind kind, int dots, string? name)
    {
        byte[][] domains = _dns.View.Domains;
        int last = _dns.View.IsFlat ? 0 : domains.Length;
        int asGiven = dots < Dots ? last : 0;
        int nameBytes = answer.NameBytes;
        Reason result = Reason.NameNotFound;
        for (int turn = 0; turn <= last; turn++)
        {
            if (turn > 0)
            {
                call.Spelling = null;
                Restore(answer, nameBytes, name);
            }

            if (turn != asGiven && !Complete(answer, domains[turn > asGiven ? turn - 1 : turn]))
            {
                continue;
            }

            call.HasNextCandidate = turn < last;
            Reason reason = FindAsGiven(call, answer, turn == asGiven ? kind : NameKind.Ordinary, !result.IsAbsence());
            if (reason == Reason.None)
            {
                return reason;
            }

            // Of several absences the first that says more than "not found" is kept, and the first failure outweighs them all.
            bool isFailure = !reason.IsAbsence();
            result = result == Reason.NameNotFound || isFailure && result.IsAbsence() ? reason : result;
            if (isFailure && !call.IsKnownAbsent)
            {
                // Moving on could give a different host.
                break;
            }
        }

        return result;
    }

    /// <summary>Makes the name as given the answer's only content again.</summary>
    private static void Restore(Answer answer, int nameBytes, string? name)
    {
        if (answer.QuestionBytes == 0)
        {
            answer.Ask(name);
        }

        answer.Data[nameBytes - 1] = 0;
        answer.Reset(nameBytes);
    }

    /// <summary>Appends a domain to the question. Returns false if the name would be too long.</summary>
    private static bool Complete(Answer answer, byte[] domain)
    {
        int length = answer.NameBytes - 1 + domain.Length;
        if (length > DnsName.MaxBytes)
        {
            return false;
        }

        Array.Copy(domain, 0, answer.Data, answer.NameBytes - 1, domain.Length);
        answer.NameBytes = length;
        return true;
    }
}
