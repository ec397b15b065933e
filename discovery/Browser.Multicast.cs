namespace NanoResolver.Discovery;

// The link's side of a browse: rounds of questions, and what is taken from the replies.
internal sealed partial class Browser
{
    /// <summary>The service in .local, or null if another domain was given.</summary>
    private byte[]? _local;

    private MulticastLink? _link;
    private int _interval;
    private int _round;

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

                AskForMissing(link, MulticastLink.Tries * 2);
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
            AskForMissing(link, 1);
        }
    }

    /// <summary>Asks for what responders left out, for each instance that has had fewer than this many tries.</summary>
    private void AskForMissing(MulticastLink link, int tries)
    {
        for (int i = 0; i < _list.Count; i++)
        {
            ServiceInstance instance = _list[i];
            if (instance.Source != AnswerSource.Multicast || instance.Tries >= tries)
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
            if (!WireName.AreEqual(owner, _local!) || !IsInstance(data) || !WireName.IsLocal(data))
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
