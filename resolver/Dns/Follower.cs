using System.Threading;

namespace NanoResolver;

/// <summary>A call that waits for another thread's inquiry about the same name, so that one query serves both.</summary>
internal sealed class Follower
{
    internal readonly AutoResetEvent Signal = new(false);
    internal Follower? Next;

    /// <summary>Receives the leader's answer.</summary>
    internal Answer? Answer;

    /// <summary>The leader has ended. Unless it <see cref="HasResult"/>, the follower must ask for itself.</summary>
    internal bool IsReleased;

    internal bool HasResult;
    internal Reason Result;
    internal bool IsKnownAbsent;
}
