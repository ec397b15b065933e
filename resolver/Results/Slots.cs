using System.Runtime.CompilerServices;

namespace NanoResolver;

/// <summary>
/// A look-up asks one question or two, and an <see cref="Answer"/> has a slot for each.
/// The values are bits, so a set of slots is their sum.
/// </summary>
[ExcludeType]
internal static class Slots
{
    /// <summary>The slot of A records, and of any type that is asked alone, such as PTR.</summary>
    internal const int IPv4 = 1;

    /// <summary>The slot of AAAA records.</summary>
    internal const int IPv6 = 2;

    internal const int Both = IPv4 | IPv6;
}
