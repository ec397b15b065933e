namespace NanoResolver.Discovery;

/// <summary>
/// One browse: it reads the service's name, shares out the time, and asks the servers.
/// The link has the start and the end, so neither side can starve the other.
/// </summary>
internal sealed class Browser
{
    /// <summary>A question is not worth asking with less time than this, while more is left.</summary>
    private const int ShortestTurn = 300;

    /// <summary>The length of <c>_sub</c>, <c>_tcp</c> or <c>_udp</c> in wire form.</summary>
    private const int LabelBytes = 5;

    private readonly Errand _errand;
    private readonly ServiceList _list;

    /// <summary>The name as given.</summary>
    private readonly byte[] _service;

    /// <summary>Where its two labels such as <c>_mqtt._tcp</c> start, which is after any subtype, and where the second starts.</summary>
    private readonly int _typeAt;
    private readonly int _protocolAt;

    /// <summary>When the servers' time ends.</summary>
    private long _limit;

    private Browser(Errand errand, byte[] service, ServiceList list)
    {
        _errand = errand;
        _list = list;
        _service = service;

        // A subtype is any label and then _sub (RFC 6763 section 7.1).
        int second = service[0] + 1;
        _typeAt = IsLabel(second, "_sub") ? second + LabelBytes : 0;
        _protocolAt = _typeAt + service[_typeAt] + 1;
    }

    private bool IsServiceType => _service[_typeAt] != 0 && _service[_typeAt + 1] == '_' && (IsLabel(_protocolAt, "_tcp") || IsLabel(_protocolAt, "_udp"));

    private bool HasDomain => _service[_protocolAt + LabelBytes] != 0;

    private bool IsOutOfTime => _errand.Now >= _limit;

    /// <summary>Fills the list with the service's instances.</summary>
    internal static Reason Run(Errand errand, string? service, ServiceList list)
    {
        Reason reason = WireName.Parse(service, out byte[]? name, out _);
        return reason != Reason.None ? reason : new Browser(errand, name!, list).Browse();
    }

    private Reason Browse()
    {
        if (!IsServiceType)
        {
            return Reason.InvalidArgument;
        }

        if (WireName.IsNeverSent(_service))
        {
            return Reason.ReservedName;
        }

        // Null if the name would be too long.
        byte[]? name = HasDomain ? _service : WireName.Join(_service, new byte[] { 5, (byte)'l', (byte)'o', (byte)'c', (byte)'a', (byte)'l', 0 });
        Survey? link = name != null && WireName.IsLocal(name) && _errand.UsesMulticast ? new ServiceSurvey(_errand, name, _typeAt, _list) : null;
        _errand.Survey = link;
        _limit = _errand.Deadline;
        if (link != null)
        {
            link.Listen(link.FirstSpellEnd);
            link.Pause();
            _limit = link.ServersEnd;
        }

        Reason servers = BrowseServers(name, link != null && link.HasAsked);
        FindAddresses(true);
        if (link != null)
        {
            ListenToTheEnd(link);
        }

        _list.Finish();
        if (_errand.IsStarved)
        {
            return Reason.OutOfMemory;
        }

        return _list.Count != 0 ? Reason.None : ReasonForNone(servers, link);
    }

    /// <summary>Finding nothing is a success, unless a failure may be the cause. A network that carries no multicast is none.</summary>
    private static Reason ReasonForNone(Reason servers, Survey? link)
    {
        if (link == null || link.Failure == Reason.None || servers is not (Reason.None or Reason.NoServer))
        {
            return servers;
        }

        return link.HasAsked || link.Failure == Reason.NoSocket || servers == Reason.NoServer ? link.Failure : servers;
    }

    private bool IsLabel(int at, string label) => ZoneText.Escape(_service, at + 1, _service[at], "", ' ').ToLower() == label;

    /// <summary>It stops now and then, since a late instance may be on a host that only the servers know.</summary>
    private void ListenToTheEnd(Survey link)
    {
        _limit = _errand.Deadline;
        while (link.Failure == Reason.None && !IsOutOfTime)
        {
            if (!link.TryResume())
            {
                // What the earlier spells found is still right.
                _list.IsShort = true;
                _errand.IsStarved |= _list.Count == 0;
                return;
            }

            link.Listen(Numbers.Min(_errand.Now + ShortestTurn, _limit));
            FindAddresses(false);
        }

        link.NoteSilence();
        _list.IsShort |= link.MayBeShort;
    }

