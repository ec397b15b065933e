using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

internal delegate void Script(Query query);

/// <summary>What a fake server does with a TCP connection.</summary>
internal enum TcpMode
{
    Accept,
    Refuse,
    NeverConnect,
}

/// <summary>A name server in memory. Unless given another script, it answers from its own addresses.</summary>
internal sealed class FakeServer
{
    private readonly ArrayList _names = new();
    private readonly ArrayList _addresses = new();
    private readonly ArrayList _log = new();

    public FakeServer(string address)
    {
        Peer = Peer.Parse(address);
        Script = Answer;
    }

    public Peer Peer { get; }

    public Script Script { get; set; }

    public int RoundTrip { get; set; } = 10;

    public int Ttl { get; set; } = 300;

    public TcpMode Tcp { get; set; }

    /// <summary>The most bytes that one read of a TCP connection gives.</summary>
    public int PieceSize { get; set; } = 65536;

    /// <summary>How long a TCP connection takes to make.</summary>
    public int ConnectTime { get; set; }

    public int Connections { get; set; }

    public int QueryCount { get; private set; }

    /// <summary>The names asked, in order, with spaces between.</summary>
    public string Asked
    {
        get
        {
            string text = "";
            foreach (Query query in _log)
            {
                text += (text.Length == 0 ? "" : " ") + query.Name;
            }

            return text;
        }
    }

    /// <summary>One of the first hundred queries.</summary>
    public Query this[int index] => (Query)_log[index];

    public FakeServer Holds(string name, params string[] addresses)
    {
        foreach (string address in addresses)
        {
            _names.Add(name.ToLower());
            _addresses.Add(address);
        }

        return this;
    }

    public void GoSilent() => Script = _ => { };

    public void Recover() => Script = Answer;

    public void AlwaysGives(int code) => Script = query => query.Send(query.Reply().Code(code));

    public void Answer(Query query) => query.Send(ReplyTo(query));

    /// <summary>The addresses, or a denial that may be cached for 60 seconds.</summary>
    public Packet ReplyTo(Query query)
    {
        Packet reply = query.Reply();
        string name = query.Name.ToLower();
        bool found = false;
        for (int i = 0; i < _names.Count; i++)
        {
            string address = (string)_addresses[i];
            if ((string)_names[i] == name && query.Type == (address.IndexOf(':') < 0 ? Packet.TypeA : Packet.TypeAaaa))
            {
                reply.Address(query.Name, address, Ttl);
                found = true;
            }
        }

        return found ? reply : reply.Code(_names.Contains(name) ? 0 : Packet.NxDomain).Authority().Soa("", 3600, 60);
    }

    public void Take(Query query)
    {
        lock (_log)
        {
            if (QueryCount++ < 100)
            {
                _log.Add(query);
            }
        }

        Script(query);
    }
}
