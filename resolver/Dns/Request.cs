using System.Runtime.CompilerServices;

namespace NanoResolver;

/// <summary>
/// What a look-up asks of DNS, as the bits of one number: the <see cref="Slots"/>, these flags, and for a raw
/// query the record type. A class would cost RAM and a struct garbage.
/// </summary>
[ExcludeType]
internal static class Request
{
    /// <summary>PTR in place of A.</summary>
    internal const int Reverse = 4;

    /// <summary>Multicast DNS is asked as well.</summary>
    internal const int Multicast = 8;

    /// <summary>The flags that set cache entries apart. The unicast servers' denial of a .local name says nothing about the link.</summary>
    internal const int KindFlags = Reverse | Multicast;

    /// <summary>The search list has another candidate after this one.</summary>
    internal const int HasNext = 16;

    internal const int TypeShift = 8;
}
