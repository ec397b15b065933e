namespace NanoResolver;

/// <summary>What each <see cref="ReplyKind"/> means for a question.</summary>
internal static class ReplyKinds
{
    /// <summary>Tells whether the reply brings the question nearer to its answer, rather than being its server's failure.</summary>
    internal static bool IsUsable(this ReplyKind kind, bool overTcp) =>
        kind is ReplyKind.Records or ReplyKind.NoName or ReplyKind.NoData or ReplyKind.ChainEnds || kind == ReplyKind.TooLarge && !overTcp;

    /// <summary>Returns what to tell the caller if this reply is the last word.</summary>
    internal static Reason ToReason(this ReplyKind kind) => kind switch
    {
        ReplyKind.Records => Reason.None,
        ReplyKind.NoName => Reason.NameNotFound,
        ReplyKind.NoData or ReplyKind.Lame => Reason.NoData,
        ReplyKind.ServerFailure => Reason.ServerFailure,
        ReplyKind.Refused => Reason.Refused,
        ReplyKind.Referral => Reason.Referral,
        ReplyKind.AliasLoop => Reason.AliasLoop,
        _ => Reason.BadReply,
    };
}
