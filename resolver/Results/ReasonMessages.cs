namespace NanoResolver;

/// <summary>The sentence that explains each reason.</summary>
internal static class ReasonMessages
{
    internal static string Of(Reason reason)
    {
        // Literals stay in flash, where a table would hold RAM. A switch expression would take five more bytes for each.
        switch (reason)
        {
            case Reason.None: return "Success.";
            case Reason.NameNotFound: return "No such host is known.";
            case Reason.NoServer: return "Not in the hosts table, and no name server.";
            case Reason.ReservedName: return ".invalid and .onion are never sent to a server.";
            case Reason.EmptyName: return "The name is empty.";
            case Reason.NameTooLong: return "The name is over 253 characters.";
            case Reason.LabelTooLong: return "A label is over 63 characters.";
            case Reason.EmptyLabel: return "The name has an empty label.";
            case Reason.BadCharacter: return "Use only letters, digits, '-', '_' and dots.";
            case Reason.NonAsciiName: return "The name is not ASCII: use its xn-- form.";
            case Reason.BadAddress: return "Bad address. IPv4 is four decimal numbers to 255, no leading zeros.";
            case Reason.WrongFamily: return "The address is of another family.";
            case Reason.FamilyNotConfigured: return "The device lacks that address family.";
            case Reason.NotNumeric: return "The node or service must be numeric.";
            case Reason.NothingAsked: return "Give a node, a service or both.";
            case Reason.UnknownInterface: return "The scope names no interface.";
            case Reason.EndOfTable: return "No more entries.";
            case Reason.TimedOut: return "No name server answered in time. On a slow link, raise the timeout setting (TimeoutMilliseconds).";
            case Reason.ServerFailure: return "The name server failed (SERVFAIL).";
            case Reason.NetworkDown: return "The network is down.";
            case Reason.NoSocket: return "No socket is free.";
            case Reason.NotRunning: return "The resolver is not running.";
            case Reason.OutOfMemory: return "There is not enough memory. Free some, and try again.";
            case Reason.ServerUnreachable: return "Nothing listens at the name server's address and port.";
            case Reason.ConnectFailed: return "No address accepted a connection.";
            case Reason.ConnectTimedOut: return "The host did not answer in time.";
            case Reason.Refused: return "The name server refused the query.";
            case Reason.BadReply: return "The server's reply is unusable.";
            case Reason.Referral: return "The server does not do recursion.";
            case Reason.TcpFailed: return "The answer needs TCP, which failed.";
            case Reason.AliasLoop: return "The aliases loop, or number over 16.";
            case Reason.NoTaskBuffer: return "No task buffer is free. Use GetHostAddresses, which needs none, or call ReleaseTask on idle threads, or raise TaskBuffers.";
            case Reason.Reentered: return "This thread is already in a look-up.";
            case Reason.TableUnreadable: return "The hosts table or aliases cannot be read.";
            case Reason.NoData: return "The name has no record of that type.";
            case Reason.InvalidArgument: return "An argument is null or out of range.";
            case Reason.DataUnusable: return "The hostent data is null, disposed or in use.";
            case Reason.BadFamily: return "Unknown address family.";
            case Reason.BadFlags: return "Unknown flag.";
            case Reason.BadSocketType: return "Bad socket type or protocol.";
            case Reason.UnknownService: return "No such service for this socket type.";
            case Reason.NotAHostsFile: return "This is not a hosts file.";
            case Reason.LimitExceeded: return "Over the limit of 100,000 entries, 16 MB or 8 KB a line.";
            case Reason.NameIsAddress: return "A name must not look like an address.";
            case Reason.MissingName: return "An address needs a name.";
            case Reason.BadAlias: return "A host alias must have no dot.";
            case Reason.BadDomainName: return "Use at most 255 printable ASCII characters.";
            case Reason.AliasesUnreadable: return "The host aliases cannot be read.";
            case Reason.BadBuffer: return "The buffer is null or too short.";
            case Reason.FlashError: return "Flash cannot be read or written.";
            case Reason.StoreDamaged: return "The stored data is damaged.";
            case Reason.NoCacheFile: return "To hold a saved cache, the flash must implement ICacheFlash.";
            case Reason.StoreTooNew: return "The stored data is from a newer version.";
            case Reason.NoSuchEntry: return "There is no such entry.";
            case Reason.FlashFull: return "Flash is full; nothing was changed. 'hosts clear' (Hosts.Clear) needs no room.";
            case Reason.PoolExhausted: return "The getaddrinfo pool is empty. Dispose each AddressList, or raise AddressInfoEntries, or use GetHostAddresses, which needs no pool.";
            default: return "Unknown error.";
        }
    }
}
