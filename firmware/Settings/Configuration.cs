using System;
using System.Threading;
using NanoResolver.Platform;
using NanoResolver.Sleep;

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
    private const int LoadAttempts = 3;
    private const int PauseMilliseconds = 10;

    // Problem is held for good, so it stops growing here.
    private const int MaxProblemLength = 300;

    private INetwork? _network;

    /// <summary>The resolver's options, which are valid.</summary>
    public ResolverOptions Options { get; } = new();

    /// <summary>What is wrong with the files, or null.</summary>
    public string? Problem { get; private set; }

    /// <summary>The console's serial port. COM1 belongs to the debugger.</summary>
    public string ConsolePort { get; internal set; } = "COM2";

    /// <summary>The console's speed.</summary>
    public int ConsoleBaud { get; internal set; } = 115200;

    /// <summary>The GPIO that the console sends on.</summary>
    public int ConsoleTxPin { get; internal set; } = 4;

    /// <summary>The GPIO that the console receives on.</summary>
    public int ConsoleRxPin { get; internal set; } = 5;

    /// <summary>Whether the user's file exists.</summary>
    internal bool Stored { get; private set; }

    /// <summary>The network's search domains go with the network's servers.</summary>
    internal bool SearchFollowsNetwork => Options.Search == null && Options.Servers == null;

    /// <summary>Reads the configuration. It never writes. What cannot be read is told in <see cref="Problem"/>.</summary>
    public static Configuration Load(IFlash flash)
    {
        for (int attempt = 1; ; attempt++)
        {
            Configuration configuration = new();
            bool isWhole = configuration.Read(flash, FlashFile.Board, DefaultsFileName);
            isWhole &= configuration.Read(flash, FlashFile.Configuration, FileName);
            if (isWhole || attempt == LoadAttempts)
            {
                return configuration;
            }

            // nanoCLR compacts its heap after a failed allocation, once the thread gives way.
            Thread.Sleep(PauseMilliseconds);
        }
    }

    /// <summary>
    /// Creates the resolver, and restores what <c>cache save</c> left.
    /// If the configured sizes do not fit the heap, it gets the board's, and <see cref="Problem"/> says so.
    /// </summary>
    public Resolver CreateResolver(INetwork network, IFlash flash, IClock clock, IRandomSource random)
    {
        _network = network;
        Resolver resolver = CreateToFit(network, flash, clock, random);

        // A copy that cannot be restored costs only some queries.
        new SavedCache(resolver).Restore();
        return resolver;
    }

    /// <summary>Lays one file's settings over the present ones.</summary>
    internal Configuration Apply(string fileName, byte[] file)
    {
        if (file.Length > MaxBytes)
        {
            Report(fileName, TooLong);
        }
        else
        {
            new SettingsFile(this, fileName).Apply(file);
        }

        return this;
    }

    /// <summary>Returns the search domains in force.</summary>
    internal string[] GetSearchDomains() => (SearchFollowsNetwork ? _network?.Facts.SearchDomains : Options.Search) ?? new string[0];

    internal void Report(string fileName, string problem)
    {
        if (Problem == null || Problem.Length < MaxProblemLength)
        {
            Problem = (Problem == null ? string.Empty : Problem + " ") + fileName + ": " + problem + ".";
        }
    }

    private Resolver CreateToFit(INetwork network, IFlash flash, IClock clock, IRandomSource random)
    {
        // The first failure may come from a heap in pieces, and not from the sizes.
        Resolver? resolver = TryCreate(network, flash, clock, random) ?? TryCreate(network, flash, clock, random);
        if (resolver != null)
        {
            return resolver;
        }

        Report(FileName, "\"sizes\" need more memory than there is");
        Configuration board = new();
        board.Read(flash, FlashFile.Board, DefaultsFileName);
        TakeSizesFrom(board.Options);
        resolver = TryCreate(network, flash, clock, random);
        if (resolver != null)
        {
            return resolver;
        }

        TakeSizesFrom(ResolverOptions.Minimal());
        return new Resolver(Options, network, flash, clock, random);
    }

    private Resolver? TryCreate(INetwork network, IFlash flash, IClock clock, IRandomSource random)
    {
        try
        {
            return new Resolver(Options, network, flash, clock, random);
        }
        catch (OutOfMemoryException)
        {
            Thread.Sleep(PauseMilliseconds);
            return null;
        }
    }

    private void TakeSizesFrom(ResolverOptions other)
    {
        Options.TaskBuffers = other.TaskBuffers;
        Options.MaxAddresses = other.MaxAddresses;
        Options.NameBytes = other.NameBytes;
        Options.ReplyBytes = other.ReplyBytes;
        Options.CacheEntries = other.CacheEntries;
        Options.CacheBytes = other.CacheBytes;
        Options.AddressInfoEntries = other.AddressInfoEntries;
        Options.AddressInfoCalls = other.AddressInfoCalls;
        Options.ConcurrentQueries = other.ConcurrentQueries;
    }

    /// <summary>Applies a file, if it exists. Returns false, having reported why, if it could not be read.</summary>
    private bool Read(IFlash flash, FlashFile which, string fileName)
    {
        try
        {
            using IByteSource? source = flash.Open(which);
            if (source != null)
            {
                Stored |= which == FlashFile.Configuration;
                Apply(fileName, source);
            }

            return true;
        }
        catch (Exception exception)
        {
            Report(fileName, exception is OutOfMemoryException ? "there was not enough memory to read the file" : "the file cannot be read");
            return false;
        }
    }

    private void Apply(string fileName, IByteSource source)
    {
        int length = source.Length;
        if (length > MaxBytes)
        {
            Report(fileName, TooLong);
            return;
        }

        byte[] file = new byte[length];
        source.Read(0, file, length);
        Apply(fileName, file);
    }
}
