using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Firmware;

/// <summary>Lays one file's keys over a configuration. A bad value is reported, and its setting stays as it was.</summary>
internal sealed class SettingsFile
{
    private const int Version = 1;

    private readonly Configuration _configuration;
    private readonly string _fileName;

    // The member that is being applied.
    private string _name = string.Empty;
    private object? _value;

    internal SettingsFile(Configuration configuration, string fileName)
    {
        _configuration = configuration;
        _fileName = fileName;
    }

    internal void Apply(byte[] file)
    {
        JsonReader reader = new(file);
        foreach (string mistake in reader.Mistakes)
        {
            Report(mistake);
        }

        if (!HasKnownVersion(reader.Root))
        {
            return;
        }

        for (int i = 0; i < reader.Root.Count; i++)
        {
            ApplyTopKey(Select(string.Empty, reader.Root, i), _configuration.Options);
        }
    }

    /// <summary>Returns null unless the value is a list of texts.</summary>
    private static string[]? AsTexts(object? value)
    {
        if (value is not ArrayList list)
        {
            return null;
        }

        string[] texts = new string[list.Count];
        for (int i = 0; i < texts.Length; i++)
        {
            if (list[i] is not string text)
            {
                return null;
            }

            texts[i] = text;
        }

        return texts;
    }

    /// <summary>Returns null unless the value is a list of addresses.</summary>
    private static Peer[]? AsPeers(object? value)
    {
        if (AsTexts(value) is not string[] texts)
        {
            return null;
        }

        Peer[] peers = new Peer[texts.Length];
        for (int i = 0; i < peers.Length; i++)
        {
            if (Peer.Parse(texts[i]) is not Peer peer)
            {
                return null;
            }

            peers[i] = peer;
        }

        return peers;
    }

    /// <summary>A key may mean something else in another version, so none of such a file is used.</summary>
    private bool HasKnownVersion(JsonMembers root)
    {
        int index = root.IndexOf("version");
        if (index < 0 || root.ValueAt(index) is int and Version)
        {
            return true;
        }

        Report("\"version\" must be the number 1");
        return root.ValueAt(index) is string and ("1" or "1.0");
    }

    /// <summary>Makes a member the one that is being applied, and returns its key.</summary>
    private string Select(string prefix, JsonMembers members, int index)
    {
        _name = prefix + members.KeyAt(index);
        _value = members.ValueAt(index);
        return members.KeyAt(index);
    }

    private void ApplyTopKey(string key, ResolverOptions options)
    {
        switch (key)
        {
            case "version":
                break;
            case "servers":
                options.Servers = Servers(options.Servers);
                break;
            case "prefer":
                options.Prefer = Preference(options.Prefer);
                break;
            case "search":
                options.Search = Domains(options.Search);
                break;
            case "dots":
                options.Dots = Number(0, 15, options.Dots);
                break;
            case "timeoutMilliseconds":
                options.TimeoutMilliseconds = Number(1, 600_000, options.TimeoutMilliseconds);
                break;
            case "hostsFirst":
                options.HostsFirst = Switch(options.HostsFirst);
                break;
            case "multicast":
                options.Multicast = Switch(options.Multicast);
                break;
            case "sizes":
                ApplySizes(Group(), options);
                break;
            case "console":
                ApplyConsole(Group());
                break;
            default:
                ReportUnknownKey();
                break;
        }
    }

    private void ApplySizes(JsonMembers sizes, ResolverOptions options)
    {
        for (int i = 0; i < sizes.Count; i++)
        {
            ApplySize(Select("sizes.", sizes, i), options);
        }
    }

