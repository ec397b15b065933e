using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>One getaddrinfo call: what its arguments ask for, and the buffers for its answer.</summary>
internal sealed class AddressRequest
{
    internal const int Tcp = 6;
    internal const int Udp = 17;

    internal readonly Answer Answer;
    internal readonly AddressOrder Addresses;

    /// <summary>The caller's flags, less those that have no effect on this call.</summary>
    internal AddrInfoFlags Flags;

    /// <summary>The <see cref="Slots"/> to look up.</summary>
    internal int Wanted;

    /// <summary>The interface that the node's <c>%scope</c> names, or 0.</summary>
    internal int Scope;

    internal int Port;

    /// <summary><see cref="SocketKind.Any"/> if each address is wanted for both TCP and UDP.</summary>
    internal SocketKind Kind;

    /// <summary>The protocol of a raw socket.</summary>
    internal int Protocol;

    private const int MaxNode = 255;
    private const AddrInfoFlags MappingFlags = AddrInfoFlags.V4Mapped | AddrInfoFlags.All;
    private const AddrInfoFlags KnownFlags =
        AddrInfoFlags.Passive | AddrInfoFlags.CanonName | AddrInfoFlags.NumericHost | AddrInfoFlags.NumericServ | AddrInfoFlags.AddrConfig | MappingFlags;

    private int _isTaken;

    internal AddressRequest(int maxAddresses, int nameBytes)
    {
        Answer = new Answer(maxAddresses, nameBytes);
        Addresses = new AddressOrder(Answer);
    }

    internal bool TryTake() => Interlocked.Exchange(ref _isTaken, 1) == 0;

    internal void Return() => Interlocked.Exchange(ref _isTaken, 0);

    /// <summary>Checks the arguments of a call, and sets the fields from them.</summary>
    internal Reason Read(string? node, string? service, AddressHints? hints, ServiceTable services, NetworkState state)
    {
        Family family = Family.Unspecified;
        Flags = AddrInfoFlags.None;
        Kind = SocketKind.Any;
        Protocol = 0;
        Port = 0;
        Scope = 0;
        if (hints != null)
        {
            family = hints.Family;
            Flags = hints.Flags;
            Kind = hints.SocketKind;
            Protocol = hints.Protocol;
        }

        if ((Flags & ~KnownFlags) != 0)
        {
            return Reason.BadFlags;
        }

        if (family != Family.Unspecified && family != Family.Inet && family != Family.Inet6)
        {
            return Reason.BadFamily;
        }

        if (node == null && service == null)
        {
            return Reason.NothingAsked;
        }

        if (node != null && node.Length > MaxNode)
        {
            return Reason.NameTooLong;
        }

        if (!SettleKind())
        {
            return Reason.BadSocketType;
        }

        ChooseFamilies(family, node != null, (state & NetworkState.IPv6Stack) != 0);
        return service == null ? Reason.None : FindPort(service, services);
    }

    /// <summary>Takes the <c>%scope</c> off a node, and sets <see cref="Scope"/> from it.</summary>
    internal Reason SplitScope(ref string node, INetwork network)
    {
        int percent = node.IndexOf('%');
        string name = node.Substring(percent + 1);
        node = node.Substring(0, percent);
        Scope = name.Length == 0 ? 0 : network.FindInterface(name);
        return Scope == 0 ? Reason.UnknownInterface : Reason.None;
    }

    /// <summary>Lets the protocol choose the socket type if none is given. Returns false if the two do not go together.</summary>
    private bool SettleKind()
    {
        SocketKind implied = Protocol switch
        {
            0 => Kind,
            Tcp => SocketKind.Stream,
            Udp => SocketKind.Datagram,
            _ => SocketKind.Raw,
        };
        if (Kind == SocketKind.Any)
        {
            Kind = implied;
        }

        bool areKnown = Kind >= SocketKind.Any && Kind <= SocketKind.Raw && Protocol >= 0 && Protocol <= byte.MaxValue;
        return areKnown && (Kind == implied || Kind == SocketKind.Raw);
    }

    private void ChooseFamilies(Family family, bool hasNode, bool hasIPv6Stack)
    {
        // No socket of a stack without IPv6 could use a mapped address.
        if (family == Family.Inet || !hasIPv6Stack)
        {
            Flags &= ~MappingFlags;
            Wanted = family == Family.Inet6 ? Slots.IPv6 : Slots.IPv4;
            return;
        }

        if (!hasNode)
        {
            Flags &= ~AddrInfoFlags.V4Mapped;
        }

        Wanted = family == Family.Inet6 && (Flags & AddrInfoFlags.V4Mapped) == 0 ? Slots.IPv6 : Slots.Both;
    }

    private Reason FindPort(string service, ServiceTable services)
    {
        if ((Flags & AddrInfoFlags.NumericServ) != 0 && AddressText.ParseNumber(service, 0, service.Length) == -1)
        {
            return Reason.NotNumeric;
        }

        Port = services.FindPort(service, Kind, out Kind);
        return Port < 0 || Kind == SocketKind.Raw ? Reason.UnknownService : Reason.None;
    }
}
