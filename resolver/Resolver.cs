using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>The classic resolver calls. All are thread-safe, and a failed look-up is a return value, never an exception.</summary>
// On nanoCLR every call takes heap for its stack frame, so each public look-up has its own catch.
public sealed class Resolver : IDisposable
{
    internal readonly HostFinder Finder;

    private readonly TaskPool _tasks;
    private readonly AddressInfoFinder _addressInfo;

    /// <summary>Creates a resolver and its buffers. On a device, <c>DeviceResolver.Start</c> supplies the platform.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An option is out of range; see <see cref="ResolverOptions.Validate"/>.</exception>
    public Resolver(ResolverOptions options, INetwork network, IFlash flash, IClock clock, IRandomSource random)
    {
        options.Require();
        Finder = new HostFinder(options, new DnsSource(options, network, clock, random), new Store(flash, network));
        Hosts = new HostsTable(Finder.Store);
        Aliases = new HostAliases(Finder.Store);
        Domain = new DomainName(Finder.Store);
        _tasks = new TaskPool(options);
        _addressInfo = new AddressInfoFinder(options, Finder);
    }

    /// <summary>What a call that fills a hostent asks for.</summary>
    private enum Wanted
    {
        IPv4 = Slots.IPv4,
        IPv6 = Slots.IPv6,
        UnknownFamily,
        NamesOfAddress,
        NextEntry,
    }

    /// <summary>The hosts table in flash.</summary>
    public HostsTable Hosts { get; }

    /// <summary>The host aliases in flash.</summary>
    public HostAliases Aliases { get; }

    /// <summary>getdomainname and setdomainname.</summary>
    public DomainName Domain { get; }

    /// <summary>getservbyname, and the app's own service names.</summary>
    public ServiceTable Services => _addressInfo.Services;

    /// <summary>Sees each step of every look-up that starts from now on. While it is null, the default, steps cost nothing.</summary>
    public ILookupObserver? Observer
    {
        get => Finder.Dns.Observer;
        set => Finder.Dns.Observer = value;
    }

    /// <summary>The outcome of the calling thread's last call that has no other way to give a <see cref="Reason"/>.</summary>
    public ResolverError LastError => _tasks.LastError;

    internal int TimeoutMilliseconds => Finder.Dns.Timeout;

    internal TaskPool Tasks => _tasks;

    internal AddressInfoFinder Addresses => _addressInfo;

    /// <summary>gethostbyname. Returns the calling thread's hostent, or null with <see cref="LastError"/> set.</summary>
    public HostEntry? GetHostByName(string? name, Family family = Family.Inet)
    {
        try
        {
            return FindForTask(WantedOf(family), name, null);
        }
        catch (OutOfMemoryException)
        {
            _tasks.IsErrorLost = true;
            return null;
        }
    }

    /// <summary>gethostbyaddr, for 4 or 16 bytes. Returns the calling thread's hostent, or null with <see cref="LastError"/> set.</summary>
    public HostEntry? GetHostByAddr(byte[]? address)
    {
        try
        {
            return FindForTask(Wanted.NamesOfAddress, null, address);
        }
        catch (OutOfMemoryException)
        {
            _tasks.IsErrorLost = true;
            return null;
        }
    }

    /// <summary>Gives the calling thread's hostent back (TERMAPI). A thread that ends need not call it.</summary>
    public void ReleaseTask() => _tasks.Release();

