namespace NanoResolver.Platform;

/// <summary>A monotonic clock. Setting the date must not move it.</summary>
public interface IClock
{
    /// <summary>Milliseconds since some fixed moment. Never negative, never decreasing.</summary>
    long Milliseconds { get; }
}
