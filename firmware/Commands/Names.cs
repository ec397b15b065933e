namespace NanoResolver.Firmware;

/// <summary>The names that scripts see. On nanoFramework, <c>Enum.ToString</c> gives a number.</summary>
internal static class Names
{
    /// <summary>The classic code of a failure: an <c>EAI_</c> one for getaddrinfo and its kin.</summary>
    internal static string ErrorOf(Reason reason, bool addrInfo) => addrInfo ? Of(reason.ToAddrInfoCode()) : Of(reason.ToReturnCode());

    internal static string Of(ReturnCode code) => code switch
    {
        ReturnCode.HostNotFound => "HOST_NOT_FOUND",
        ReturnCode.TryAgain => "TRY_AGAIN",
        ReturnCode.NoRecovery => "NO_RECOVERY",
        ReturnCode.NoData => "NO_DATA",
        ReturnCode.InvalidArgument => "EINVAL",
        ReturnCode.AccessDenied => "EACCES",
        ReturnCode.Fault => "EFAULT",
        ReturnCode.IOError => "EIO",
        ReturnCode.NoEntry => "ENOENT",
        ReturnCode.NoSpace => "ENOSPC",
        ReturnCode.NoMemory => "ENOMEM",
        _ => "EUNKNOWN",
    };

    internal static string Of(AddrInfoCode code) => code switch
    {
        AddrInfoCode.NoName => "EAI_NONAME",
        AddrInfoCode.Again => "EAI_AGAIN",
        AddrInfoCode.Family => "EAI_FAMILY",
        AddrInfoCode.Memory => "EAI_MEMORY",
        AddrInfoCode.BadFlags => "EAI_BADFLAGS",
        AddrInfoCode.Service => "EAI_SERVICE",
        AddrInfoCode.SocketType => "EAI_SOCKTYPE",
        _ => "EAI_FAIL",
    };

    internal static string Of(AnswerSource source) => source switch
    {
        AnswerSource.Literal => "literal",
        AnswerSource.Dns => "dns",
        AnswerSource.Cache => "cache",
        AnswerSource.Stale => "stale",
        AnswerSource.Hosts => "hosts",
        _ => "mdns",
    };

    internal static string Of(LookupEvent kind) => kind switch
    {
        LookupEvent.Alias => "alias",
        LookupEvent.Candidate => "candidate",
        LookupEvent.Cache => "cache",
        LookupEvent.Send => "send",
        LookupEvent.Reply => "reply",
        LookupEvent.Ignored => "ignored",
        LookupEvent.Timeout => "timeout",
        LookupEvent.Unreachable => "unreachable",
        LookupEvent.Stale => "stale",
        LookupEvent.Hosts => "hosts",
        _ => ((int)kind).ToString(),
    };

    internal static string Of(SocketKind kind) => kind switch
    {
        SocketKind.Stream => "stream",
        SocketKind.Datagram => "dgram",
        _ => "raw",
    };

    internal static string Of(ServerPreference preference) => preference == ServerPreference.Fastest ? "fastest" : "first";

    internal static string Of(Reason reason) => reason switch
    {
        Reason.None => nameof(Reason.None),
        Reason.NameNotFound => nameof(Reason.NameNotFound),
        Reason.NoServer => nameof(Reason.NoServer),
        Reason.ReservedName => nameof(Reason.ReservedName),
        Reason.EmptyName => nameof(Reason.EmptyName),
        Reason.NameTooLong => nameof(Reason.NameTooLong),
        Reason.LabelTooLong => nameof(Reason.LabelTooLong),
        Reason.EmptyLabel => nameof(Reason.EmptyLabel),
        Reason.BadCharacter => nameof(Reason.BadCharacter),
        Reason.NonAsciiName => nameof(Reason.NonAsciiName),
        Reason.BadAddress => nameof(Reason.BadAddress),
        Reason.WrongFamily => nameof(Reason.WrongFamily),
        Reason.FamilyNotConfigured => nameof(Reason.FamilyNotConfigured),
        Reason.NotNumeric => nameof(Reason.NotNumeric),
        Reason.NothingAsked => nameof(Reason.NothingAsked),
        Reason.UnknownInterface => nameof(Reason.UnknownInterface),
        Reason.EndOfTable => nameof(Reason.EndOfTable),
        Reason.TimedOut => nameof(Reason.TimedOut),
        Reason.ServerFailure => nameof(Reason.ServerFailure),
        Reason.NetworkDown => nameof(Reason.NetworkDown),
        Reason.NoSocket => nameof(Reason.NoSocket),
        Reason.NotRunning => nameof(Reason.NotRunning),
        Reason.OutOfMemory => nameof(Reason.OutOfMemory),
        Reason.ServerUnreachable => nameof(Reason.ServerUnreachable),
        Reason.ConnectFailed => nameof(Reason.ConnectFailed),
        Reason.ConnectTimedOut => nameof(Reason.ConnectTimedOut),
        Reason.Refused => nameof(Reason.Refused),
        Reason.BadReply => nameof(Reason.BadReply),
        Reason.Referral => nameof(Reason.Referral),
        Reason.TcpFailed => nameof(Reason.TcpFailed),
        Reason.AliasLoop => nameof(Reason.AliasLoop),
        Reason.NoTaskBuffer => nameof(Reason.NoTaskBuffer),
        Reason.Reentered => nameof(Reason.Reentered),
        Reason.TableUnreadable => nameof(Reason.TableUnreadable),
        Reason.NoData => nameof(Reason.NoData),
        Reason.InvalidArgument => nameof(Reason.InvalidArgument),
        Reason.DataUnusable => nameof(Reason.DataUnusable),
        Reason.BadFamily => nameof(Reason.BadFamily),
        Reason.BadFlags => nameof(Reason.BadFlags),
        Reason.BadSocketType => nameof(Reason.BadSocketType),
        Reason.UnknownService => nameof(Reason.UnknownService),
        Reason.NotAHostsFile => nameof(Reason.NotAHostsFile),
        Reason.LimitExceeded => nameof(Reason.LimitExceeded),
        Reason.NameIsAddress => nameof(Reason.NameIsAddress),
        Reason.MissingName => nameof(Reason.MissingName),
        Reason.BadAlias => nameof(Reason.BadAlias),
        Reason.BadDomainName => nameof(Reason.BadDomainName),
        Reason.AliasesUnreadable => nameof(Reason.AliasesUnreadable),
        Reason.BadBuffer => nameof(Reason.BadBuffer),
        Reason.FlashError => nameof(Reason.FlashError),
        Reason.StoreDamaged => nameof(Reason.StoreDamaged),
        Reason.NoCacheFile => nameof(Reason.NoCacheFile),
        Reason.StoreTooNew => nameof(Reason.StoreTooNew),
        Reason.NoSuchEntry => nameof(Reason.NoSuchEntry),
        Reason.FlashFull => nameof(Reason.FlashFull),
        Reason.PoolExhausted => nameof(Reason.PoolExhausted),
        _ => ((int)reason).ToString(),
    };
}
