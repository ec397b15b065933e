namespace NanoResolver;

/// <summary>The netdb calls that need no resolver: codes, their texts, and addresses as text.</summary>
public static partial class Netdb
{
    /// <summary>Returns the classic <c>h_errno</c> or <c>errno</c> value of a reason.</summary>
    public static ReturnCode ToReturnCode(this Reason reason) => (ReturnCode)((int)reason / 100);

    /// <summary>Returns the classic <c>EAI_</c> value of a reason from getaddrinfo or getnameinfo.</summary>
    public static AddrInfoCode ToAddrInfoCode(this Reason reason) =>
        reason == Reason.None ? AddrInfoCode.Success
        : reason == Reason.BadFamily ? AddrInfoCode.Family
        : reason == Reason.BadFlags ? AddrInfoCode.BadFlags
        : reason == Reason.BadSocketType ? AddrInfoCode.SocketType
        : reason == Reason.UnknownService ? AddrInfoCode.Service
        : reason == Reason.PoolExhausted ? AddrInfoCode.Memory
        : reason.IsAbsence() ? AddrInfoCode.NoName
        : reason.ToReturnCode() == ReturnCode.TryAgain ? AddrInfoCode.Again
        : AddrInfoCode.Fail;

    /// <summary>hstrerror: the text of a return code.</summary>
    public static string HStrError(ReturnCode code) =>
        code == ReturnCode.TryAgain ? "Temporary failure; try again."
        : code == ReturnCode.NoRecovery ? "Permanent failure."

        // The first reason of each other code is its general case.
        : ToMessage((Reason)((int)code * 100));

    /// <summary>gai_strerror: the text of a getaddrinfo code.</summary>
    public static string GaiStrError(AddrInfoCode code) => code <= AddrInfoCode.Fail ? HStrError((ReturnCode)code) : ToMessage(
        code == AddrInfoCode.Family ? Reason.BadFamily
        : code == AddrInfoCode.Memory ? Reason.PoolExhausted
        : code == AddrInfoCode.BadFlags ? Reason.BadFlags
        : code == AddrInfoCode.Service ? Reason.UnknownService
        : code == AddrInfoCode.SocketType ? Reason.BadSocketType
        : (Reason)(-1));

    /// <summary>inet_pton: returns the 4 or 16 bytes of an address, or null if the text is not strictly one.</summary>
    public static byte[]? InetPton(string? text)
    {
        byte[] bytes = new byte[16];
        int length = text == null ? 0 : AddressText.Parse(text, bytes);
        return length == 0 ? null : Bytes.Slice(bytes, 0, length);
    }

    /// <summary>inet_ntop: returns the text of an address (RFC 5952 for IPv6), or null if it is not 4 or 16 bytes.</summary>
    public static string? InetNtop(byte[]? address) =>
        AddressText.IsAddress(address) ? AddressText.Format(address!, 0, address!.Length) : null;

    /// <summary>Tells whether a reason says that the thing asked for does not exist, rather than that asking failed.</summary>
    internal static bool IsAbsence(this Reason reason) => reason == Reason.NoData || reason.ToReturnCode() == ReturnCode.HostNotFound;
}
