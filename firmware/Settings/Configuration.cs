using System;
using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Firmware;

/// <summary>
/// The settings in flash: the built-in defaults, then the board profile's, then the user's. It is always usable:
/// a bad setting keeps its earlier value, and is named in <see cref="Problem"/>.
/// </summary>
public sealed class Configuration
{
    internal const string FileName = "config.json";
    internal const string DefaultsFileName = "board.json";
    internal const int MaxBytes = 8192;
    internal const string TooLong = "the file is over 8 KB";
    private const int Version = 1;
    private const int DefaultTxPin = 4;
    private const int DefaultRxPin = 5;

    // Problem is held for good, so it stops growing here.
    private const int MaxProblemLength = 300;

    /// <summary>The resolver's options, which are valid.</summary>
    public ResolverOptions Options { get; private set; } = new();

    /// <summary>What is wrong with the files, or null.</summary>
    public string? Problem { get; private set; }

    /// <summary>The console's serial port. COM1 belongs to the debugger.</summary>
    public string ConsolePort { get; private set; } = "COM2";

    /// <summary>The console's speed.</summary>
    public int ConsoleBaud { get; private set; } = 115200;

    /// <summary>The GPIO that the console sends on.</summary>
    public int ConsoleTxPin { get; private set; } = DefaultTxPin;

    /// <summary>The GPIO that the console receives on.</summary>
    public int ConsoleRxPin { get; private set; } = DefaultRxPin;

    /// <summary>Whether the user's file exists.</summary>
    internal bool Stored { get; private set; }

    /// <summary>Reads the configuration. It never throws and never writes.</summary>
    public static Configuration Load(IFlash flash)
    {
        Configuration configuration = new();
        configuration.Read(flash, FlashFile.Board, DefaultsFileName);
        configuration.Stored = configuration.Read(flash, FlashFile.Configuration, FileName);
        return configuration;
    }

    /// <summary>Creates the resolver. If the configured sizes do not fit the heap, it gets the default sizes, and <see cref="Problem"/> says so.</summary>
    public Resolver CreateResolver(INetwork network, IFlash flash, IClock clock, IRandomSource random)
    {
        try
        {
            return new Resolver(Options, network, flash, clock, random);
        }
        catch (OutOfMemoryException)
        {
            Report(FileName, "\"sizes\" need more memory than there is");
            Options = new ResolverOptions
            {
                Servers = Options.Servers,
                Search = Options.Search,
                Dots = Options.Dots,
                TimeoutMilliseconds = Options.TimeoutMilliseconds,
                HostsFirst = Options.HostsFirst,
                Multicast = Options.Multicast,
            };
            return new Resolver(Options, network, flash, clock, random);
        }
    }

    /// <summary>Lays one file's settings over the present ones.</summary>
    internal Configuration Apply(string fileName, byte[] file)
    {
        try
        {
            Arguments.Require(file.Length <= MaxBytes, TooLong);
            JsonScreen screen = new(file);
            Hashtable root = JsonTree.Parse(screen.Text);

            // A key may mean something else in another version, so none is used.
            Arguments.Require(!screen.Keys.Contains("version") || Find(root, "version") is int and Version, "\"version\" must be the number 1");
            foreach (string path in screen.Keys)
            {
                Apply(fileName, root, path);
            }

            if (ConsoleTxPin == ConsoleRxPin)
            {
                Report(fileName, "\"console.txPin\" and \"console.rxPin\" must differ");
                ConsoleTxPin = DefaultTxPin;
                ConsoleRxPin = DefaultRxPin;
            }
        }
        catch (Exception exception)
        {
            Report(fileName, exception is FormatException ? exception.Message : "the file cannot be parsed");
        }

        return this;
    }

    /// <summary>Describes the settings with the file's own keys.</summary>
    internal void Describe(Reply reply)
    {
        reply.OpenList("search");
        for (int i = 0; Options.Search != null && i < Options.Search.Length; i++)
        {
            reply.Add(null, Options.Search[i]);
        }

        reply.Close();
        reply.Add("dots", Options.Dots);
        reply.Add("timeoutMilliseconds", Options.TimeoutMilliseconds);
        reply.Add("hostsFirst", Options.HostsFirst);
        reply.Add("multicast", Options.Multicast);
        reply.OpenGroup("sizes");
        reply.Add("taskBuffers", Options.TaskBuffers);
        reply.Add("maxAddresses", Options.MaxAddresses);
        reply.Add("nameBytes", Options.NameBytes);
        reply.Add("replyBytes", Options.ReplyBytes);
        reply.Add("cacheEntries", Options.CacheEntries);
        reply.Add("cacheBytes", Options.CacheBytes);
        reply.Add("addressInfoEntries", Options.AddressInfoEntries);
        reply.Add("addressInfoCalls", Options.AddressInfoCalls);
        reply.Add("concurrentQueries", Options.ConcurrentQueries);
        reply.Close();
        reply.OpenGroup("console");
        reply.Add("port", ConsolePort);
        reply.Add("baud", ConsoleBaud);
        reply.Add("txPin", ConsoleTxPin);
        reply.Add("rxPin", ConsoleRxPin);
        reply.Close();
    }

    private static object? Find(Hashtable root, string path)
    {
        object? value = root;
        foreach (string key in path.Split('/'))
        {
            value = ((Hashtable)value!)[JsonScreen.StringMark + key];
        }

        return value;
    }

