namespace NanoResolver;

/// <summary>What a reply says about its question.</summary>
internal enum ReplyKind
{
    /// <summary>It has records of the type asked for.</summary>
    Records,

    /// <summary>The name does not exist (NXDOMAIN).</summary>
    NoName,

    /// <summary>The name exists, and has no such record.</summary>
    NoData,

    /// <summary>A CNAME chain ends without records or a denial: ask about its last name.</summary>
    ChainEnds,

    /// <summary>It was truncated or cut: ask in a way that allows more.</summary>
    TooLarge,

    /// <summary>It is empty, from a server that claims neither authority nor recursion: another may know better.</summary>
    Lame,

    ServerFailure,
    Refused,
    Referral,
    AliasLoop,
    Unusable,
}
