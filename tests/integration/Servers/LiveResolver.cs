using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Integration;

/// <summary>
/// A resolver on the real HAL, with a temporary flash folder, that asks the given servers. It uses multicast only inside <see cref="OwnNamespace"/>.
/// </summary>
internal sealed class LiveResolver : IDisposable
{
    private readonly DirectoryInfo _flash = Directory.CreateTempSubdirectory("nanoresolver-");

    internal LiveResolver(params Peer[] servers)
        : this(new ResolverOptions(), servers)
    {
    }

    internal LiveResolver(ResolverOptions options, params Peer[] servers)
    {
        options.Servers = servers;
        options.Multicast &= Loopback.InOwnNamespace;
        Resolver = new Resolver(options, Network, new FileFlash(_flash.FullName), new SystemClock(), new SystemRandom());
    }

    internal Resolver Resolver { get; }

    internal CountingNetwork Network { get; } = new();

    public void Dispose()
    {
        Resolver.Dispose();
        Network.Dispose();
        _flash.Delete(recursive: true);
    }
}

/// <summary>The real network, with a count of the links that are opened and closed.</summary>
internal sealed class CountingNetwork : INetwork, IDisposable
{
    private readonly SocketNetwork _real = new();
    private int _datagrams;
    private int _streams;
    private int _closed;

    public NetworkFacts Facts => _real.Facts;

    internal int Datagrams => _datagrams;

    internal int Streams => _streams;

    internal int OpenLinks => _datagrams + _streams - _closed;

    public void Refresh() => _real.Refresh();

    public int FindInterface(string name) => _real.FindInterface(name);

    public bool IsOnLink(Peer peer) => _real.IsOnLink(peer);

    public IDatagramLink? OpenDatagram(int port)
    {
        IDatagramLink? link = _real.OpenDatagram(port);
        Interlocked.Add(ref _datagrams, link == null ? 0 : 1);
        return link == null ? null : new CountedDatagrams(this, link);
    }

    public IStreamLink? OpenStream(Peer peer)
    {
        IStreamLink? link = _real.OpenStream(peer);
        Interlocked.Add(ref _streams, link == null ? 0 : 1);
        return link == null ? null : new CountedConnection(this, link);
    }

    public void Dispose() => _real.Dispose();

    private sealed class CountedDatagrams(CountingNetwork network, IDatagramLink link) : IDatagramLink
    {
        public bool Send(byte[] buffer, int length, Peer to) => link.Send(buffer, length, to);

        public bool Wait(int milliseconds) => link.Wait(milliseconds);

        public int Receive(byte[] buffer, out Peer? from) => link.Receive(buffer, out from);

        public void Close()
        {
            link.Close();
            Interlocked.Increment(ref network._closed);
        }
    }

    private sealed class CountedConnection(CountingNetwork network, IStreamLink link) : IStreamLink
    {
        public int Send(byte[] buffer, int length) => link.Send(buffer, length);

        public int Receive(byte[] buffer, int offset, int count, int milliseconds) => link.Receive(buffer, offset, count, milliseconds);

        public void Close()
        {
            link.Close();
            Interlocked.Increment(ref network._closed);
        }
    }
}
