namespace NanoResolver;

/// <summary>Holds what a change of the network may outdate.</summary>
internal interface INetworkChangeListener
{
    /// <summary>Called under the resolver's lock. It must not fail.</summary>
    void OnNetworkChange(ChangeOfNetwork change);
}
