namespace NanoResolver;

/// <summary>What a look-up has to fall back on if the servers are slow, from the least to the most.</summary>
internal enum Fallback
{
    Nothing,

    /// <summary>An expired answer whose last refresh was cut short, so this one gets the whole deadline.</summary>
    OverdueAnswer,

    /// <summary>An expired answer, which is better than a long wait.</summary>
    Ready,
}
