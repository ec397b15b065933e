namespace NanoResolver;

/// <summary>Watches the steps of look-ups, to show why one gave what it gave.</summary>
public interface ILookupObserver
{
    /// <summary>Takes one step, in order, on the thread that makes the look-up and outside the resolver's lock. It should not look names up.</summary>
    void OnStep(LookupStep lookupStep);
}
