namespace NanoResolver.Discovery;

/// <summary>The link's side of a browse: it takes instances and their records into the list, and asks for those that responders left out.</summary>
internal sealed class ServiceSurvey : Survey
{
    /// <summary>Many hosts have one family only, so once there is an address the other is asked for just this often.</summary>
    private const int OtherFamilyTries = 2;

    private readonly ServiceList _list;

    /// <summary>Where the name's two labels such as <c>_mqtt._tcp</c> start, which is after any subtype.</summary>
    private readonly int _typeAt;

    /// <summary>How many more times a reply may set off questions at once. A responder could keep naming new instances for ever.</summary>
    private int _prompts;

    internal ServiceSurvey(Errand errand, byte[] service, int typeAt, ServiceList list)
        : base(errand, service)
    {
        _list = list;
        _typeAt = typeAt;

        // An instance needs two: for its SRV and TXT records, and then for its host's addresses.
        _prompts = list.Capacity * 2;
    }

    /// <summary>Each pass tells the next which names belong, whatever the order of the records.</summary>
    protected override void Take(LinkReply reply)
    {
        TakeRecords(reply, RecordType.Ptr, RecordType.Ptr);
        TakeRecords(reply, RecordType.Srv, RecordType.Txt);
        TakeRecords(reply, RecordType.A, RecordType.Aaaa);
    }

    /// <summary>One instance at a time, the one that has waited longest.</summary>
    protected override long AskForMissing(Driver driver)
    {
        ServiceInstance? next = null;
        for (int i = 0; i < _list.Count; i++)
        {
            ServiceInstance instance = _list[i];
            if ((next == null || instance.AskAt < next.AskAt) && IsWorthAsking(instance))
            {
                next = instance;
            }
        }

        long dueAt = next == null ? Attempt.Never : Numbers.Max(next.AskAt, NextQuestionAt(_prompts > 0));
        if (driver.Now < dueAt)
        {
            return dueAt;
        }

        _prompts--;
        AskAbout(driver, next!);
        return NextQuestionAt(false);
    }

    private bool IsWorthAsking(ServiceInstance instance) =>
        instance.Source == AnswerSource.Multicast && instance.Tries < LinkAttempt.MaxTries
        && (instance.Srv == null || instance.Txt == null || LacksAddress(instance, 4) || LacksAddress(instance, 16));

    private bool LacksAddress(ServiceInstance instance, int bytes) =>
        instance.Target != null && !instance.HasAddress(bytes) && (bytes == 4 || Errand.WantsIPv6)
        && (instance.AddressCount == 0 || instance.Tries < OtherFamilyTries) && WireName.IsLocal(instance.Target);

    private void AskAbout(Driver driver, ServiceInstance instance)
    {
        if (instance.Srv == null)
        {
            Ask(driver, instance.FullName, Message.TypeSrv);
        }

        if (instance.Txt == null)
        {
            Ask(driver, instance.FullName, Message.TypeTxt);
        }

        if (LacksAddress(instance, 4))
        {
            Ask(driver, instance.Target!, Message.TypeA);
        }

        if (LacksAddress(instance, 16))
        {
            Ask(driver, instance.Target!, Message.TypeAaaa);
        }

        for (int i = 0; i < _list.Count; i++)
        {
            // The questions about a host serve all its instances.
            ServiceInstance other = _list[i];
            if (other == instance || other.Txt != null && other.AddressCount == instance.AddressCount && other.IsOn(instance.Target))
            {
                other.Tries++;
                other.AskAt = driver.Now + LinkAttempt.ReplyTime;
            }
        }
    }

    private void TakeRecords(LinkReply reply, RecordType one, RecordType other)
    {
        for (reply.Rewind(); reply.NextRecord();)
        {
            RecordType type = (RecordType)reply.Type;
            if ((type == one || type == other) && TakeRecord(reply.NameAt(reply.OwnerAt), type, RecordData.Read(reply)!, reply.Ttl != 0))
            {
                reply.MarkTaken();
            }
        }
    }

    /// <summary>Returns whether the record belongs. The link speaks for .local alone, and a TTL of 0 withdraws a record (RFC 6762 section 10.1).</summary>
    private bool TakeRecord(byte[] owner, RecordType type, byte[] data, bool isAlive) => type switch
    {
        RecordType.Ptr => WireName.AreEqual(owner, Name) && TakePointer(data, isAlive),
        RecordType.A or RecordType.Aaaa => WireName.IsLocal(owner) && _list.TakeAddress(owner, data, isAlive),
        _ => TakeDetail(_list.Find(owner), type, data, isAlive),
    };

    private bool TakePointer(byte[] name, bool isAlive)
    {
        // An instance is one label and then the service, less any subtype.
        int length = Name.Length - _typeAt;
        if (name.Length != name[0] + 1 + length || !DnsName.AreEqual(name, name[0] + 1, Name, _typeAt, length))
        {
            return false;
        }

        // What a server has said of the instance gives way to the link.
        ServiceInstance? known = _list.Find(name);
        if (known != null && (!isAlive || known.Source != AnswerSource.Multicast))
        {
            _list.Remove(known);
        }

        if (isAlive)
        {
            _list.Add(name, AnswerSource.Multicast);
        }

        return true;
    }

    private bool TakeDetail(ServiceInstance? instance, RecordType type, byte[] data, bool isAlive)
    {
        if (instance == null || !WireName.IsLocal(instance.FullName))
        {
            return false;
        }

        if (isAlive)
        {
            _list.Take(instance, type, data);
        }
        else
        {
            instance.Withdraw(type, data);
        }

        return true;
    }
}