    /// <summary>Browses the search domains, if they apply, and then the name. Many servers refuse or drop .local, so its failure counts least.</summary>
    /// <param name="name">The service in the domain given, or else in .local.</param>
    /// <param name="hasVerdict">The link has been asked, so the caller has an answer whatever the servers do with that name.</param>
    private Reason BrowseServers(byte[]? name, bool hasVerdict)
    {
        Reason failure = Reason.None;
        _errand.Dns.CatchUp();
        byte[][] domains = _errand.Dns.View.Domains;
        for (int i = 0; !HasDomain && i < domains.Length; i++)
        {
            byte[]? candidate = WireName.Join(_service, domains[i]);
            if (candidate != null && (name == null || !WireName.AreEqual(candidate, name)))
            {
                Reason reason = BrowseDomain(candidate, Turn());
                hasVerdict |= reason == Reason.None;
                failure = failure == Reason.None && reason != Reason.NoServer ? reason : failure;
            }
        }

        Reason last = name == null ? Reason.NameTooLong : BrowseDomain(name, _limit);
        return failure != Reason.None || hasVerdict ? failure : last;
    }

    /// <summary>Asks the servers for one domain's instances and their records. A denial is a success with none.</summary>
    private Reason BrowseDomain(byte[] name, long deadline)
    {
        int room = _list.Capacity * (RecordSet.HeadBytes + 1 + DnsName.MaxLabel + name.Length);
        RecordSet pointers = new(Numbers.Min(room, ushort.MaxValue)) { Type = RecordType.Ptr };
        Reason reason = _errand.FindRecords(name, NameKind.Ordinary, WireName.Complete, pointers, deadline);
        if (reason != Reason.None)
        {
            return reason is Reason.NameNotFound or Reason.NoData ? Reason.None : reason;
        }

        _list.IsShort |= pointers.IsShort;
        for (int i = 0; i < pointers.Count; i++)
        {
            byte[] instance = pointers.GetData(i);
            if (IsInstance(instance))
            {
                _list.Add(instance, AnswerSource.Dns);
            }
        }

        // What an app needs to connect comes first, in case time runs out.
        AskInstances(pointers, RecordType.Srv, RecordData.TargetAt + DnsName.MaxBytes);
        FindAddresses(false);
        AskInstances(pointers, RecordType.Txt, Numbers.Max(_list.TxtBytes, DnsName.MaxBytes));
        return Reason.None;
    }

    /// <summary>An instance that the link has named is left to the link.</summary>
    private void AskInstances(RecordSet pointers, RecordType type, int dataBytes)
    {
        RecordSet records = new(RecordSet.HeadBytes + dataBytes) { Type = type };
        for (int i = 0; i < pointers.Count; i++)
        {
            ServiceInstance? instance = _list.Find(pointers.GetData(i));
            if (instance == null || instance.Source != AnswerSource.Dns || instance.DataOf(type) != null)
            {
                continue;
            }

            Reason reason = _errand.FindRecords(instance.FullName, NameKind.Ordinary, WireName.Complete, records, Turn());
            if (reason != Reason.None)
            {
                // An instance with no host shows that its server failed. One that has a host would pass for complete without its TXT.
                _list.IsShort |= !reason.IsAbsence() && (IsOutOfTime || instance.Srv != null);
                continue;
            }

            if (records.Count == 0)
            {
                _list.IsShort = true;
                continue;
            }

            records.OrderByWeight(_errand.Dns.Driver);
            _list.Take(instance, type, records.GetData(0));
        }
    }

    /// <summary>Looks up the hosts that have no address yet.</summary>
    /// <param name="onLinkToo">Whether to include the hosts that the link has been asked for already, and which are likely to stay silent.</param>
    private void FindAddresses(bool onLinkToo)
    {
        for (int i = 0; i < _list.Count && !IsOutOfTime; i++)
        {
            ServiceInstance instance = _list[i];
            string? host = instance.AddressCount != 0 || instance.IsLookedUp ? null : instance.Host;
            if (host == null || !onLinkToo && instance.Source == AnswerSource.Multicast && WireName.IsLocal(instance.Target!))
            {
                continue;
            }

            Answer answer = new(_list.MaxAddresses, DnsName.MaxBytes);
            bool isFound = _errand.FindHost(host + ".", answer, Turn());
            _list.TakeLookUp(instance.Target!, isFound ? answer : null);
        }
    }

    /// <summary>Returns the deadline of one question: half of what is left, so that a silent one cannot starve those after it, but at least a round trip.</summary>
    private long Turn()
    {
        long now = _errand.Now;
        int shortest = Numbers.Max(ShortestTurn, _errand.Dns.View.Servers.ShortestUsualWait);
        return Numbers.Min(now + Numbers.Max((_limit - now) / 2, shortest), _limit);
    }

    /// <summary>Tells whether a name is one label, this service's type, and a domain that may be asked.</summary>
    private bool IsInstance(byte[] name)
    {
        int at = name[0] + 1;
        int length = _protocolAt + LabelBytes - _typeAt;
        return at + length + 1 < name.Length && DnsName.AreEqual(name, at, _service, _typeAt, length) && !WireName.IsNeverSent(name);
    }
}
