using NanoResolver.Hal;

namespace NanoResolver.Integration;

/// <summary>Interfaces that are whatever a test describes.</summary>
internal sealed class FakeAdapters : IAdapters
{
    private AdaptersChanged? _changed;

    public bool HasIPv6Stack { get; set; }

    internal Action<Survey> Describe { get; set; }

    internal static Action<Survey> Lease(string address, string gateway, params string[] servers) => survey =>
    {
        survey.AddAddress(new Subnet(Netdb.InetPton(address)!, 23, true));
        survey.AddGateway(Netdb.InetPton(gateway)!);
        Array.ForEach(servers, server => survey.AddServer(Netdb.InetPton(server)!, 0));
    };

    internal static Action<Survey> Address(string ipv6) => survey => survey.AddAddress(new Subnet(Netdb.InetPton(ipv6)!, 64, false));

    public void Read(Survey survey) => Describe(survey);

    public int Find(string name, int index) => 0;

    public void Watch(AdaptersChanged changed) => _changed = changed;

    public void Unwatch() => _changed = null;

    internal void Change(Action<Survey> describe)
    {
        Describe = describe;
        _changed?.Invoke(isLinkEvent: false);
    }

    /// <summary>The link's event arrives when the link is already back.</summary>
    internal void Flap() => _changed?.Invoke(isLinkEvent: true);
}
