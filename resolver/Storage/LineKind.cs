namespace NanoResolver;

/// <summary>What a line of a hosts file holds.</summary>
internal enum LineKind
{
    /// <summary>Nothing, a comment, or a blocklist's filler.</summary>
    Blank,

    Entry,

    /// <summary>An entry with a mistake in it.</summary>
    Mistake,

    /// <summary>It begins with nothing like an address.</summary>
    Prose,

    /// <summary>It begins as HTML, XML, JSON, rich text or binary data does.</summary>
    Markup,
}
