// .ci/run copies this into a new project outside the checkout, which references the packed libraries.
// It uses only what release 0.1 had, so it also shows that such a program still compiles and runs.
using System.Net;
using System.Net.Sockets;
using NanoResolver;
using NanoResolver.Discovery;
using NanoResolver.Hal;
using NanoResolver.Platform;

byte[] loopback = [127, 0, 0, 1];
using UdpClient server = new(new IPEndPoint(IPAddress.Loopback, 0));
using TcpListener broker = new(IPAddress.Loopback, 0);
broker.Start();
_ = Task.Run(Serve);

ResolverOptions options = new() { Servers = [((IPEndPoint)server.Client.LocalEndPoint!).ToPeer()], Multicast = false };
using SocketNetwork network = new();
using Resolver resolver = new(options, network, new NoFlash(), new SystemClock(), new SystemRandom());

HostEntry? host = resolver.GetHostByName("broker.example.com");
Expect("gethostbyname", "127.0.0.1", host?.ToIPAddresses()[0].ToString() ?? resolver.LastError.Message);

RecordSet records = new();
Expect("query", "None 1", $"{resolver.Query("pump.example.com", RecordType.A, records)} {records.Count}");

using Socket? socket = resolver.Connect("broker.example.com", ((IPEndPoint)broker.LocalEndpoint).Port.ToString(), out Reason reason);
Expect("connect", $"{broker.LocalEndpoint}", socket?.RemoteEndPoint?.ToString() ?? reason.ToMessage());

static void Expect(string call, string expected, string actual) =>
    Console.WriteLine(actual == expected ? $"{call}: {actual}" : throw new InvalidOperationException($"{call} gave '{actual}', not '{expected}'."));

// Gives every name the address 127.0.0.1, and no other record.
async Task Serve()
{
    const int HeaderBytes = 12;
    while (true)
    {
        UdpReceiveResult query = await server.ReceiveAsync();
        int nameEnd = Array.IndexOf(query.Buffer, (byte)0, HeaderBytes);
        byte[] question = query.Buffer[HeaderBytes..(nameEnd + 5)];
        bool asksForA = question[^3] == (byte)RecordType.A;
        byte[] header = [query.Buffer[0], query.Buffer[1], 0x81, 0x80, 0, 1, 0, Convert.ToByte(asksForA), 0, 0, 0, 0];
        byte[] answer = asksForA ? [.. question, 0, 0, 0, 60, 0, 4, .. loopback] : [];
        await server.SendAsync((byte[])[.. header, .. question, .. answer], query.RemoteEndPoint);
    }
}

/// <summary>An app's own implementation of a platform interface: a flash that holds nothing and has no room.</summary>
internal sealed class NoFlash : IFlash
{
    public long Changes => 0;

    public IByteSource? Open(FlashFile file) => null;

    public IByteSink? Create(FlashFile file) => null;

    public void Delete(FlashFile file)
    {
    }

    public void BeginEdit()
    {
    }

    public void EndEdit()
    {
    }
}
