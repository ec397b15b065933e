using System;
using System.Runtime.CompilerServices;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>getaddrinfo and getnameinfo: checks the hints, finds the host, and turns its addresses into a list.</summary>
internal sealed class AddressInfoFinder
{
    internal readonly ServiceTable Services = new();
    internal readonly AddressPool Pool;

    private const int Tcp = 6;
    private const int Udp = 17;
    private const int MaxNode = 255;
    private const int KnownFlags = 0x7F;
    private const int KnownNameFlags = 0x1F;

    // A "target" is what each address is paired with: a port, a bit for each socket type above it, and a raw protocol above those.
    private const int RawBit = 4;
    private const int ProtocolShift = 20;

    private readonly HostFinder _finder;
    private readonly Answer?[] _idle;
    private readonly int _maxAddresses;
    private readonly int _nameBytes;

    internal AddressInfoFinder(ResolverOptions options, HostFinder finder)
    {
        _finder = finder;
        _maxAddresses = options.MaxAddresses;
        _nameBytes = options.NameBytes;
        Pool = new AddressPool(options.AddressInfoEntries);
        _idle = new Answer[options.AddressInfoCalls];
        for (int i = 0; i < _idle.Length; i++)
        {
            _idle[i] = NewAnswer();
        }
    }

    internal Reason Find(string? node, string? service, AddressHints? hints, AddressList list)
    {
        list.Dispose();
        AddrInfoFlags flags = hints == null ? AddrInfoFlags.None : hints.Flags;
        Family family = hints == null ? Family.Unspecified : hints.Family;
        Reason reason = _finder.IsStopped ? Reason.NotRunning
            : ((int)flags & ~KnownFlags) != 0 ? Reason.BadFlags
            : family != Family.Unspecified && family != Family.Inet && family != Family.Inet6 ? Reason.BadFamily
            : node == null ? service == null ? Reason.NothingAsked : Reason.None
            : node.Length > MaxNode ? Reason.NameTooLong
            : Reason.None;
        int target = reason == Reason.None ? FindTarget(service, hints) : -(int)reason;
        if (target < 0)
        {
            return (Reason)(-target);
        }

        NetworkState state = _finder.Dns.Network.Facts.State;
        bool hasStack = (state & NetworkState.IPv6Stack) != 0;
        bool mapped = hasStack && family != Family.Inet && node != null && (flags & AddrInfoFlags.V4Mapped) != 0;
        int slots = family == Family.Inet6 && !mapped ? Slots.IPv6 : family == Family.Inet || !hasStack ? Slots.IPv4 : Slots.Both;
        int zone = 0;
        string? host = node;
        int percent = node == null ? -1 : node.IndexOf('%');
        if (percent >= 0 && (zone = SplitScope(node!, percent, out host)) == 0)
        {
            return Reason.UnknownInterface;
        }

        Answer answer = Swap(null) ?? NewAnswer();
        try
        {
            reason = FindHost(host, slots, flags, hints == null ? 0 : hints.TimeoutMilliseconds, state, answer);
            if (reason != Reason.None)
            {
                return reason;
            }

            bool all = (flags & AddrInfoFlags.All) != 0;
            answer.IPv4Count = mapped && !all && answer.IPv6Count != 0 ? 0 : answer.IPv4Count;
            bool ipv6First = mapped || all || (state & NetworkState.RoutableIPv6) != 0;
            reason = Fill(list, answer, ipv6First ? Slots.IPv6 : Slots.IPv4, mapped, target, zone);
            if (reason == Reason.None && node != null && (flags & AddrInfoFlags.CanonName) != 0)
            {
                list.CanonicalName = answer.Source == AnswerSource.Literal ? node : DnsName.ToText(answer.Data, answer.OfficialAt);
            }

            return reason;
        }
        finally
        {
            Swap(answer);
        }
    }

