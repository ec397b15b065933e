namespace NanoResolver;

/// <summary>What is known of whether a server is there. Any reply shows that it is, even a refusal.</summary>
internal enum ServerHealth
{
    /// <summary>It has not been heard, nor missed.</summary>
    Unknown,

    Alive,

    /// <summary>It was alive, and then left one name unanswered. That may be the name's fault.</summary>
    Suspect,

    /// <summary>It has left two names unanswered in a row, or the only one that it was asked.</summary>
    Dead,
}
