namespace NanoResolver;

/// <summary>Who gave a question its records or its denial.</summary>
internal enum Witness
{
    /// <summary>Nobody has, or it is nothing new: it came from the cache or from another thread, or has been stored.</summary>
    None,

    Link,
    FirstServer,
    LaterServer,
}
