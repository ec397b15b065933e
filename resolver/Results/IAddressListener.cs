namespace NanoResolver;

/// <summary>A caller that can start work on one family's addresses while the look-up goes on waiting for the other's (RFC 8305 section 3).</summary>
internal interface IAddressListener
{
    /// <summary>
    /// Called every few milliseconds once there are addresses worth trying, on the caller's thread and outside the resolver's lock.
    /// It must not wait. It may never be called; either way, the look-up ends with all the addresses in the caller's answer.
    /// </summary>
    /// <param name="soFar">Holds the addresses of the family that has come. Valid only during this call.</param>
    /// <returns>False to end the look-up now, as a success.</returns>
    bool WantsMore(Answer soFar);
}