    internal Reason FindNames(byte[]? address, int port, NameInfoFlags flags, out string? host, out string? service)
    {
        host = service = null;
        if (((int)flags & ~KnownNameFlags) != 0)
        {
            return Reason.BadFlags;
        }

        if (!AddressText.IsAddress(address))
        {
            return Reason.BadFamily;
        }

        if ((uint)port > 0xFFFF)
        {
            return Reason.UnknownService;
        }

        Reason reason = Reason.NotNumeric;
        if ((flags & NameInfoFlags.NumericHost) == 0)
        {
            Answer answer = Swap(null) ?? NewAnswer();
            reason = _finder.IsStopped ? Reason.NotRunning : _finder.FindAddress(address, answer, null);
            host = reason == Reason.None ? DnsName.ToText(answer.Data, answer.OfficialAt) : null;
            Swap(answer);
        }

        if (host == null && (flags & NameInfoFlags.NameRequired) != 0)
        {
            return reason;
        }

        int dot = host != null && (flags & NameInfoFlags.NoFqdn) != 0 ? host.IndexOf('.') : -1;
        host = dot > 0 ? host!.Substring(0, dot) : host ?? AddressText.Format(address!, 0, address!.Length);
        SocketKind kind = (flags & NameInfoFlags.Datagram) != 0 ? SocketKind.Datagram : SocketKind.Stream;
        service = ((flags & NameInfoFlags.NumericServ) != 0 ? null : Services.GetServByPort(port, kind)) ?? port.ToString();
        return Reason.None;
    }

    /// <summary>Returns the target, or the negated reason.</summary>
    private int FindTarget(string? service, AddressHints? hints)
    {
        SocketKind kind = hints == null ? SocketKind.Any : hints.SocketKind;
        int protocol = hints == null ? 0 : hints.Protocol;
        SocketKind implied = protocol == 0 ? kind : protocol == Tcp ? SocketKind.Stream : protocol == Udp ? SocketKind.Datagram : SocketKind.Raw;
        kind = kind == SocketKind.Any ? implied : kind;
        if ((uint)kind > (uint)SocketKind.Raw || (uint)protocol > 255 || kind != implied && kind != SocketKind.Raw)
        {
            return -(int)Reason.BadSocketType;
        }

        int kinds = ServiceTable.KindsOf(kind);
        if (service == null)
        {
            return kinds != 0 ? kinds << ServiceTable.KindsShift : RawBit << ServiceTable.KindsShift | protocol << ProtocolShift;
        }

        int port = AddressText.ParseNumber(service, 0, service.Length);
        if (port == -1 && hints != null && (hints.Flags & AddrInfoFlags.NumericServ) != 0)
        {
            return -(int)Reason.NotNumeric;
        }

        int target = kinds == 0 || service.Length > ServiceTable.MaxName ? -1
            : port >= 0 ? kinds << ServiceTable.KindsShift | port
            : Services.Find(service, kinds);
        return target < 0 ? -(int)Reason.UnknownService : target;
    }

    /// <summary>Returns the interface that the text after the percent sign names, or 0.</summary>
    private int SplitScope(string node, int percent, out string host)
    {
        host = node.Substring(0, percent);
        return percent == node.Length - 1 ? 0 : _finder.Dns.Network.FindInterface(node.Substring(percent + 1));
    }

    private Reason FindHost(string? host, int slots, AddrInfoFlags flags, int timeout, NetworkState state, Answer answer)
    {
        // Without these flags, the host finder deals with literals.
        if ((flags & (AddrInfoFlags.NumericHost | AddrInfoFlags.AddrConfig)) != 0 && host != null && host.Length != 0 && AddressText.LooksNumeric(host))
        {
            return LocalAnswers.Literal(host, slots, answer);
        }

        if (host != null && (flags & AddrInfoFlags.NumericHost) != 0)
        {
            return Reason.NotNumeric;
        }

        if ((flags & AddrInfoFlags.AddrConfig) != 0)
        {
            slots &= ((state & NetworkState.HasIPv4) != 0 ? Slots.IPv4 : 0) | ((state & NetworkState.HasIPv6) != 0 ? Slots.IPv6 : 0);
            if (slots == 0)
            {
                return (state & NetworkState.Up) == 0 ? Reason.NetworkDown : Reason.FamilyNotConfigured;
            }
        }

        answer.Reset(0);
        return host == null ? LocalAnswers.Own(slots, (flags & AddrInfoFlags.Passive) == 0, answer) : _finder.FindName(host, slots, timeout, answer, null);
    }

