using System;
using NanoResolver.Platform;

namespace NanoResolver.Hal;

/// <summary>Flash as the files of one folder, such as <c>I:\</c> on an ESP32. The first edit makes the folder.</summary>
public sealed partial class FileFlash : ICacheFlash
{
    /// <summary>The name that the saved cache has in the folder.</summary>
    public const string CacheName = "cache.bin";

    /// <summary>The saved cache's number. It is no member of the enum, which an app's own flash may list.</summary>
    private const FlashFile CacheFile = FlashFile.Board + 1;

    private readonly string _folder;

    /// <summary>Does no I/O.</summary>
    public FileFlash(string folder) => _folder = folder;

    /// <summary>The name that a file has in the folder.</summary>
    public static string NameOf(FlashFile file) => file switch
    {
        FlashFile.HostsA => "hosts.a",
        FlashFile.HostsB => "hosts.b",
        FlashFile.HostsNew => "hosts.new",
        FlashFile.AliasesA => "aliases.a",
        FlashFile.AliasesB => "aliases.b",
        FlashFile.AliasesNew => "aliases.new",
        FlashFile.DomainA => "domain.a",
        FlashFile.DomainB => "domain.b",
        FlashFile.DomainNew => "domain.new",
        FlashFile.SortA => "sort.a",
        FlashFile.SortB => "sort.b",
        FlashFile.SortC => "sort.c",
        FlashFile.Configuration => "config.json",
        FlashFile.Board => "board.json",
        CacheFile => CacheName,
        _ => throw new ArgumentOutOfRangeException(nameof(file)),
    };

    /// <inheritdoc/>
    public IByteSource? OpenCache() => Open(CacheFile);

    /// <inheritdoc/>
    public IByteSink? CreateCache() => Create(CacheFile);

    /// <inheritdoc/>
    public void DeleteCache() => Delete(CacheFile);
}
