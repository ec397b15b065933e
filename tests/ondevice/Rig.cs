using System;
using System.IO;
using System.Threading;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.OnDevice;

/// <summary>Whether the device is on a network.</summary>
internal enum Link
{
    Down,
    Up,
}

/// <summary>What the scenarios share: the settings, the real HAL, and tables in a folder apart from the user's.</summary>
internal sealed class Rig
{
    public const string TableAlias = "plc";
    public const string DnsAlias = "peer";
    public const string TableAddress = "192.0.2.1";
    public const int TableEntries = 50;

    public readonly Settings Settings;
    public readonly SocketNetwork Network = new();
    public readonly string Folder = DeviceResolver.FlashFolder + "ondevice";

    /// <summary>A name that the hosts table has and DNS denies.</summary>
    public readonly string TableName;

    public Rig(Settings settings)
    {
        Settings = settings;
        TableName = TableNameAt(0);
    }

    public string TableNameAt(int index) => "plc" + index + "." + Settings.EmptyDomain;

    /// <summary>The default options, with the configured name server.</summary>
    public ResolverOptions Options() => new() { Servers = new[] { Settings.Server } };

    public Resolver Start() => Start(Options());

    public Resolver Start(ResolverOptions options) => new(options, Network, new FileFlash(Folder), new SystemClock(), new SystemRandom());

    /// <summary>Replaces the tables by a hosts table of <see cref="TableEntries"/> entries and two aliases.</summary>
    public void WriteTables()
    {
        EraseTables();
        using Resolver resolver = Start();
        for (int i = 0; i < TableEntries; i++)
        {
            Expect.Success(resolver.Hosts.Add("192.0.2." + (i + 1), TableNameAt(i)));
        }

        Expect.Success(resolver.Aliases.Set(TableAlias, TableName));
        Expect.Success(resolver.Aliases.Set(DnsAlias, Settings.Name));
    }

    public void EraseTables()
    {
        FileFlash flash = new(Folder);
        for (FlashFile file = FlashFile.HostsA; file <= FlashFile.SortC; file++)
        {
            flash.Delete(file);
        }
    }

    /// <summary>nanoFramework refuses a file to an exclusive user while its list of open files names it, even if there is no such file.</summary>
    public void ExpectNoFileHeld()
    {
        FileFlash.Release();
        for (FlashFile file = FlashFile.HostsA; file <= FlashFile.SortC; file++)
        {
            string path = Path.Combine(Folder, FileFlash.NameOf(file));
            try
            {
                UseExclusively(path);
            }
            catch (IOException)
            {
                throw new ExpectationException(path + " is still held");
            }
        }
    }

    public void AwaitLink(Link wanted, int milliseconds)
    {
        long deadline = Environment.TickCount64 + milliseconds;
        while (CurrentLink() != wanted)
        {
            Expect.That(Environment.TickCount64 < deadline, wanted == Link.Up ? "the link stayed down" : "the link stayed up");
            Thread.Sleep(100);
        }
    }

    private static void UseExclusively(string path)
    {
        if (!File.Exists(path))
        {
            File.Delete(path);
            return;
        }

        FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.None);
        stream.Close();
        GC.SuppressFinalize(stream);
    }

    private Link CurrentLink() => (Network.Facts.State & NetworkState.HasIPv4) != 0 ? Link.Up : Link.Down;
}
