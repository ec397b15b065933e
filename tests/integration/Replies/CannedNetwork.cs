using NanoResolver.Platform;

namespace NanoResolver.Integration;

/// <summary>
/// A network, clock and random source in memory, whose servers say what a script returns. Null is silence.
/// Waiting only moves the clock, so a look-up is instant and repeatable.
/// </summary>
internal sealed class CannedNetwork(Func<WireQuery, byte[]?> script) : INetwork, IClock, IRandomSource
{
    // A resolver that waits this often, with no TCP byte read in between, is in a loop.
    private const int MostWaits = 500_000;

    private static readonly Peer Responder = Peer.Parse("192.0.2.9:5353")!;

    private int _waits;
    private int _random;

    public NetworkFacts Facts { get; } = new(
        NetworkState.Up | NetworkState.HasIPv4 | NetworkState.IPv6Stack | NetworkState.HasIPv6 | NetworkState.RoutableIPv6,
        1,
        [Peer.Parse("192.0.2.53")!]);

    public long Milliseconds { get; private set; } = 1000;

    internal Func<WireQuery, byte[]?> Script { get; set; } = script;

    internal int OpenLinks { get; private set; }

    /// <summary>What a receive leaves in the part of the buffer that it did not need.</summary>
    internal byte Filler { get; set; }

    internal int PieceBytes { get; set; } = int.MaxValue;

    /// <summary>Added to the length that announces each TCP reply.</summary>
    internal int LengthError { get; set; }

    internal Resolver Start(ResolverOptions? options = null) => new(options ?? new ResolverOptions(), this, new Tests.MemoryFlash(), this, this);

    public int Next() => _random = (_random * 25173 + 13849) & 0xFFFF;

    public void Refresh()
    {
    }

    public int FindInterface(string name) => 0;

    public bool IsOnLink(Peer peer) => true;

    public IDatagramLink OpenDatagram(int port) => new Datagrams(this);

    public IStreamLink OpenStream(Peer peer) => new Connection(this);

    private void Pass(int milliseconds)
    {
        Milliseconds += milliseconds;
        if (++_waits > MostWaits || milliseconds < 0)
        {
            throw new InvalidOperationException("The look-up does not end.");
        }
    }

    private sealed class Datagrams : IDatagramLink
    {
        private readonly CannedNetwork _network;
        private readonly Queue<(byte[] Reply, Peer From)> _queue = new();

        internal Datagrams(CannedNetwork network) => (_network = network).OpenLinks++;

        public bool Send(byte[] buffer, int length, Peer to)
        {
            if (_network.Script(new WireQuery(buffer[..length])) is byte[] reply)
            {
                _queue.Enqueue((reply, to.Port == Responder.Port ? Responder : to));
            }

            return true;
        }

        public bool Wait(int milliseconds)
        {
            _network.Pass(_queue.Count > 0 ? 0 : milliseconds);
            return _queue.Count > 0;
        }

        public int Receive(byte[] buffer, out Peer? from)
        {
            from = null;
            if (!_queue.TryDequeue(out var next))
            {
                return 0;
            }

            from = next.From;
            int length = Math.Min(next.Reply.Length, buffer.Length);
            Array.Fill(buffer, _network.Filler);
            Array.Copy(next.Reply, buffer, length);
            return length;
        }

        public void Close() => _network.OpenLinks--;
    }

    private sealed class Connection : IStreamLink
    {
        private readonly CannedNetwork _network;
        private readonly Queue<byte> _queue = new();

        internal Connection(CannedNetwork network) => (_network = network).OpenLinks++;

        public int Send(byte[] buffer, int length)
        {
            for (int at = 0, size; at < length; at += 2 + size)
            {
                size = buffer[at] << 8 | buffer[at + 1];
                if (_network.Script(new WireQuery(buffer[(at + 2)..(at + 2 + size)], OverTcp: true)) is byte[] reply)
                {
                    int announced = reply.Length + _network.LengthError;
                    Array.ForEach([(byte)(announced >> 8), (byte)announced, .. reply], _queue.Enqueue);
                }
            }

            return length;
        }

        public int Receive(byte[] buffer, int offset, int count, int milliseconds)
        {
            int length = Math.Min(Math.Min(count, _network.PieceBytes), _queue.Count);
            _network._waits = length > 0 ? 0 : _network._waits;
            _network.Pass(length > 0 ? 0 : milliseconds);
            Array.Fill(buffer, _network.Filler, offset, buffer.Length - offset);
            for (int i = 0; i < length; i++)
            {
                buffer[offset + i] = _queue.Dequeue();
            }

            return length;
        }

        public void Close() => _network.OpenLinks--;
    }
}
