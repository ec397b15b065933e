using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>getaddrinfo and getnameinfo: reads the arguments, finds the host, and hands its addresses over in order.</summary>
internal sealed class AddressInfoFinder
{
    internal readonly ServiceTable Services = new();
    internal readonly AddressPool Pool;

    private const NameInfoFlags KnownNameFlags =
        NameInfoFlags.NumericHost | NameInfoFlags.NumericServ | NameInfoFlags.NoFqdn | NameInfoFlags.NameRequired | NameInfoFlags.Datagram;

    private readonly HostFinder _finder;
    private readonly AddressRequest[] _requests;
    private readonly int _maxAddresses;
    private readonly int _nameBytes;

    internal AddressInfoFinder(ResolverOptions options, HostFinder finder)
    {
        _finder = finder;
        _maxAddresses = options.MaxAddresses;
        _nameBytes = options.NameBytes;
        Pool = new AddressPool(options.AddressInfoEntries);
        _requests = new AddressRequest[options.AddressInfoCalls];
        for (int i = 0; i < _requests.Length; i++)
        {
            _requests[i] = NewRequest();
            if ((Network.Facts.State & NetworkState.IPv6Stack) != 0)
            {
                _requests[i].Answer.PrepareForBothFamilies();
            }
        }
    }

    internal INetwork Network => _finder.Dns.View.Network;

    /// <summary>getaddrinfo.</summary>
    internal Reason Find(string? node, string? service, AddressHints? hints, AddressList list)
    {
        try
        {
            list.Dispose();
            return Fill(node, service, hints, list);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>getnameinfo.</summary>
    internal Reason FindNames(byte[]? address, int port, NameInfoFlags flags, out string? host, out string? service)
    {
        host = null;
        service = null;
        if ((flags & ~KnownNameFlags) != 0)
        {
            return Reason.BadFlags;
        }

        if (!AddressText.IsAddress(address))
        {
            return Reason.BadFamily;
        }

        if (port < 0 || port > ushort.MaxValue)
        {
            return Reason.UnknownService;
        }

        try
        {
            Reason reason = NameHost(address!, flags, out string? name);
            if (name == null && (flags & NameInfoFlags.NameRequired) != 0)
            {
                return reason;
            }

            name ??= AddressText.Format(address!, 0, address!.Length);
            service = NameService(port, flags);
            host = name;
            return Reason.None;
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>Returns a request that is the caller's until <see cref="AddressRequest.Return"/>. One waiting look-up never holds up the next.</summary>
    internal AddressRequest Borrow()
    {
        StackRoom.Require(StackRoom.ForCache);
        foreach (AddressRequest request in _requests)
        {
            if (request.TryTake())
            {
                return request;
            }
        }

        return NewRequest();
    }

    /// <summary>All of getaddrinfo that needs no pool. A success leaves the addresses in <see cref="AddressRequest.Addresses"/>.</summary>
    internal Reason FindAddresses(AddressRequest request, string? node, string? service, AddressHints? hints, IAddressListener? listener)
    {
        if (_finder.IsStopped)
        {
            return Reason.NotRunning;
        }

        INetwork network = Network;
        Reason reason = request.Read(node, service, hints, Services, network.Facts.State);
        if (reason == Reason.None && node != null && node.IndexOf('%') >= 0)
        {
            reason = request.SplitScope(ref node, network);
        }

        if (reason == Reason.None)
        {
            reason = FindHost(request, node, hints == null ? 0 : hints.TimeoutMilliseconds, listener);
        }

        if (reason == Reason.None)
        {
            request.Addresses.Arrange(request.Answer, request.Flags, network);
        }

        return reason;
    }

    private static bool IsLiteral(string? host) => host != null && host.Length != 0 && AddressText.LooksNumeric(host);

    private Reason Fill(string? node, string? service, AddressHints? hints, AddressList list)
    {
        AddressRequest request = Borrow();
        try
        {
            Reason reason = FindAddresses(request, node, service, hints, null);
            if (reason != Reason.None)
            {
                return reason;
            }

            // The name comes first: once the list holds entries, nothing may fail.
            string? canonicalName = null;
            if (node != null && (request.Flags & AddrInfoFlags.CanonName) != 0)
            {
                Answer answer = request.Answer;
                canonicalName = answer.Source == AnswerSource.Literal ? node : DnsName.ToText(answer.Data, answer.OfficialAt);
            }

            return Pool.Lend(list, request, canonicalName);
        }
        finally
        {
            request.Return();
        }
    }

    private Reason FindHost(AddressRequest request, string? host, int timeout, IAddressListener? listener)
    {
        AddrInfoFlags flags = request.Flags;
        int slots = request.Wanted;

        // Neither flag restricts a literal. Without them, the host finder deals with one.
        if ((flags & (AddrInfoFlags.NumericHost | AddrInfoFlags.AddrConfig)) != 0 && IsLiteral(host))
        {
            return LocalAnswers.Literal(host!, slots, request.Answer);
        }

        if ((flags & AddrInfoFlags.NumericHost) != 0 && host != null)
        {
            return Reason.NotNumeric;
        }

        if ((flags & AddrInfoFlags.AddrConfig) != 0)
        {
            NetworkState state = Network.Facts.State;
            slots &= Reach.SlotsOf(state);
            if (slots == 0)
            {
                return (state & NetworkState.Up) == 0 ? Reason.NetworkDown : Reason.FamilyNotConfigured;
            }
        }

        request.Answer.Reset(0);
        if (host == null)
        {
            return LocalAnswers.Own(slots, (flags & AddrInfoFlags.Passive) == 0, request.Answer);
        }

        return _finder.FindName(host, slots, timeout, request.Answer, null, listener);
    }

    private Reason NameHost(byte[] address, NameInfoFlags flags, out string? name)
    {
        StackRoom.Require(StackRoom.ForCache);
        name = null;
        if ((flags & NameInfoFlags.NumericHost) != 0)
        {
            return Reason.NotNumeric;
        }

        AddressRequest request = Borrow();
        try
        {
            Answer answer = request.Answer;
            Reason reason = _finder.IsStopped ? Reason.NotRunning : _finder.FindAddress(address, answer, null);
            if (reason == Reason.None)
            {
                string fullName = DnsName.ToText(answer.Data, answer.OfficialAt);
                int dot = fullName.IndexOf('.');
                name = dot > 0 && (flags & NameInfoFlags.NoFqdn) != 0 ? fullName.Substring(0, dot) : fullName;
            }

            return reason;
        }
        finally
        {
            request.Return();
        }
    }

    private string NameService(int port, NameInfoFlags flags)
    {
        SocketKind kind = (flags & NameInfoFlags.Datagram) != 0 ? SocketKind.Datagram : SocketKind.Stream;
        string? name = (flags & NameInfoFlags.NumericServ) != 0 ? null : Services.GetServByPort(port, kind);
        return name ?? port.ToString();
    }

    private AddressRequest NewRequest() => new(_maxAddresses, _nameBytes);
}
