using NanoResolver.Platform;

namespace NanoResolver.Discovery;

/// <summary>
/// One browse. This part reads the service name, shares out the time and asks the unicast servers; the other asks the link.
/// The link has the start and the end, and its socket stays open between them, so neither side can starve the other.
/// </summary>
internal sealed partial class Browser
{
    private const int LinkFirstMilliseconds = 1000;

    /// <summary>A question is not worth asking with less time than this, while more is left.</summary>
    private const int ShortestTurn = 300;

    private readonly HostFinder _finder;
    private readonly ServiceList _list;

    /// <summary>The name as given.</summary>
    private readonly byte[] _service;

    /// <summary>Where its two labels such as <c>_mqtt._tcp</c> start, which is after any subtype, and where they end.</summary>
    private readonly int _typeAt;
    private readonly int _typeEnd;

    /// <summary>When the unicast servers' time ends. They have none during the link's first spell.</summary>
    private long _limit;

    private Browser(HostFinder finder, ServiceList list, byte[] service, int typeAt, int typeEnd)
    {
        _finder = finder;
        _list = list;
        _service = service;
        _typeAt = typeAt;
        _typeEnd = typeEnd;

        // An instance needs two: for its SRV and TXT records, and then for its host's addresses.
        _prompts = list.Capacity * 2;
    }

    private long Now => _finder.Dns.Clock.Milliseconds;

    private bool WantsIPv6 => (_finder.Dns.View.State & NetworkState.IPv6Stack) != 0;

    internal static Reason Browse(HostFinder finder, byte[] service, ServiceList list, long deadline)
    {
        // A subtype is any label and then _sub (RFC 6763 section 7.1).
        int second = service[0] + 1;
        int typeAt = IsLabel(service, second, "_sub") ? second + 5 : 0;
        int protocolAt = typeAt + service[typeAt] + 1;
        if (service[typeAt] == 0 || service[typeAt + 1] != '_' || !IsLabel(service, protocolAt, "_tcp") && !IsLabel(service, protocolAt, "_udp"))
        {
            return Reason.InvalidArgument;
        }

        return WireName.IsNeverSent(service) ? Reason.ReservedName : new Browser(finder, list, service, typeAt, protocolAt + 5).Run(deadline);
    }

    private static bool IsLabel(byte[] name, int at, string label) => ZoneText.Escape(name, at + 1, name[at], "", ' ').ToLower() == label;

    private Reason Run(long deadline)
    {
        bool hasDomain = _service[_typeEnd] != 0;
        WireName.Parse("local", out byte[]? local, out _);
        _local = !hasDomain ? WireName.Join(_service, local!) : WireName.IsLocal(_service) ? _service : null;
        Reason obstacle = Reason.NoServer;
        _link = _local == null ? null : MulticastLink.Open(_finder, out obstacle);
        try
        {
            long time = deadline - Now;
            long first = time / 3 < LinkFirstMilliseconds ? time / 3 : LinkFirstMilliseconds;
            _interval = first / MulticastLink.Tries < MulticastLink.RetryMilliseconds ? (int)first / MulticastLink.Tries + 1 : MulticastLink.RetryMilliseconds;
            Listen(Now + first);

            bool linkHeard = _link != null && _link.HasSent;
            _limit = linkHeard ? deadline - first / 2 : deadline;
            Reason reason = hasDomain ? BrowseServers(_service, true, linkHeard) : BrowseDomains(linkHeard);
            FindAddresses(true);
            Listen(deadline);
            for (int i = _list.Count - 1; i >= 0; i--)
            {
                // RFC 2782: the target "." says that the service is not offered.
                if (_list[i].Target is { Length: 1 })
                {
                    _list.Remove(_list[i]);
                }
            }

            _list.PutReachableFirst();
            return _list.Count != 0 ? Reason.None : reason == Reason.NoServer ? obstacle : reason;
        }
        finally
        {
            _link?.Close();
        }
    }

    /// <summary>Browses the search domains, then .local. Many servers refuse or drop that, so it comes last and its failure counts least.</summary>
    private Reason BrowseDomains(bool linkHeard)
    {
        Reason failure = Reason.None;
        foreach (byte[] domain in _finder.Dns.View.Domains)
        {
            byte[]? name = WireName.Join(_service, domain);
            if (name != null && (_local == null || !WireName.AreEqual(name, _local)))
            {
                Reason reason = BrowseServers(name, false, false);
                linkHeard |= reason == Reason.None;
                failure = failure == Reason.None && reason != Reason.NoServer ? reason : failure;
            }
        }

        Reason last = _local == null ? Reason.NameTooLong : BrowseServers(_local, true, linkHeard);
        return failure != Reason.None ? failure : last;
    }

