using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>When a call that asks for both A and AAAA has enough, and what the two outcomes make together.</summary>
internal static class FamilyPairing
{
    /// <summary>How long the other family is awaited, beyond a round trip, once one has given enough. Some servers drop AAAA queries.</summary>
    internal const int OtherFamilyMilliseconds = 290;

    /// <summary>How long a caller that can take the other family later waits for it all the same (RFC 8305 section 3).</summary>
    internal const int ResolutionDelayMilliseconds = 50;

    /// <summary>
    /// Tells whether one family's outcome can stand alone: addresses that the device can reach, or NXDOMAIN for A.
    /// NXDOMAIN for AAAA cannot, since some servers say that of names which have A records.
    /// </summary>
    internal static bool IsEnough(Question question, NetworkState device)
    {
        if (question.State != QuestionState.Answered)
        {
            return false;
        }

        bool isDecisive = question.Type == Message.TypeAaaa ? question.Outcome == Reason.None : question.Outcome != Reason.NoData;
        return isDecisive && CanReach(question.Type, device);
    }

    /// <summary>Tells whether the device can use the addresses of this record type.</summary>
    internal static bool CanReach(int type, NetworkState device)
    {
        bool hasIPv6Alone = (device & (NetworkState.HasIPv4 | NetworkState.HasIPv6)) == NetworkState.HasIPv6;
        return type == Message.TypeAaaa ? (device & NetworkState.RoutableIPv6) != 0 : !hasIPv6Alone;
    }

    /// <summary>Once a responder has given one family, the servers have no say on the other.</summary>
    internal static void FollowLink(Question ipv4, Question ipv6)
    {
        if (ipv4.Witness == Witness.Link || ipv6.Witness == Witness.Link)
        {
            (ipv4.Witness == Witness.Link ? ipv6 : ipv4).LeaveToLink();
        }
    }

    /// <summary>Addresses outweigh everything, and a failure outweighs a denial that is not enough.</summary>
    internal static Reason Outcome(Question ipv4, Question ipv6, NetworkState device)
    {
        if (ipv4.HasRecords || ipv6.HasRecords)
        {
            return Reason.None;
        }

        return ipv6.State != QuestionState.Answered && IsEnough(ipv4, device) ? ipv4.Outcome : Reasons.Graver(ipv4.Outcome, ipv6.Outcome);
    }

    /// <summary>Adds the addresses of the answer's IPv6 half to it, under the names of the family that will be tried first.</summary>
    internal static void Join(Answer answer, NetworkState device)
    {
        Answer half = answer.IPv6Half!;
        if (half.IPv6Count == 0)
        {
            return;
        }

        bool hasIPv4 = answer.IPv4Count != 0;
        answer.JoinIPv6Half(!hasIPv4 || (device & NetworkState.RoutableIPv6) != 0);
        if (!hasIPv4 || answer.Source == AnswerSource.Cache || half.Source == AnswerSource.Stale)
        {
            answer.Source = half.Source;
        }
    }
}
