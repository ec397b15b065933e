using System.Net.Sockets;
using NanoResolver.Hal;

namespace NanoResolver.OnDevice;

/// <summary>The garbage of each kind of call, in bytes, with that of the sockets and files.</summary>
internal sealed class GarbageFigures
{
    private const int MostPerLookup = 600;
    private const int MostPerEdit = 24_000;

    // More than a measurement uses, so none is asked twice.
    private const int NewNames = 48;

    private readonly Rig _rig;
    private readonly Settings _settings;

    public GarbageFigures(Rig rig)
    {
        _rig = rig;
        _settings = rig.Settings;
    }

    private enum Order
    {
        DnsFirst,
        TableFirst,
    }

    public void Run(Report report)
    {
        report.Run("The garbage meter finds a known amount", MeterIsRight);
        report.Run("The tables can be erased", _rig.EraseTables);
        report.Figure("garbage_cached", 0, () => Repeated(_settings.Name, Order.DnsFirst));
        int plain = report.Figure("garbage_uncached", MostPerLookup, () => Uncached(Order.DnsFirst));
        report.Figure("garbage_local", () => Flushed(_settings.LocalName));
        report.Figure("garbage_tcp", () => Flushed(_settings.LongName));
        report.Figure("garbage_connect", Connect);

        report.Run("The tables can be written again", _rig.WriteTables);
        report.Figure("garbage_uncached_with_aliases", plain + MostPerLookup, () => Uncached(Order.DnsFirst));
        report.Figure("garbage_uncached_table_first", plain + MostPerLookup, () => Uncached(Order.TableFirst));
        report.Figure("garbage_table", MostPerLookup, () => Repeated(_rig.TableName, Order.TableFirst));
        report.Figure("garbage_table_after_dns", MostPerLookup, () => Repeated(_rig.TableName, Order.DnsFirst));
        report.Figure("garbage_table_each_name_once", EachTableName);
        report.Figure("garbage_alias_to_table", MostPerLookup, () => Repeated(Rig.TableAlias, Order.TableFirst));
        report.Figure("garbage_alias_to_dns", MostPerLookup, () => Repeated(Rig.DnsAlias, Order.DnsFirst));
        report.Figure("garbage_hosts_add", MostPerEdit, HostsAdd);
    }

    private static void MeterIsRight()
    {
        byte[]? made = null;
        int bytes = GarbageMeter.BytesPerCall(() => made = new byte[580]);
        Expect.That(bytes > 590 && bytes < 610, "it gave " + bytes + " for an array that takes 600 bytes");
    }

    private static void LookUp(Resolver resolver, string name)
    {
        if (resolver.GetHostByName(name) == null)
        {
            Expect.Success(resolver.LastError.Reason);
        }
    }

    private static string[] Numbered(string prefix, string suffix)
    {
        string[] texts = new string[NewNames];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = prefix + (i + 1) + suffix;
        }

        return texts;
    }

    private static int InTurn(Resolver resolver, string[] names)
    {
        int next = 0;
        return GarbageMeter.BytesPerCall(() => LookUp(resolver, names[next++]));
    }

    private Resolver Start(Order order)
    {
        ResolverOptions options = _rig.Options();
        options.HostsFirst = order == Order.TableFirst;
        options.Search = new[] { _settings.WildcardDomain };
        return _rig.Start(options);
    }

    private int Repeated(string name, Order order)
    {
        ResolverOptions options = _rig.Options();
        options.HostsFirst = order == Order.TableFirst;
        using Resolver resolver = _rig.Start(options);
        return GarbageMeter.BytesPerCall(() => LookUp(resolver, name));
    }

    /// <summary>The names have one label, as only those can be aliases. The search list completes them.</summary>
    private int Uncached(Order order)
    {
        using Resolver resolver = Start(order);
        return InTurn(resolver, Numbered("new", string.Empty));
    }

    private int EachTableName()
    {
        using Resolver resolver = Start(Order.TableFirst);
        return InTurn(resolver, Numbered("plc", "." + _settings.EmptyDomain));
    }

    private int Flushed(string name)
    {
        using Resolver resolver = _rig.Start();
        return GarbageMeter.BytesPerCall(() =>
        {
            resolver.FlushCache();
            LookUp(resolver, name);
        });
    }

    private int Connect()
    {
        using Resolver resolver = _rig.Start();
        return GarbageMeter.BytesPerCall(() =>
        {
            using Socket? socket = resolver.Connect(_settings.Name, _settings.EchoPort, out Reason reason);
            Expect.Success(reason);
        });
    }

    private int HostsAdd()
    {
        using Resolver resolver = _rig.Start();
        string[] addresses = Numbered("198.51.100.", string.Empty);
        string[] names = Numbered("added", "." + _settings.EmptyDomain);
        int next = -1;
        return GarbageMeter.BytesPerCall(() =>
        {
            next++;
            Expect.Success(resolver.Hosts.Add(addresses[next], names[next]));
        });
    }
}
