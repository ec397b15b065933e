using System;

namespace NanoResolver;

/// <summary>The order of the sources: literal, alias, cache and DNS, hosts table. Every call comes through here.</summary>
internal sealed class HostFinder
{
    internal readonly DnsSource Dns;
    internal readonly SearchList Search;
    internal readonly Store Store;
    internal readonly bool UsesMulticast;
    internal bool IsStopped;

    private readonly bool _hostsFirst;

    internal HostFinder(ResolverOptions options, DnsSource dns, Store store)
    {
        Dns = dns;
        Store = store;
        UsesMulticast = options.Multicast;
        Search = new SearchList(dns, options.Search, options.Dots);
        _hostsFirst = options.HostsFirst;
    }

    internal Reason FindName(string? name, int slots, int timeout, Answer answer, HostEntryData? data, IAddressListener? listener = null)
    {
        if (name == null)
        {
            return Reason.EmptyName;
        }

        // This engine never has part of an answer to offer.
        _ = listener;
        long now = Dns.Clock.Milliseconds;
        if (Dns.FindSpelled(name, slots, answer, now))
        {
            return Reason.None;
        }

        // Only an invalid name, or one that starts with a digit, can be an address.
        Reason reason = answer.Ask(name);
        if ((reason == Reason.None ? answer.Data[1] <= '9' : reason != Reason.EmptyName) && AddressText.LooksNumeric(name))
        {
            return LocalAnswers.Literal(name, slots, answer);
        }

        if (reason != Reason.None)
        {
            return reason;
        }

        int kind = SpecialNames.Classify(answer.Data, 0, out int dots);

        // The cache may skip these steps for a spelling only if no edit of the aliases or the table can change them.
        string? spelling = dots == 0 || _hostsFirst ? null : name;

        // From here, -1 dots mean that nothing can complete the name.
        dots = dots != 0 && Search.Domains.Length == 0 || answer.NameBytes == name.Length + 1 ? -1 : dots;
        if (dots == 0 && kind != SpecialNames.Loopback)
        {
            reason = Store.FindAlias(answer, out string? fullName);
            if (reason != Reason.None)
            {
                return reason;
            }

            if (fullName != null)
            {
                answer.Ask(name = fullName);
                kind = SpecialNames.Classify(answer.Data, 0, out _);
                dots = -1;
            }
        }

        if (kind == SpecialNames.Loopback)
        {
            return LocalAnswers.Own(slots, true, answer);
        }

        long deadline = now + (timeout > 0 ? timeout : Dns.Timeout);
        int request = kind == SpecialNames.Multicast && UsesMulticast ? slots | Request.Multicast : slots;
        bool tableFirst = _hostsFirst || Dns.IsFlat;
        if (tableFirst || now < Dns.Servers.DownUntil)
        {
            if (FindInTable(name, slots, answer, data) == Reason.None)
            {
                if (tableFirst)
                {
                    return Reason.None;
                }

                deadline = Dns.Servers.Hurry(now, deadline, request);
            }

            answer.Ask(name);
            spelling = tableFirst ? null : spelling;
        }

        reason = kind == SpecialNames.Reserved ? Reason.ReservedName
            : dots < 0 ? Dns.Find(answer, request, now, deadline, data?.Stream, spelling)
            : Search.Find(name, dots, answer, request, now, deadline, data?.Stream, spelling);
        return reason == Reason.None ? reason : Choose(reason, FindInTable(name, slots, answer, data));
    }

    internal Reason FindAddress(byte[]? address, Answer answer, HostEntryData? data)
    {
        Reason reason = AddressText.IsAddress(address) ? FindNamesOf(address!, answer, data) : Reason.BadAddress;
        if (reason == Reason.None)
        {
            answer.AddAddress(address!.Length == 4 ? Slots.IPv4 : Slots.IPv6, address, 0, 0);
        }

        return reason;
    }

    /// <summary>The table is the fallback, so when both fail the DNS reason says more, unless all it says is that the name is unknown.</summary>
    private static Reason Choose(Reason dns, Reason table) =>
        table == Reason.None || table != Reason.NameNotFound && dns.IsAbsence()
            ? table == Reason.None || table == Reason.NoData ? table : Reason.TableUnreadable
            : dns;

    private Reason FindInTable(string name, int slots, Answer answer, HostEntryData? data)
    {
        answer.Ask(name);
        answer.Source = AnswerSource.Hosts;
        return Store.FindName(answer, slots, data?.Cursor);
    }

    private Reason FindNamesOf(byte[] address, Answer answer, HostEntryData? data)
    {
        Dns.FollowNetwork();
        long now = Dns.Clock.Milliseconds;
        long deadline = now + Dns.Timeout;
        bool isLoopback = LocalAnswers.IsLoopback(address);
        bool tableFirst = _hostsFirst || isLoopback;
        if ((tableFirst || now < Dns.Servers.DownUntil) && Store.FindAddress(address, answer, data?.Cursor) == Reason.None)
        {
            if (tableFirst)
            {
                return Reason.None;
            }

            deadline = Dns.Servers.Hurry(now, deadline, 0);
        }

        // No server knows this device's loopback names (RFC 6303).
        if (isLoopback)
        {
            return LocalAnswers.LoopbackName(answer);
        }

        ReverseName.Ask(address, answer);
        Reason reason = Dns.Find(answer, Slots.IPv4 | Request.Reverse, now, deadline, data?.Stream, null);
        if (reason != Reason.None)
        {
            return Choose(reason, Store.FindAddress(address, answer, data?.Cursor));
        }

        // The question is no name of the host.
        int questionBytes = answer.QuestionBytes;
        answer.NameBytes -= questionBytes;
        answer.OfficialAt -= questionBytes;
        Array.Copy(answer.Data, questionBytes, answer.Data, 0, answer.NameBytes);
        return Reason.None;
    }
}
