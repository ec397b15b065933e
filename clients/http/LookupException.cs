using System;
using System.Net;

namespace NanoResolver.Http;

/// <summary>A request failed because its host, or its proxy, could not be looked up.</summary>
public sealed class LookupException : WebException
{
    internal LookupException(string host, Reason reason)
        : base("No IPv4 address for " + host + ". " + reason.ToMessage(), WebExceptionStatus.NameResolutionFailure) => Reason = reason;

    /// <summary>Why the look-up failed.</summary>
    public Reason Reason { get; }

    /// <summary>Finds the failed look-up inside what a request threw, which may wrap it twice. Null if the request failed for another cause.</summary>
    public static LookupException? Find(Exception? error)
    {
        while (error is not (null or LookupException))
        {
            error = error.InnerException;
        }

        return (LookupException?)error;
    }
}
