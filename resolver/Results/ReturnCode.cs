namespace NanoResolver;

/// <summary>The classic outcome of a call: the four <c>h_errno</c> values, then the <c>errno</c> values that the calls use.</summary>
public enum ReturnCode
{
    /// <summary>The call succeeded.</summary>
    Success = 0,

    /// <summary>HOST_NOT_FOUND: no source knows the name, or it is not a valid name.</summary>
    HostNotFound = 1,

    /// <summary>TRY_AGAIN: a later call may work.</summary>
    TryAgain = 2,

    /// <summary>NO_RECOVERY: asking again will not help.</summary>
    NoRecovery = 3,

    /// <summary>NO_DATA: the name exists and has no such record.</summary>
    NoData = 4,

    /// <summary>EINVAL.</summary>
    InvalidArgument = 5,

    /// <summary>EACCES.</summary>
    AccessDenied = 6,

    /// <summary>EFAULT.</summary>
    Fault = 7,

    /// <summary>EIO.</summary>
    IOError = 8,

    /// <summary>EUNKNOWN.</summary>
    Unknown = 9,

    /// <summary>ENOENT.</summary>
    NoEntry = 10,

    /// <summary>ENOSPC.</summary>
    NoSpace = 11,

    /// <summary>ENOMEM.</summary>
    NoMemory = 12,
}
