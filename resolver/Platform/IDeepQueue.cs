namespace NanoResolver.Platform;

/// <summary>An <see cref="IDatagramLink"/> that keeps more unread datagrams than the 6 of a device's socket.</summary>
internal interface IDeepQueue
{
    /// <summary>How many datagrams it is sure to keep.</summary>
    int Depth { get; }
}