    private static string? AsText(object? value) => (value as string)?.Substring(1);

    private static string[]? AsTexts(object? value)
    {
        if (value is not ArrayList list)
        {
            return null;
        }

        string[] texts = new string[list.Count];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = AsText(list[i]) ?? string.Empty;
        }

        return texts;
    }

    private static Peer[]? AsPeers(string[]? texts)
    {
        Peer[]? peers = texts == null ? null : new Peer[texts.Length];
        for (int i = 0; peers != null && i < peers.Length; i++)
        {
            Peer? peer = Peer.Parse(texts![i]);
            if (peer == null)
            {
                return null;
            }

            peers[i] = peer;
        }

        return peers;
    }

    /// <summary>Returns whether the file exists.</summary>
    private bool Read(IFlash flash, FlashFile which, string fileName)
    {
        try
        {
            using IByteSource? source = flash.Open(which);
            if (source != null)
            {
                Arguments.Require(source.Length <= MaxBytes, TooLong);
                byte[] file = new byte[source.Length];
                source.Read(0, file, file.Length);
                Apply(fileName, file);
            }

            return source != null;
        }
        catch (Exception exception)
        {
            Report(fileName, exception is FormatException ? exception.Message : "the file cannot be read");
            return true;
        }
    }

    private void Apply(string fileName, Hashtable root, string path)
    {
        int slash = path.LastIndexOf('/');
        string group = slash < 0 ? string.Empty : path.Substring(0, slash);
        if (slash >= 0 && group != "sizes" && group != "console")
        {
            // Its parent has been reported.
            return;
        }

        // The value is tried on a spare configuration, so that a bad one leaves no trace.
        object? value = Find(root, path);
        Configuration trial = new();
        string? rule = trial.Set(path, value, out bool fits);
        if (rule != null && fits && trial.Options.Validate() == null)
        {
            Set(path, value, out _);
            return;
        }

        string name = "\"" + (slash < 0 ? path : group + "." + path.Substring(slash + 1)) + "\"";
        Report(fileName, rule == null ? "unknown key " + name : name + " must be " + rule);
    }

    /// <summary>Stores a value unchecked. Returns what the key takes, or null for an unknown key.</summary>
    /// <param name="path">The key.</param>
    /// <param name="value">Its value.</param>
    /// <param name="fits">False if the value is bad in a way that <see cref="ResolverOptions.Validate"/> cannot see.</param>
    private string? Set(string path, object? value, out bool fits)
    {
        int number = value is int whole ? whole : -1;
        fits = number >= 0;
        switch (path)
        {
            case "version":
                return "1";
            case "sizes" or "console":
                fits = value is Hashtable;
                return "an object";
            case "servers":
                Options.Servers = AsPeers(AsTexts(value));
                fits = value == null || Options.Servers != null;
                return "a list of at most 4 addresses, like [\"192.0.2.1\"]";
            case "search":
                Options.Search = AsTexts(value);
                fits = value == null || Options.Search != null;
                return "a list of at most 6 domains, like [\"example.com\"]";
            case "hostsFirst":
                Options.HostsFirst = value is true;
                fits = value is bool;
                return "true or false";
            case "multicast":
                Options.Multicast = value is true;
                fits = value is bool;
                return "true or false";
            case "dots":
                Options.Dots = number;
                return "a number from 0 to 15";
            case "timeoutMilliseconds":
                Options.TimeoutMilliseconds = number;
                return "a number from 1 to 600000";
            case "sizes/taskBuffers":
                Options.TaskBuffers = number;
                return "a number from 1 to 64";
            case "sizes/maxAddresses":
                Options.MaxAddresses = number;
                return "a number from 1 to 128";
            case "sizes/nameBytes":
                Options.NameBytes = number;
                return "a number from 256 to 4096";
            case "sizes/replyBytes":
                Options.ReplyBytes = number;
                return "a number from 512 to 1232";
            case "sizes/cacheEntries":
                Options.CacheEntries = number;
                return "a number from 0 to 1024";
            case "sizes/cacheBytes":
                Options.CacheBytes = number;
                return "a number from 0 to 65535";
            case "sizes/addressInfoEntries":
                Options.AddressInfoEntries = number;
                return "a number from 0 to 255";
            case "sizes/addressInfoCalls":
                Options.AddressInfoCalls = number;
                return "a number from 0 to 64";
            case "sizes/concurrentQueries":
                Options.ConcurrentQueries = number;
                return "a number from 1 to 64";
            case "console/port":
                ConsolePort = AsText(value) ?? string.Empty;
                fits = ConsolePort == "COM2" || ConsolePort == "COM3";
                return "\"COM2\" or \"COM3\"";
            case "console/baud":
                ConsoleBaud = number;
                fits = number is >= 1200 and <= 2_000_000;
                return "a number from 1200 to 2000000";
            case "console/txPin":
                ConsoleTxPin = number;
                fits = number is >= 0 and <= 48;
                return "a number from 0 to 48";
            case "console/rxPin":
                ConsoleRxPin = number;
                fits = number is >= 0 and <= 48;
                return "a number from 0 to 48";
            default:
                return null;
        }
    }

    private void Report(string fileName, string problem)
    {
        if (Problem == null || Problem.Length < MaxProblemLength)
        {
            Problem = (Problem == null ? string.Empty : Problem + " ") + fileName + ": " + problem + ".";
        }
    }
}
