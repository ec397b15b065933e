namespace NanoResolver;

/// <summary>What became of a message. Those that were ignored come first, from the farthest miss to the nearest.</summary>
internal enum Uptake
{
    TooShort,
    UnknownSender,
    WrongId,
    WrongQuestion,

    /// <summary>It is a reply to a query of ours.</summary>
    Taken,

    /// <summary>It is the start of a long reply over TCP, and the rest is needed.</summary>
    NeedsRest,

    /// <summary>It may take too long to read under the resolver's lock.</summary>
    Unread,
}