    private void ApplySize(string key, ResolverOptions options)
    {
        switch (key)
        {
            case "taskBuffers":
                options.TaskBuffers = Number(1, 64, options.TaskBuffers);
                break;
            case "maxAddresses":
                options.MaxAddresses = Number(1, 128, options.MaxAddresses);
                break;
            case "nameBytes":
                options.NameBytes = Number(256, 4096, options.NameBytes);
                break;
            case "replyBytes":
                options.ReplyBytes = Number(512, 1232, options.ReplyBytes);
                break;
            case "cacheEntries":
                options.CacheEntries = Number(0, 1024, options.CacheEntries);
                break;
            case "cacheBytes":
                options.CacheBytes = Number(0, 65_535, options.CacheBytes);
                break;
            case "addressInfoEntries":
                options.AddressInfoEntries = Number(0, 255, options.AddressInfoEntries);
                break;
            case "addressInfoCalls":
                options.AddressInfoCalls = Number(0, 64, options.AddressInfoCalls);
                break;
            case "concurrentQueries":
                options.ConcurrentQueries = Number(0, 64, options.ConcurrentQueries);
                break;
            default:
                ReportUnknownKey();
                break;
        }
    }

    private void ApplyConsole(JsonMembers console)
    {
        int txPin = _configuration.ConsoleTxPin;
        int rxPin = _configuration.ConsoleRxPin;
        for (int i = 0; i < console.Count; i++)
        {
            ApplyConsoleKey(Select("console.", console, i), _configuration);
        }

        if (_configuration.ConsoleTxPin == _configuration.ConsoleRxPin)
        {
            Report("\"console.txPin\" and \"console.rxPin\" must differ");
            _configuration.ConsoleTxPin = txPin;
            _configuration.ConsoleRxPin = rxPin;
        }
    }

    private void ApplyConsoleKey(string key, Configuration settings)
    {
        switch (key)
        {
            case "port":
                settings.ConsolePort = Choice("COM2", "COM3", settings.ConsolePort);
                break;
            case "baud":
                settings.ConsoleBaud = Number(1200, 2_000_000, settings.ConsoleBaud);
                break;
            case "txPin":
                settings.ConsoleTxPin = Number(0, 48, settings.ConsoleTxPin);
                break;
            case "rxPin":
                settings.ConsoleRxPin = Number(0, 48, settings.ConsoleRxPin);
                break;
            default:
                ReportUnknownKey();
                break;
        }
    }

    private JsonMembers Group() => Check(_value is JsonMembers, "an object") ? (JsonMembers)_value! : new JsonMembers();

    private int Number(int least, int most, int present)
    {
        bool fits = _value is int number && number >= least && number <= most;
        return Check(fits, "a number from " + least.ToString() + " to " + most.ToString()) ? (int)_value! : present;
    }

    private bool Switch(bool present) => Check(_value is bool, "true or false") ? (bool)_value! : present;

    private string Choice(string one, string other, string present)
    {
        bool fits = _value is string text && (text == one || text == other);
        return Check(fits, "\"" + one + "\" or \"" + other + "\"") ? (string)_value! : present;
    }

    private ServerPreference Preference(ServerPreference present) =>
        Choice("first", "fastest", Names.Of(present)) == "first" ? ServerPreference.First : ServerPreference.Fastest;

    private Peer[]? Servers(Peer[]? present)
    {
        Peer[]? servers = AsPeers(_value);
        bool fits = _value == null || (servers != null && new ResolverOptions { Servers = servers }.Validate() == null);
        return Check(fits, "a list of at most 4 addresses, like [\"192.0.2.1\"]") ? servers : present;
    }

    private string[]? Domains(string[]? present)
    {
        string[]? domains = AsTexts(_value);
        bool fits = _value == null || (domains != null && new ResolverOptions { Search = domains }.Validate() == null);
        return Check(fits, "a list of at most 6 domains, like [\"example.com\"]") ? domains : present;
    }

    private bool Check(bool fits, string rule)
    {
        if (!fits)
        {
            Report("\"" + _name + "\" must be " + rule);
        }

        return fits;
    }

    private void ReportUnknownKey() => Report("unknown key \"" + _name + "\"");

    private void Report(string problem) => _configuration.Report(_fileName, problem);
}