    /// <summary>gethostbyname_r.</summary>
    public Reason GetHostByName(string? name, Family family, HostEntry result, HostEntryData data)
    {
        try
        {
            return FindForCaller(WantedOf(family), name, null, result, data);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>gethostbyaddr_r.</summary>
    public Reason GetHostByAddr(byte[]? address, HostEntry result, HostEntryData data)
    {
        try
        {
            return FindForCaller(Wanted.NamesOfAddress, null, address, result, data);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>gethostent_r: the hosts table's next entry, or <see cref="Reason.EndOfTable"/>.</summary>
    public Reason GetHostEnt(HostEntry result, HostEntryData data)
    {
        try
        {
            return FindForCaller(Wanted.NextEntry, null, null, result, data);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>sethostent_r: rewinds the table. With <paramref name="stayOpen"/>, it stays open and DNS goes over one kept TCP connection.</summary>
    public Reason SetHostEnt(bool stayOpen, HostEntryData data)
    {
        if (data == null || !data.Enter())
        {
            return Reason.DataUnusable;
        }

        Reason reason = Reason.None;
        try
        {
            data.Restart(stayOpen && !Finder.IsStopped);
        }
        catch (OutOfMemoryException)
        {
            reason = Reason.OutOfMemory;
        }

        if (!data.Leave())
        {
            data.Restart(false);
        }

        return reason;
    }

    /// <summary>endhostent_r: closes the table and the kept connection.</summary>
    public Reason EndHostEnt(HostEntryData data) => SetHostEnt(false, data);

    /// <summary>
    /// getaddrinfo. Fills <paramref name="result"/> from the pool, after freeing what it held.
    /// <see cref="Netdb.ToAddrInfoCode"/> gives the <c>EAI_</c> code of the outcome.
    /// </summary>
    public Reason GetAddrInfo(string? node, string? service, AddressHints? hints, AddressList result) =>
        result == null ? Reason.InvalidArgument : _addressInfo.Find(node, service, hints, result);

    /// <summary>freeaddrinfo: returns a list's entries to the pool. Freeing an empty list does nothing.</summary>
    public void FreeAddrInfo(AddressList? list) => list?.Dispose();

    /// <summary>getnameinfo. A host or service that has no name comes back as a number.</summary>
    public Reason GetNameInfo(byte[]? address, int port, NameInfoFlags flags, out string? host, out string? service) =>
        _addressInfo.FindNames(address, port, flags, out host, out service);

    /// <summary>Forgets every cached answer. Look-ups under way end normally.</summary>
    public void FlushCache() => Finder.Dns.Flush();

    /// <summary>Returns the counters and each server's health.</summary>
    public ResolverStatistics GetStatistics() => new(Finder.Dns, _tasks.FreeCount, _addressInfo.Pool.FreeCount);

    /// <summary>Stops the resolver. Look-ups under way end normally; later ones fail with <see cref="Reason.NotRunning"/>.</summary>
    public void Dispose() => Finder.Dns.Stop();

    private static Wanted WantedOf(Family family) => family switch
    {
        Family.Inet => Wanted.IPv4,
        Family.Inet6 => Wanted.IPv6,
        _ => Wanted.UnknownFamily,
    };

    private HostEntry? FindForTask(Wanted what, string? name, byte[]? address)
    {
        HostEntry? entry = _tasks.Enter();
        if (entry == null)
        {
            return null;
        }

        try
        {
            // EACCES belongs to the reentrant calls; h_errno has only its four values.
            Reason reason = Find(what, name, address, entry.Answer, null);
            entry.LastReason = reason == Reason.AliasesUnreadable ? Reason.TableUnreadable : reason;
            return reason == Reason.None ? entry : null;
        }
        finally
        {
            entry.IsBusy = false;
        }
    }

    private Reason FindForCaller(Wanted what, string? name, byte[]? address, HostEntry? result, HostEntryData? data)
    {
        StackRoom.Require(StackRoom.ForCache);
        if (result == null || result.Owner != null)
        {
            return Reason.InvalidArgument;
        }

        if (data == null || !data.Enter())
        {
            return Reason.DataUnusable;
        }

        Reason reason;
        bool isDisposed;
        try
        {
            reason = Find(what, name, address, result.Answer, data);
        }
        finally
        {
            isDisposed = !data.Leave();
        }

        if (isDisposed)
        {
            data.Restart(false);
        }

        return reason;
    }

    /// <summary>A failure leaves the answer empty.</summary>
    private Reason Find(Wanted what, string? name, byte[]? address, Answer answer, HostEntryData? data)
    {
        Reason reason = what switch
        {
            _ when Finder.Dns.IsStopped => Reason.NotRunning,
            Wanted.IPv4 or Wanted.IPv6 => Finder.FindName(name, (int)what, 0, answer, data),
            Wanted.NamesOfAddress => Finder.FindAddress(address, answer, data),
            Wanted.NextEntry => Finder.Store.Next(data!.Cursor, answer),
            _ => Reason.BadFamily,
        };
        if (reason != Reason.None)
        {
            answer.Reset(0);
        }

        return reason;
    }
}
