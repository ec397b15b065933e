namespace NanoResolver;

/// <summary>What an <see cref="EntryEdit"/> does with the stored entries that have the given address or name.</summary>
internal enum EntryEditKind
{
    RemoveAddress,
    RemoveName,

    /// <summary>They take a new address.</summary>
    Rename,

    /// <summary>The first takes the given names, and the others go.</summary>
    Change,

    /// <summary>As <see cref="Change"/>; if there are none, the given entry is added.</summary>
    Set,
}
