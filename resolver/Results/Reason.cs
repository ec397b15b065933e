namespace NanoResolver;

/// <summary>
/// Why a call failed, or <see cref="None"/>. <c>ToReturnCode</c> and <c>ToMessage</c> give its classic code and its text.
/// The hundreds of the number are the <see cref="ReturnCode"/>.
/// </summary>
public enum Reason
{
    /// <summary>The call succeeded.</summary>
    None = 0,

    /// <summary>HOST_NOT_FOUND. No such host is known.</summary>
    NameNotFound = 100,

    /// <summary>HOST_NOT_FOUND. Not in the hosts table, and there is no name server.</summary>
    NoServer = 101,

    /// <summary>HOST_NOT_FOUND. Not in the hosts table; .invalid and .onion are never sent to a server.</summary>
    ReservedName = 102,

    /// <summary>HOST_NOT_FOUND. The name is empty.</summary>
    EmptyName = 103,

    /// <summary>HOST_NOT_FOUND. The name is over 253 characters.</summary>
    NameTooLong = 104,

    /// <summary>HOST_NOT_FOUND. A label is over 63 characters.</summary>
    LabelTooLong = 105,

    /// <summary>HOST_NOT_FOUND. The name has an empty label.</summary>
    EmptyLabel = 106,

    /// <summary>HOST_NOT_FOUND. A name may hold only letters, digits, '-', '_' and dots.</summary>
    BadCharacter = 107,

    /// <summary>HOST_NOT_FOUND. The name is not ASCII: use its xn-- form.</summary>
    NonAsciiName = 108,

    /// <summary>HOST_NOT_FOUND. Not a valid address: IPv4 is four decimal numbers to 255, with no leading zeros.</summary>
    BadAddress = 109,

    /// <summary>HOST_NOT_FOUND. The address is not of the family asked for.</summary>
    WrongFamily = 110,

    /// <summary>HOST_NOT_FOUND. The device has no address of that family.</summary>
    FamilyNotConfigured = 111,

    /// <summary>HOST_NOT_FOUND. The flags ask for a numeric node or service.</summary>
    NotNumeric = 112,

    /// <summary>HOST_NOT_FOUND. Give a node, a service or both.</summary>
    NothingAsked = 113,

    /// <summary>HOST_NOT_FOUND. The scope names no interface.</summary>
    UnknownInterface = 114,

    /// <summary>HOST_NOT_FOUND. The hosts table has no more entries.</summary>
    EndOfTable = 115,

    /// <summary>TRY_AGAIN. No name server answered in time.</summary>
    TimedOut = 200,

    /// <summary>TRY_AGAIN. The name server failed (SERVFAIL).</summary>
    ServerFailure = 201,

    /// <summary>TRY_AGAIN. The network is down.</summary>
    NetworkDown = 202,

    /// <summary>TRY_AGAIN. No socket is free.</summary>
    NoSocket = 203,

    /// <summary>TRY_AGAIN. The resolver is not running.</summary>
    NotRunning = 204,

    /// <summary>TRY_AGAIN, or EAI_MEMORY from getaddrinfo. The heap is full; nothing was lost.</summary>
    OutOfMemory = 205,

    /// <summary>TRY_AGAIN. Nothing listens at the name server's address and port. Only a computer can tell.</summary>
    ServerUnreachable = 206,

    /// <summary>TRY_AGAIN. No address of the host accepted a connection.</summary>
    ConnectFailed = 210,

    /// <summary>TRY_AGAIN. The host did not answer in time.</summary>
    ConnectTimedOut = 211,

    /// <summary>NO_RECOVERY. The name server refused the query.</summary>
    Refused = 300,

    /// <summary>NO_RECOVERY. The name server's reply is unusable.</summary>
    BadReply = 301,

    /// <summary>NO_RECOVERY. The name server does not do recursion.</summary>
    Referral = 302,

    /// <summary>NO_RECOVERY. The answer needs TCP, and the connection failed.</summary>
    TcpFailed = 303,

    /// <summary>NO_RECOVERY. The name's aliases loop, or number over 16.</summary>
    AliasLoop = 304,

    /// <summary>NO_RECOVERY. No task buffer is free.</summary>
    NoTaskBuffer = 305,

    /// <summary>NO_RECOVERY. This thread is already in a look-up.</summary>
    Reentered = 306,

    /// <summary>NO_RECOVERY. The hosts table or the host aliases cannot be read.</summary>
    TableUnreadable = 307,

    /// <summary>NO_DATA. The name has no record of that type.</summary>
    NoData = 400,

    /// <summary>EINVAL. An argument is null or out of range.</summary>
    InvalidArgument = 500,

    /// <summary>EINVAL. The hostent data is null, disposed or in use.</summary>
    DataUnusable = 501,

    /// <summary>EINVAL. Unknown address family.</summary>
    BadFamily = 502,

    /// <summary>EINVAL. Unknown flag.</summary>
    BadFlags = 503,

    /// <summary>EINVAL. The socket type is unknown or contradicts the protocol.</summary>
    BadSocketType = 504,

    /// <summary>EINVAL. No such service or port for this socket type.</summary>
    UnknownService = 505,

    /// <summary>EINVAL. This is not a hosts file.</summary>
    NotAHostsFile = 506,

    /// <summary>EINVAL. Over the limit of 100,000 entries, 16 MB or 8 KB a line.</summary>
    LimitExceeded = 507,

    /// <summary>EINVAL. A name must not look like an address.</summary>
    NameIsAddress = 520,

    /// <summary>EINVAL. An address needs at least one name.</summary>
    MissingName = 521,

    /// <summary>EINVAL. A host alias is one label, with no dot.</summary>
    BadAlias = 522,

    /// <summary>EINVAL. A domain name is at most 255 printable ASCII characters.</summary>
    BadDomainName = 523,

    /// <summary>EACCES. The host aliases cannot be read.</summary>
    AliasesUnreadable = 600,

    /// <summary>EFAULT. The buffer is null or shorter than the length given.</summary>
    BadBuffer = 700,

    /// <summary>EIO. Flash cannot be read or written.</summary>
    FlashError = 800,

    /// <summary>EIO. The stored data is damaged.</summary>
    StoreDamaged = 801,

    /// <summary>EIO. The flash is no ICacheFlash, so it cannot hold a saved cache.</summary>
    NoCacheFile = 802,

    /// <summary>EUNKNOWN. The stored data is from a newer version.</summary>
    StoreTooNew = 900,

    /// <summary>ENOENT. There is no such entry.</summary>
    NoSuchEntry = 1000,

    /// <summary>ENOSPC. Flash is full; nothing was changed.</summary>
    FlashFull = 1100,

    /// <summary>ENOMEM. The getaddrinfo pool is empty: free a list.</summary>
    PoolExhausted = 1200,
}
