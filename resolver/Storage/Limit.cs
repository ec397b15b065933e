namespace NanoResolver;

/// <summary>The limits of a hosts file. They bind the table too, so that every export merges back.</summary>
internal enum Limit
{
    None,

    /// <summary><see cref="StoreFormat.MaxEntries"/>.</summary>
    Entries,

    /// <summary><see cref="StoreFormat.MaxLine"/>.</summary>
    LineBytes,

    /// <summary><see cref="StoreFormat.MaxTextBytes"/>, of the file that is merged.</summary>
    FileBytes,

    /// <summary><see cref="StoreFormat.MaxTextBytes"/>, of the table's export.</summary>
    TableBytes,
}