    /// <summary>Takes entries from the pool. If it is short, each family keeps a share, so that one cannot crowd out the other.</summary>
    private Reason Fill(AddressList list, Answer answer, int firstSlot, bool mapped, int target, int zone)
    {
        int kinds = target >> ServiceTable.KindsShift & (RawBit | ServiceTable.BothKinds);
        int first = answer.Count(firstSlot);
        int second = answer.Count(Slots.Both - firstSlot);
        lock (Pool)
        {
            int room = kinds == ServiceTable.BothKinds ? Pool.FreeCount / 2 : Pool.FreeCount;
            if (room == 0)
            {
                return Reason.PoolExhausted;
            }

            list.LeftOut = first + second > room || (answer.LeftOut & Slots.Both) != 0;
            while (first + second > room)
            {
                _ = first > second ? first-- : second--;
            }

            for (int i = 0; i < first + second; i++)
            {
                int slot = i < first ? firstSlot : Slots.Both - firstSlot;
                int at = answer.AddressAt(slot, i < first ? i : i - first);
                for (int kind = 1; kind <= kinds; kind <<= 1)
                {
                    if ((kinds & kind) != 0)
                    {
                        int row = Pool.Append(list);
                        WriteAddress(row, answer.Data, at, slot, mapped, zone);
                        Bytes.Write16(Pool.Rows, row + AddressPool.PortAt, target);
                        Pool.Rows[row + AddressPool.KindAt] = (byte)(kind == RawBit ? (int)SocketKind.Raw : kind);
                        Pool.Rows[row + AddressPool.ProtocolAt] = (byte)(kind == RawBit ? target >> ProtocolShift : kind == (int)SocketKind.Stream ? Tcp : Udp);
                    }
                }
            }

            return Reason.None;
        }
    }

    private void WriteAddress(int row, byte[] data, int at, int slot, bool mapped, int zone)
    {
        byte[] rows = Pool.Rows;
        rows[row + AddressPool.FamilyAt] = (byte)(slot == Slots.IPv6 || mapped ? Family.Inet6 : Family.Inet);
        if (slot == Slots.IPv4)
        {
            Array.Copy(data, at, rows, mapped ? row + 12 : row, 4);
            Bytes.Write16(rows, row + 10, mapped ? 0xFFFF : 0);
            return;
        }

        // Only link-local addresses, unicast and multicast, have a zone.
        Array.Copy(data, at, rows, row, 16);
        if (data[at] == 0xFE ? (data[at + 1] & 0xC0) == 0x80 : data[at] == 0xFF && (data[at + 1] & 0x0F) == 2)
        {
            Bytes.Write16(rows, row + AddressPool.ZoneAt, zone != 0 ? zone : Bytes.Read16(data, at + 16));
        }
    }

    /// <summary>Puts an answer in an empty place, or with null, takes one out.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    private Answer? Swap(Answer? answer)
    {
        for (int i = 0; i < _idle.Length; i++)
        {
            Answer? idle = _idle[i];
            if (idle == null != (answer == null))
            {
                _idle[i] = answer;
                return idle;
            }
        }

        return null;
    }

    /// <summary>Also used past the preallocated buffers, since one waiting look-up must never hold up the next.</summary>
    private Answer NewAnswer() => new(_maxAddresses, _nameBytes);
}
