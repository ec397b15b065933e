namespace NanoResolver;

/// <summary>How far a <see cref="Question"/> has come.</summary>
internal enum QuestionState
{
    /// <summary>Nobody has answered or denied yet.</summary>
    Asking,

    /// <summary>A server has answered or denied, but the link or an earlier server may still overrule it.</summary>
    Holding,

    /// <summary>It has records or a denial.</summary>
    Answered,

    /// <summary>Every server has failed, or time ran out.</summary>
    Failed,

    /// <summary>The other address family gave the caller enough.</summary>
    Abandoned,
}
