using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>Where a fake server's reply goes.</summary>
internal interface IMailbox
{
    bool HearsGroup { get; }

    void Post(byte[] message, Peer from, long due);
}

/// <summary>A query as a fake server sees it, and the means to reply.</summary>
internal sealed class Query
{
    private readonly IMailbox _mailbox;
    private readonly FakeServer _server;

    public Query(byte[] bytes, int at, int end, IMailbox mailbox, FakeServer server, long time)
    {
        _mailbox = mailbox;
        _server = server;
        Time = time;
        OverTcp = at != 0;
        Id = bytes[at] << 8 | bytes[at + 1];
        WantsRecursion = (bytes[at + 2] & 1) != 0;
        bool hasOpt = bytes[at + 11] == 1;
        char[] text = new char[255];
        int length = 0;
        for (at += 12; bytes[at] != 0; at++)
        {
            for (int left = bytes[at]; left > 0; left--)
            {
                text[length++] = (char)bytes[++at];
            }

            text[length++] = '.';
        }

        Name = new string(text, 0, length == 0 ? 0 : length - 1);
        Type = bytes[at + 1] << 8 | bytes[at + 2];
        EdnsSize = hasOpt && end == at + 16 && bytes[at + 7] == Packet.TypeOpt ? bytes[at + 8] << 8 | bytes[at + 9] : 0;
    }

    public int Id { get; }

    public string Name { get; }

    public int Type { get; }

    /// <summary>The size offered through EDNS, or 0.</summary>
    public int EdnsSize { get; }

    public bool OverTcp { get; }

    public bool WantsRecursion { get; }

    public long Time { get; }

    public Packet Reply() => new(Id, Name, Type);

    /// <summary>Sends a reply, which arrives after the server's round trip and any further delay.</summary>
    public void Send(Packet reply, int delay = 0, Peer from = null) =>
        _mailbox.Post(reply.ToBytes(), from ?? _server.Peer, Time + _server.RoundTrip + delay);

    /// <summary>Sends a reply to the multicast group, which only a socket that has joined it hears.</summary>
    public void SendToGroup(Packet reply, Peer from)
    {
        if (_mailbox.HearsGroup)
        {
            Send(reply, 0, from);
        }
    }

    /// <summary>Closes the TCP connection after what has been sent.</summary>
    public void HangUp() => _mailbox.Post(null, _server.Peer, Time + _server.RoundTrip);
}
