namespace NanoResolver;

/// <summary>What happens to the entries that have the target's address, or name.</summary>
internal enum EditKind
{
    RemoveAddress,
    RemoveName,

    /// <summary>They take the replacement's address.</summary>
    Rename,

    /// <summary>The first takes the replacement's names, and the others go.</summary>
    Change,

    /// <summary>As <see cref="Change"/>; if there are none, the replacement is added.</summary>
    Set,
}
