using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>A fake network, clock and randomness in which any call may find the heap full.</summary>
internal sealed class StarvedNetwork : INetwork, IClock, IRandomSource
{
    private readonly Rig _rig;
    private readonly HeapFault _fault;

    public StarvedNetwork(Rig rig, HeapFault fault)
    {
        _rig = rig;
        _fault = fault;
    }

    public NetworkFacts Facts => Allocate().Facts;

    public long Milliseconds => Allocate().Clock.Milliseconds;

    public int Next()
    {
        Allocate();
        return _rig.Random.Next();
    }

    public void Refresh() => Allocate().Refresh();

    public int FindInterface(string name) => Allocate().FindInterface(name);

    public bool IsOnLink(Peer peer) => Allocate().IsOnLink(peer);

    public IDatagramLink OpenDatagram(int port) => new Datagrams(Allocate().OpenDatagram(port), _fault);

    public IStreamLink OpenStream(Peer peer) => new Stream(Allocate().OpenStream(peer), _fault);

    private FakeNetwork Allocate()
    {
        _fault.Allocate();
        return _rig.Network;
    }

    private sealed class Datagrams : IDatagramLink
    {
        private readonly IDatagramLink _link;
        private readonly HeapFault _fault;

        public Datagrams(IDatagramLink link, HeapFault fault)
        {
            _link = link;
            _fault = fault;
        }

        public bool Send(byte[] buffer, int length, Peer to) => Allocate().Send(buffer, length, to);

        public bool Wait(int milliseconds) => Allocate().Wait(milliseconds);

        public int Receive(byte[] buffer, out Peer from) => Allocate().Receive(buffer, out from);

        public void Close()
        {
            _link.Close();
            Allocate();
        }

        private IDatagramLink Allocate()
        {
            _fault.Allocate();
            return _link;
        }
    }

    private sealed class Stream : IStreamLink
    {
        private readonly IStreamLink _link;
        private readonly HeapFault _fault;

        public Stream(IStreamLink link, HeapFault fault)
        {
            _link = link;
            _fault = fault;
        }

        public int Send(byte[] buffer, int length) => Allocate().Send(buffer, length);

        public int Receive(byte[] buffer, int offset, int count, int milliseconds) => Allocate().Receive(buffer, offset, count, milliseconds);

        public void Close()
        {
            _link.Close();
            Allocate();
        }

        private IStreamLink Allocate()
        {
            _fault.Allocate();
            return _link;
        }
    }
}
