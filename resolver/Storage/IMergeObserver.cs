namespace NanoResolver;

/// <summary>Follows a merge, on the merging thread. It may look names up, but not edit or list.</summary>
public interface IMergeObserver
{
    /// <summary>
    /// A line, counted from 1, is left out. All are reported before anything is stored.
    /// With <see cref="Reason.LimitExceeded"/> it is the line at which the whole file was refused.
    /// </summary>
    void Skipped(int line, Reason reason);

    /// <summary>The merge is this far. The number only grows, and is 100 on success.</summary>
    void Progress(int percent);
}
