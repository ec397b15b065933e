namespace NanoResolver;

/// <summary>
/// What an edit does with its entries.
/// From <see cref="RemoveAddress"/> on there is one, which selects the stored entries that have its address or name.
/// </summary>
internal enum EditKind
{
    /// <summary>Those that the table lacks are added.</summary>
    Add,

    /// <summary>They become the table.</summary>
    Replace,

    RemoveAddress,
    RemoveName,

    /// <summary>The selected entries take a new address.</summary>
    Rename,

    /// <summary>The first takes the given names, and the others go.</summary>
    Change,

    /// <summary>As <see cref="Change"/>; if there are none, the given entry is added.</summary>
    Set,
}
