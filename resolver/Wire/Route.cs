namespace NanoResolver;

/// <summary>How a message came.</summary>
internal enum Route
{
    Datagram,

    /// <summary>From a multicast DNS responder on the link.</summary>
    Link,

    Stream,

    /// <summary>Over TCP, and only its start has been read so far.</summary>
    StreamStart,
}
