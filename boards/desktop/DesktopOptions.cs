using NanoResolver.Firmware;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Desktop;

/// <summary>The options that shape the desktop board. Each one that is given wins over the stored configuration.</summary>
internal sealed class DesktopOptions
{
    private readonly Peer[]? _servers;
    private readonly string[]? _search;
    private readonly int? _timeout;
    private readonly bool? _multicast;
    private readonly ServerPreference? _prefer;
    private readonly bool _hostsFirst;

    /// <summary>Takes the options out of the arguments, wherever they stand.</summary>
    public DesktopOptions(Arguments arguments)
    {
        string? flash = arguments.Take("--flash");
        Arguments.Require(flash != "" && !File.Exists(flash), "--flash needs a folder.");
        FlashFolder = Path.GetFullPath(flash ?? DeviceResolver.FlashFolder);
        _servers = ParseServers(TakeAll(arguments, "--server"));
        _search = TakeAll(arguments, "--search");
        _timeout = arguments.Take("--timeout") is string timeout ? Arguments.Number("--timeout", timeout) : null;
        _multicast = TakeSwitch(arguments, "--multicast");
        _prefer = ParsePreference(arguments.Take("--prefer"));
        _hostsFirst = arguments.TakeFlag("--hosts-first");
        IPv6 = TakeSwitch(arguments, "--ipv6");
        Trace = arguments.TakeFlag("--trace");

        Arguments.Require(new ResolverOptions { Servers = _servers }.Validate() == null, "--server takes at most 4 servers.");
        Arguments.Require(new ResolverOptions { Search = _search }.Validate() == null, "Bad value for --search: give at most 6 domains, such as example.com.");
        Arguments.Require(_timeout == null || new ResolverOptions { TimeoutMilliseconds = _timeout.Value }.Validate() == null, "Bad value for --timeout: give 1 to 600000 milliseconds.");
    }

    public string FlashFolder { get; }

    public bool? IPv6 { get; }

    public bool Trace { get; }

    public void ApplyTo(ResolverOptions options)
    {
        options.Servers = _servers ?? options.Servers;
        options.Search = _search ?? options.Search;
        options.TimeoutMilliseconds = _timeout ?? options.TimeoutMilliseconds;
        options.Multicast = _multicast ?? options.Multicast;
        options.Prefer = _prefer ?? options.Prefer;
        options.HostsFirst |= _hostsFirst;
    }

    private static ServerPreference? ParsePreference(string? text) => text switch
    {
        null => null,
        "first" => ServerPreference.First,
        "fastest" => ServerPreference.Fastest,
        _ => throw new FormatException($"Bad value for --prefer: '{text}'. Use first or fastest."),
    };

    private static bool? TakeSwitch(Arguments arguments, string option) => arguments.Take(option) is string value ? Arguments.Switch(option, value) : null;

    private static string[]? TakeAll(Arguments arguments, string option)
    {
        List<string> values = [];
        while (arguments.TakeNext(option) is string value)
        {
            values.Add(value);
        }

        return values.Count == 0 ? null : [.. values];
    }

    private static Peer[]? ParseServers(string[]? texts)
    {
        if (texts == null || texts.All(text => text == "none"))
        {
            return texts == null ? null : [];
        }

        Arguments.Require(!texts.Contains("none"), "--server none cannot stand beside other servers.");
        return [.. texts.Select(text => Peer.Parse(text)
            ?? throw new FormatException($"Bad value for --server: '{text}'. Write 192.0.2.1, 192.0.2.1:5353, [2001:db8::1]:53 or none."))];
    }
}
