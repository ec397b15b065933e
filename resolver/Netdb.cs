namespace NanoResolver;

/// <summary>The netdb calls that need no resolver: codes, their texts, and addresses as text.</summary>
public static class Netdb
{
    /// <summary>Returns the classic <c>h_errno</c> or <c>errno</c> value of a reason.</summary>
    public static ReturnCode ToReturnCode(this Reason reason) => Reasons.CodeOf(reason);

    /// <summary>Returns a sentence that explains a reason.</summary>
    public static string ToMessage(this Reason reason) => ReasonMessages.Of(reason);

    /// <summary>Returns the classic <c>EAI_</c> value of a reason from getaddrinfo or getnameinfo.</summary>
    public static AddrInfoCode ToAddrInfoCode(this Reason reason) => reason switch
    {
        Reason.None => AddrInfoCode.Success,
        Reason.BadFamily => AddrInfoCode.Family,
        Reason.BadFlags => AddrInfoCode.BadFlags,
        Reason.BadSocketType => AddrInfoCode.SocketType,
        Reason.UnknownService => AddrInfoCode.Service,
        Reason.PoolExhausted or Reason.OutOfMemory => AddrInfoCode.Memory,
        _ when reason.IsAbsence() => AddrInfoCode.NoName,
        _ when reason.IsTemporary() => AddrInfoCode.Again,
        _ => AddrInfoCode.Fail,
    };

    /// <summary>hstrerror: the text of a return code.</summary>
    public static string HStrError(ReturnCode code) => code switch
    {
        ReturnCode.TryAgain => "Temporary failure; try again.",
        ReturnCode.NoRecovery => "Permanent failure.",

        // The first reason of each other code is its general case.
        _ => ToMessage((Reason)((int)code * 100)),
    };

    /// <summary>gai_strerror: the text of a getaddrinfo code.</summary>
    public static string GaiStrError(AddrInfoCode code) => code switch
    {
        <= AddrInfoCode.Fail => HStrError((ReturnCode)code),
        AddrInfoCode.Family => ToMessage(Reason.BadFamily),
        AddrInfoCode.Memory => "The getaddrinfo pool or the heap is full: free a list, or some memory.",
        AddrInfoCode.BadFlags => ToMessage(Reason.BadFlags),
        AddrInfoCode.Service => ToMessage(Reason.UnknownService),
        AddrInfoCode.SocketType => ToMessage(Reason.BadSocketType),
        _ => ToMessage((Reason)(-1)),
    };

    /// <summary>inet_pton: returns the 4 or 16 bytes of an address, or null if the text is not strictly one.</summary>
    public static byte[]? InetPton(string? text) => text == null ? null : AddressText.Parse(text);

    /// <summary>inet_ntop: returns the text of an address (RFC 5952 for IPv6), or null if it is not 4 or 16 bytes.</summary>
    public static string? InetNtop(byte[]? address) =>
        AddressText.IsAddress(address) ? AddressText.Format(address!, 0, address!.Length) : null;
}
