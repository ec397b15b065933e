using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>Records for a fake server or multicast responder to answer from. Each character of a name or string is one byte.</summary>
internal sealed class Zone
{
    public const string Local = "_mqtt._tcp.local";

    private readonly ArrayList _entries = new();

    /// <summary>A responder's address on the link.</summary>
    public static Peer Responder => Peer.Parse("192.168.1.50:5353");

    public static byte[] Name(string name) => name.Length == 0 ? new byte[1] : Join(Txt(name.Split('.')), new byte[1]);

    public static byte[] Txt(params string[] strings)
    {
        byte[] data = new byte[0];
        foreach (string text in strings)
        {
            char[] chars = text.ToCharArray();
            byte[] bytes = new byte[chars.Length + 1];
            bytes[0] = (byte)chars.Length;
            for (int i = 0; i < chars.Length; i++)
            {
                bytes[i + 1] = (byte)chars[i];
            }

            data = Join(data, bytes);
        }

        return data;
    }

    public static byte[] Srv(int priority, int weight, int port, string host) =>
        Join(new[] { (byte)(priority >> 8), (byte)priority, (byte)(weight >> 8), (byte)weight, (byte)(port >> 8), (byte)port }, Name(host));

    public static byte[] Join(byte[] first, byte[] second)
    {
        byte[] both = new byte[first.Length + second.Length];
        for (int i = 0; i < both.Length; i++)
        {
            both[i] = i < first.Length ? first[i] : second[i - first.Length];
        }

        return both;
    }

    public Zone Add(string owner, int type, byte[] data, int ttl = 120)
    {
        _entries.Add(new Entry { Owner = owner, Type = type, Data = data, Ttl = ttl });
        return this;
    }

    /// <summary>Adds an instance's PTR, SRV and TXT records.</summary>
    public Zone Service(string instance, string service, string host, int port, params string[] txt) =>
        Add(service, Packet.TypePtr, Name(instance + "." + service))
            .Add(instance + "." + service, Packet.TypeSrv, Srv(0, 0, port, host))
            .Add(instance + "." + service, Packet.TypeTxt, txt.Length == 0 ? Txt("") : Txt(txt));

    public Zone Host(string name, params string[] addresses)
    {
        foreach (string address in addresses)
        {
            Add(name, address.IndexOf(':') < 0 ? Packet.TypeA : Packet.TypeAaaa, Netdb.InetPton(address));
        }

        return this;
    }

    /// <summary>Answers as a unicast server: what was asked for, or a denial.</summary>
    public void Answer(Query query)
    {
        Packet reply = query.Reply();
        query.Send(Write(reply, query, true) ? reply : reply.Code(Holds(query.Name) ? 0 : Packet.NxDomain).Authority().Soa("", 60, 60));
    }

    /// <summary>Answers as a responder that sends only what was asked for.</summary>
    public void RespondSparingly(Query query)
    {
        Packet reply = query.Reply();
        if (Write(reply, query, true))
        {
            query.Send(reply, 0, Responder);
        }
    }

    /// <summary>Answers as a responder that adds all else that it has.</summary>
    public void Respond(Query query) => RespondAfter(query, 0);

    public void RespondAfter(Query query, int delay)
    {
        if (Knows(query))
        {
            query.Send(Everything(query), delay, Responder);
        }
    }

    /// <summary>Tells whether it has what was asked for.</summary>
    public bool Knows(Query query) => Write(query.Reply(), query, true);

    public Packet Everything(Query query) => Everything(query, query.Reply());

    public Packet Everything(Query query, Packet reply)
    {
        Write(reply, query, true);
        Write(reply.Additional(), query, false);
        return reply;
    }

    private bool Holds(string name)
    {
        foreach (Entry entry in _entries)
        {
            if (entry.Owner.ToLower() == name.ToLower())
            {
                return true;
            }
        }

        return false;
    }

    private bool Write(Packet reply, Query query, bool asked)
    {
        bool any = false;
        foreach (Entry entry in _entries)
        {
            if ((entry.Type == query.Type && entry.Owner.ToLower() == query.Name.ToLower()) == asked)
            {
                reply.Record(entry.Owner, entry.Type, entry.Ttl, entry.Data);
                any = true;
            }
        }

        return any;
    }

    private sealed class Entry
    {
        public string Owner { get; set; }

        public int Type { get; set; }

        public byte[] Data { get; set; }

        public int Ttl { get; set; }
    }
}
