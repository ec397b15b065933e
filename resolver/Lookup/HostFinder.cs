using System;

namespace NanoResolver;

/// <summary>The order of the sources: literal, alias, cache and DNS, hosts table. Every call comes through here.</summary>
internal sealed class HostFinder
{
    internal readonly DnsSource Dns;
    internal readonly SearchList Search;
    internal readonly Store Store;

    private readonly bool _hostsFirst;

    internal HostFinder(ResolverOptions options, DnsSource dns, Store store)
    {
        Dns = dns;
        Store = store;
        Search = new SearchList(dns, options);
        _hostsFirst = options.HostsFirst;
    }

    internal bool IsStopped => Dns.IsStopped;

    /// <summary>Finds a name's addresses.</summary>
    /// <param name="name">A name or an address literal.</param>
    /// <param name="slots">The <see cref="Slots"/> wanted.</param>
    /// <param name="timeout">The time for the whole call, or 0 for the resolver's.</param>
    /// <param name="answer">Receives the answer.</param>
    /// <param name="data">The table and the connection that the caller keeps open.</param>
    /// <param name="listener">Is shown one family's addresses while the other is awaited.</param>
    internal Reason FindName(string? name, int slots, int timeout, Answer answer, HostEntryData? data, IAddressListener? listener = null)
    {
        if (name == null)
        {
            return Reason.EmptyName;
        }

        try
        {
            long now = Dns.Clock.Milliseconds;
            if (Dns.FindSpelled(name, slots, answer, now))
            {
                return Reason.None;
            }

            Reason reason = answer.Ask(name);
            if (MayBeAddress(reason, answer) && AddressText.LooksNumeric(name))
            {
                return LocalAnswers.Literal(name, slots, answer);
            }

            if (reason != Reason.None)
            {
                return reason;
            }

            Call call = Dns.Begin(now, timeout);
            call.WantAddresses(slots);
            call.KeptStreams = data?.Streams;
            call.Listener = listener;
            return RunForName(call, name, answer, data?.Cursor);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Finds the names of an address of 4 or 16 bytes.</summary>
    internal Reason FindAddress(byte[]? address, Answer answer, HostEntryData? data)
    {
        if (!AddressText.IsAddress(address))
        {
            return Reason.BadAddress;
        }

        try
        {
            Dns.CatchUp();
            Call call = Dns.Begin(Dns.Clock.Milliseconds, 0);
            call.WantRecords(Message.TypePtr, null);
            call.KeptStreams = data?.Streams;
            return RunForAddress(call, address!, answer, data?.Cursor);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Only an invalid name, or one that starts with a digit, can be an address.</summary>
    private static bool MayBeAddress(Reason nameFault, Answer answer) => nameFault == Reason.None ? answer.Data[1] <= '9' : nameFault != Reason.EmptyName;

    /// <summary>The table is the fallback, so when both fail the DNS reason says more, unless all it says is that the name is unknown.</summary>
    private static Reason Choose(Reason dns, Reason table)
    {
        if (table == Reason.None)
        {
            return table;
        }

        if (table == Reason.NameNotFound || !dns.IsAbsence())
        {
            return dns;
        }

        return table is Reason.NoData or Reason.OutOfMemory ? table : Reason.TableUnreadable;
    }

    /// <summary>When the table comes first, a full heap must not let DNS speak in its place.</summary>
    private static bool EndsSearch(Reason table) => table is Reason.None or Reason.OutOfMemory;

    /// <summary>Finds the addresses of the name that the answer asks, and ends the call.</summary>
    internal Reason RunForName(Call call, string name, Answer answer, HostsCursor? cursor)
    {
        try
        {
            return FindValidName(call, name, answer, cursor);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
        finally
        {
            call.End();
        }
    }

    private Reason FindValidName(Call call, string name, Answer answer, HostsCursor? cursor)
    {
        NameKind kind = SpecialNames.Classify(answer.Data, 0, out int dots);
        bool isComplete = answer.NameBytes == name.Length + 1;
        if (dots == 0 && !isComplete && kind != NameKind.Loopback)
        {
            Reason reason = Store.FindAlias(answer, out string? fullName);
            if (reason != Reason.None)
            {
                return reason;
            }

            if (fullName != null)
            {
                call.Trace?.Alias(name, fullName);
                name = fullName;
                isComplete = true;
                answer.Ask(name);
                kind = SpecialNames.Classify(answer.Data, 0, out _);
            }
        }

        if (kind == NameKind.Loopback)
        {
            return LocalAnswers.Own(call.Slots, true, answer);
        }

        if (_hostsFirst || Dns.View.IsFlat)
        {
            Reason table = FindInTable(call, name, answer, cursor);
            return EndsSearch(table) ? table : Choose(FindInDns(call, name, kind, isComplete, dots, answer), table);
        }

        if (Dns.IsInOutage(call.Started))
        {
            call.IsInTable = Store.FindName(answer, call.Slots, cursor) == Reason.None;
            answer.Ask(name);
        }

        // The cache may answer this string directly only if no edit of the aliases or change of the search domains can come between.
        call.Spelling = dots != 0 && (isComplete || dots >= Search.Dots) ? name : null;
        Reason dns = FindInDns(call, name, kind, isComplete, dots, answer);
        if (dns == Reason.None)
        {
            return dns;
        }

        answer.Ask(name);
        return Choose(dns, FindInTable(call, name, answer, cursor));
    }

    private Reason FindInDns(Call call, string name, NameKind kind, bool isComplete, int dots, Answer answer)
    {
        if (kind == NameKind.Reserved)
        {
            return Reason.ReservedName;
        }

        return isComplete || Dns.View.Domains.Length == 0 ? Search.FindAsGiven(call, answer, kind) : Search.Find(call, answer, kind, dots, name);
    }

    /// <summary>The answer holds the name as its question, and still does after a failure.</summary>
    private Reason FindInTable(Call call, string name, Answer answer, HostsCursor? cursor)
    {
        answer.Source = AnswerSource.Hosts;
        Reason reason = Store.FindName(answer, call.Slots, cursor);
        call.Trace?.Hosts(name, reason);
        return reason;
    }

    private Reason RunForAddress(Call call, byte[] address, Answer answer, HostsCursor? cursor)
    {
        Reason reason;
        try
        {
            reason = FindNamesOf(call, address, answer, cursor);
        }
        catch (OutOfMemoryException)
        {
            reason = Reason.OutOfMemory;
        }
        finally
        {
            call.End();
        }

        if (reason == Reason.None)
        {
            answer.AddAddress(address.Length == 4 ? Slots.IPv4 : Slots.IPv6, address, 0, 0);
        }

        return reason;
    }

    private Reason FindNamesOf(Call call, byte[] address, Answer answer, HostsCursor? cursor)
    {
        // No server knows this device's loopback names (RFC 6303).
        if (LocalAnswers.IsLoopback(address))
        {
            Reason table = FindInTable(call, address, answer, cursor);
            return EndsSearch(table) ? table : LocalAnswers.LoopbackName(answer);
        }

        if (_hostsFirst)
        {
            Reason table = FindInTable(call, address, answer, cursor);
            return EndsSearch(table) ? table : Choose(FindInDns(call, address, answer), table);
        }

        call.IsInTable = Dns.IsInOutage(call.Started) && Store.FindAddress(address, answer, cursor) == Reason.None;
        Reason dns = FindInDns(call, address, answer);
        return dns == Reason.None ? dns : Choose(dns, FindInTable(call, address, answer, cursor));
    }

    private Reason FindInDns(Call call, byte[] address, Answer answer)
    {
        ReverseName.Ask(address, answer);
        Reason reason = Search.FindAsGiven(call, answer, NameKind.Ordinary);
        if (reason == Reason.None)
        {
            // The question is no name of the host.
            answer.DropQuestion();
        }

        return reason;
    }

    private Reason FindInTable(Call call, byte[] address, Answer answer, HostsCursor? cursor)
    {
        Reason reason = Store.FindAddress(address, answer, cursor);
        call.Trace?.Hosts(address, reason);
        return reason;
    }
}
