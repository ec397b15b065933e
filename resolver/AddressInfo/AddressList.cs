using System;

namespace NanoResolver;

/// <summary>
/// Holds one result of getaddrinfo. The app owns this object and may reuse it; the entries are the pool's, on loan until
/// the list is freed. Since the loan is recorded here and not in an entry, freeing twice cannot harm another list.
/// </summary>
public sealed class AddressList : IDisposable
{
    internal AddressPool? Pool;
    internal string? CanonicalName;
    internal int Count;
    internal bool LeftOut;

    /// <summary>The first entry, or null if the list is empty.</summary>
    public AddressInfo? First => Pool?.Find(0, this);

    /// <summary>Whether addresses were left out for lack of room.</summary>
    public bool Truncated => LeftOut;

    /// <summary>freeaddrinfo. The list can be filled again afterwards.</summary>
    public void Dispose() => Pool?.Free(this);
}
