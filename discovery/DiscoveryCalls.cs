using System;
using NanoResolver.Platform;

namespace NanoResolver.Discovery;

/// <summary>Record queries and service discovery, as calls on a <see cref="Resolver"/>. Both are thread-safe and take no task buffer.</summary>
public static class DiscoveryCalls
{
    /// <summary>Finds a name's records of one type. CNAMEs are followed, the search list applies, and nothing is cached.</summary>
    /// <param name="resolver">Supplies the servers and options.</param>
    /// <param name="name">A name in zone-file form, so <c>\.</c> and <c>\DDD</c> are escapes. For PTR it may be an address.</param>
    /// <param name="type">What to ask for.</param>
    /// <param name="result">Receives the records. A failure leaves it empty.</param>
    /// <param name="milliseconds">The deadline of the whole call, or 0 for the resolver's.</param>
    public static Reason Query(this Resolver resolver, string? name, RecordType type, RecordSet result, int milliseconds = 0)
    {
        if (result == null)
        {
            return Reason.InvalidArgument;
        }

        Reason reason = Reason.OutOfMemory;
        try
        {
            result.Type = type;
            reason = Run(resolver, name, result, null, milliseconds);
        }
        catch (OutOfMemoryException)
        {
            // There may be no room even for the stack frame of Clear, so the fields are set below.
        }

        if (reason != Reason.None)
        {
            result.Held = 0;
            result.IsShort = false;
            result.Owner = null;
        }

        return reason;
    }

    /// <summary>
    /// Finds the instances of a service (DNS-SD, RFC 6763). With multicast it listens until the deadline, since no reply is known
    /// to be the last. It succeeds with what it has by then, which may be nothing; it fails only if it found nothing and could not ask.
    /// </summary>
    /// <param name="resolver">Supplies the servers and options.</param>
    /// <param name="service">
    /// A type such as <c>_mqtt._tcp</c>, which means .local and each search domain, or one with its domain, such as
    /// <c>_mqtt._tcp.example.com</c>. A subtype may precede it. Any other name gives <see cref="Reason.InvalidArgument"/>.
    /// </param>
    /// <param name="result">Receives the instances. A failure leaves it empty.</param>
    /// <param name="milliseconds">The deadline of the whole call, or 0 for the resolver's.</param>
    public static Reason Browse(this Resolver resolver, string? service, ServiceList result, int milliseconds = 0)
    {
        if (result == null)
        {
            return Reason.InvalidArgument;
        }

        Reason reason = Reason.OutOfMemory;
        try
        {
            reason = Run(resolver, service, null, result, milliseconds);
        }
        catch (OutOfMemoryException)
        {
            // As in Query.
        }

        if (reason != Reason.None)
        {
            result.Held = 0;
            result.IsShort = false;
        }

        return reason;
    }

    /// <summary>Runs a query for the records, or else a browse for the services. It leaves no socket open, and no result of a failure.</summary>
    private static Reason Run(Resolver resolver, string? name, RecordSet? records, ServiceList? services, int milliseconds)
    {
        StackRoom.Require(StackRoom.ForQuery);
        Errand? errand = null;
        Exception? fault = null;
        Reason reason = Reason.OutOfMemory;
        try
        {
            records?.Clear();
            services?.Clear();
            if (milliseconds < 0 || resolver.Finder.IsStopped)
            {
                return milliseconds < 0 ? Reason.InvalidArgument : Reason.NotRunning;
            }

            errand = new Errand(resolver.Finder, milliseconds);
            reason = records != null ? RecordQuery.Run(errand, name, records) : Browser.Run(errand, name, services!);
            errand.Trace?.Flush();
        }
        catch (Exception error)
        {
            // Not a finally block: nanoCLR loses its way in one that catches an exception of its own, as Close may.
            fault = error;
        }

        errand?.Survey?.Close();
        return fault == null ? reason : throw fault;
    }
}
