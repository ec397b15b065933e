using System;

namespace NanoResolver;

/// <summary>What the cache notes about an entry, beside its outcome. The low bits are left to <see cref="Answer.LeftOut"/>.</summary>
[Flags]
internal enum CacheMarks
{
    None = 0,

    /// <summary>It is the word of a server other than the preferred one.</summary>
    SecondHand = 0x10,

    /// <summary>The preferred server was silent, so the entry expires once that is back.</summary>
    Provisional = 0x20,

    /// <summary>The last refresh was cut short in favour of the stale answer, and could not go on by itself.</summary>
    RefreshUnfinished = 0x40,

    /// <summary>It comes from the copy that was saved before deep sleep.</summary>
    Restored = 0x80,
}
