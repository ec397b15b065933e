namespace NanoResolver.Discovery;

// The link's side of a browse: rounds of questions, and what is taken from the replies.
internal sealed partial class Browser
{
    /// <summary>The service in .local, or null if another domain was given.</summary>
    private byte[]? _local;

    private MulticastLink? _link;
    private int _interval;
    private int _round;

    /// <summary>
    /// How many more times a reply may set off questions at once. After that they wait for the next round,
    /// or a responder that keeps naming new instances would have every question answered with more.
    /// </summary>
    private int _prompts;

    /// <summary>Asks and collects until the time given. No reply is the last, since any number of responders may exist.</summary>
    private void Listen(long until)
    {
        MulticastLink? link = _link;
        for (long nextRound = 0, now; link != null && link.IsOpen && (now = Now) < until;)
        {
            if (now >= nextRound)
            {
                // The last try waits for the second spell, which reaches a responder that slept through the first.
                if (_round++ < MulticastLink.Tries || nextRound == 0)
                {
                    link.Send(_local!, RecordType.Ptr);
                }

                AskForMissing(link, false);
                FindAddresses(false);
                nextRound = now + _interval;
            }

            byte[]? question = link.Receive(nextRound < until ? nextRound : until);
            if (question == null)
            {
                continue;
            }

            if (!IsOurQuestion(question, link.QuestionType))
            {
                link.NoteIgnored();
                continue;
            }

            // Each pass tells the next which names belong, whatever the order of the records.
            TakeRecords(link, RecordType.Ptr, RecordType.Ptr);
            TakeRecords(link, RecordType.Srv, RecordType.Txt);
            TakeRecords(link, RecordType.A, RecordType.Aaaa);
            link.AskForMorePointers();
            AskForMissing(link, true);
        }
    }

    /// <summary>Asks for what responders left out. Straight after a reply, that is only what has not been asked for yet.</summary>
    private void AskForMissing(MulticastLink link, bool afterReply)
    {
        int tries = afterReply ? 1 : MulticastLink.Tries * 2;
        for (int i = 0; i < _list.Count; i++)
        {
            ServiceInstance instance = _list[i];
            if (instance.Source != AnswerSource.Multicast || instance.Tries >= tries || afterReply && _prompts-- <= 0)
            {
                continue;
            }

            instance.Tries++;
            if (instance.Srv == null)
            {
                link.Send(instance.FullName, RecordType.Srv);
            }

            if (instance.Txt == null)
            {
                link.Send(instance.FullName, RecordType.Txt);
            }

            if (instance.Target == null || !WireName.IsLocal(instance.Target) || IsAskedByAnother(instance, i))
            {
                continue;
            }

            // Many hosts have one family only, so once there is an address the other is asked for just twice.
            bool insist = instance.AddressCount == 0 || instance.Tries <= 2;
            if (insist && !instance.HasAddress(4))
            {
                link.Send(instance.Target, RecordType.A);
            }

            if (insist && !instance.HasAddress(16) && WantsIPv6)
            {
                link.Send(instance.Target, RecordType.Aaaa);
            }
        }
    }

    /// <summary>Tells whether an earlier instance on the same host knows as much and is as far in its tries.</summary>
    private bool IsAskedByAnother(ServiceInstance instance, int index)
    {
        while (--index >= 0)
        {
            ServiceInstance other = _list[index];
            if (other.IsOn(instance.Target) && other.Tries == instance.Tries && other.AddressCount == instance.AddressCount)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsOurQuestion(byte[] name, RecordType type)
    {
        if (type == RecordType.A || type == RecordType.Aaaa)
        {
            for (int i = 0; i < _list.Count; i++)
            {
                if (_list[i].IsOn(name))
                {
                    return true;
                }
            }
        }

        return type == RecordType.Ptr ? WireName.AreEqual(name, _local!) : (type == RecordType.Srv || type == RecordType.Txt) && _list.Find(name) != null;
    }

    /// <summary>Tells whether a name is one label and then the service that was asked for, less any subtype.</summary>
    private bool IsInstanceOnLink(byte[] name)
    {
        int length = _local!.Length - _typeAt;
        return name.Length == name[0] + 1 + length && DnsName.AreEqual(name, name[0] + 1, _local, _typeAt, length);
    }

    private void TakeRecords(MulticastLink link, RecordType one, RecordType other)
    {
        for (link.Rewind(); link.NextRecord();)
        {
            RecordType type = (RecordType)link.Type;
            if (type != one && type != other)
            {
                continue;
            }

            // The link speaks for .local alone, and a TTL of 0 withdraws a record (RFC 6762 section 10.1).
            byte[] owner = link.NameAt(link.OwnerAt);
            if (WireName.IsLocal(owner))
            {
                TakeRecord(owner, type, RecordData.Read(link)!, link.Ttl != 0);
            }
        }
    }

    private void TakeRecord(byte[] owner, RecordType type, byte[] data, bool isAlive)
    {
        if (type == RecordType.A || type == RecordType.Aaaa)
        {
            _list.SetAddress(owner, data, isAlive);
            return;
        }

        if (type == RecordType.Ptr)
        {
            if (!WireName.AreEqual(owner, _local!) || !IsInstanceOnLink(data))
            {
                return;
            }

            if (isAlive)
            {
                _list.Add(data, AnswerSource.Multicast);
            }
            else
            {
                _list.Remove(_list.Find(data));
            }

            return;
        }

        ServiceInstance? instance = _list.Find(owner);
        if (instance == null)
        {
            return;
        }

        byte[]? known = type == RecordType.Srv ? instance.Srv : instance.Txt;
        if (isAlive)
        {
            _list.Take(instance, type, data);
        }
        else if (known != null && known.Length == data.Length && RecordData.AreEqual(type, data, known, 0))
        {
            instance.Forget(type);
        }
    }
}