    /// <summary>Asks the servers for one domain's instances and their records. A denial is a success with none.</summary>
    /// <param name="name">The service in that domain.</param>
    /// <param name="isLast">No other domain waits for its turn.</param>
    /// <param name="mayFail">Another source has given the caller a verdict already.</param>
    private Reason BrowseServers(byte[] name, bool isLast, bool mayFail)
    {
        int room = _list.Capacity * (RecordSet.HeadBytes + 1 + DnsName.MaxLabel + name.Length);
        RecordSet pointers = new(room < ushort.MaxValue ? room : ushort.MaxValue) { Type = RecordType.Ptr };
        Reason reason = RecordQuery.AskServers(_finder.Dns, name, pointers, isLast ? _limit : Turn());
        if (reason != Reason.None)
        {
            return mayFail || reason == Reason.NameNotFound || reason == Reason.NoData ? Reason.None : reason;
        }

        _list.Truncated |= pointers.Truncated;
        RecordSet records = new(RecordSet.HeadBytes + RecordData.TargetAt + (_list.TxtBytes > DnsName.MaxBytes ? _list.TxtBytes : DnsName.MaxBytes));

        // What an app needs to connect comes first, in case time runs out.
        AskInstances(pointers, RecordType.Srv, records);
        FindAddresses(false);
        AskInstances(pointers, RecordType.Txt, records);
        return Reason.None;
    }

    private void AskInstances(RecordSet pointers, RecordType type, RecordSet records)
    {
        records.Type = type;
        for (int i = 0; i < pointers.Count; i++)
        {
            byte[] name = pointers.GetData(i);
            ServiceInstance? instance = IsInstance(name) ? _list.Add(name, AnswerSource.Dns) : null;
            if (instance == null
                || (type == RecordType.Srv ? instance.Srv : instance.Txt) != null
                || RecordQuery.AskServers(_finder.Dns, name, records, Turn()) != Reason.None)
            {
                continue;
            }

            if (records.Count == 0)
            {
                _list.Truncated = true;
                continue;
            }

            if (type == RecordType.Srv)
            {
                records.OrderByWeight(_finder.Dns.Driver.Random);
            }

            _list.Take(instance, type, records.GetData(0));
        }
    }

    /// <summary>Looks up the hosts that have no address yet as any other host is, so the cache and the hosts table count.</summary>
    /// <param name="onLinkToo">Whether to include the hosts that the link has been asked for already, and which are likely to stay silent.</param>
    private void FindAddresses(bool onLinkToo)
    {
        for (int i = 0; i < _list.Count; i++)
        {
            ServiceInstance instance = _list[i];
            string? host = instance.AddressCount != 0 || WasLookedUp(instance) ? null : instance.Host;
            long time = Turn() - Now;
            if (host == null || time <= 0 || !onLinkToo && instance.Source == AnswerSource.Multicast && WireName.IsLocal(instance.Target!))
            {
                continue;
            }

            instance.IsLookedUp = true;
            Answer answer = new(_list.MaxAddresses, DnsName.MaxBytes);
            if (_finder.FindName(host + ".", WantsIPv6 ? Slots.Both : Slots.IPv4, (int)time, answer, null) != Reason.None)
            {
                continue;
            }

            _list.Truncated |= (answer.LeftOut & Slots.Both) != 0;
            for (int slot = Slots.IPv4; slot <= Slots.IPv6; slot++)
            {
                for (int n = 0; n < answer.Count(slot); n++)
                {
                    _list.SetAddress(instance.Target!, Bytes.Slice(answer.Data, answer.AddressAt(slot, n), slot == Slots.IPv4 ? 4 : 16), true);
                }
            }
        }
    }

    /// <summary>Tells whether the instance's host has been looked up in vain.</summary>
    private bool WasLookedUp(ServiceInstance instance)
    {
        for (int i = 0; i < _list.Count; i++)
        {
            ServiceInstance other = _list[i];
            if (other.IsLookedUp && other.AddressCount == 0 && other.IsOn(instance.Target))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns the deadline of one question: half of what is left, so that a silent one cannot starve those after it.</summary>
    private long Turn()
    {
        long left = _limit - Now;
        return left <= ShortestTurn ? _limit : _limit - left + (left / 2 < ShortestTurn ? ShortestTurn : left / 2);
    }

    /// <summary>Tells whether a name is one label, this service's type, and a domain that may be asked.</summary>
    private bool IsInstance(byte[] name)
    {
        int at = name[0] + 1;
        int length = _typeEnd - _typeAt;
        return at + length + 1 < name.Length && DnsName.AreEqual(name, at, _service, _typeAt, length) && !WireName.IsNeverSent(name);
    }
}
