using System;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>
/// A network for measuring: one server that answers at once, from a prepared reply, and allocates nothing.
/// Every question must be as long as the prepared one.
/// </summary>
internal sealed class InstantNetwork : INetwork, IDatagramLink
{
    private readonly Peer _server = Peer.Parse("192.168.1.1");
    private readonly byte[] _query = new byte[300];
    private int _queryLength;

    public InstantNetwork() => Facts = new NetworkFacts(FakeNetwork.IPv4Only, 1, new[] { _server });

    public NetworkFacts Facts { get; }

    public byte[] Reply { get; set; }

    /// <summary>Names of one length, of the size that devices use.</summary>
    public static string NameOf(int number) => "sensor-" + (100 + number).ToString() + ".example.com";

    public static Packet ReplyStart() => new(0, NameOf(0), Packet.TypeA);

    public static byte[] PlainReply(int addresses) => ReplyStart().Addresses(NameOf(0), addresses).ToBytes();

    public static byte[] ChainReply() =>
        ReplyStart().Cname(NameOf(0), "sensors.edge.example.com").Cname("sensors.edge.example.com", "e1234.cdn.example.net").Addresses("e1234.cdn.example.net", 4).ToBytes();

    /// <summary>For 10.0.0.100 to 10.0.0.255.</summary>
    public static byte[] ReverseReply() => new Packet(0, "100.0.0.10.in-addr.arpa", Packet.TypePtr).Ptr("100.0.0.10.in-addr.arpa", NameOf(0)).ToBytes();

    public void Refresh()
    {
    }

    public int FindInterface(string name) => 0;

    public bool IsOnLink(Peer peer) => true;

    public IDatagramLink OpenDatagram(int port) => this;

    public IStreamLink OpenStream(Peer peer) => null;

    public bool Send(byte[] buffer, int length, Peer to)
    {
        Array.Copy(buffer, 0, _query, 0, _queryLength = length);
        return true;
    }

    public bool Wait(int milliseconds) => true;

    public int Receive(byte[] buffer, out Peer from)
    {
        byte[] reply = Reply;
        int length = reply.Length;
        Array.Copy(reply, 0, buffer, 0, length);
        Array.Copy(_query, 12, buffer, 12, _queryLength - 12);
        buffer[0] = _query[0];
        buffer[1] = _query[1];
        from = _server;
        return length;
    }

    public void Close()
    {
    }
}
