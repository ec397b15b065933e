using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>A store whose answers come as text, so that a test states a whole result in one string.</summary>
internal sealed class TestStore : IMergeObserver
{
    public const int Lo0 = 7;

    public readonly MemoryFlash Flash;
    public readonly Store Store;
    public readonly Answer Answer = new(8, 512);

    /// <summary>Of the last merge: "line:reason " for each skipped line.</summary>
    public string Skips;

    public int Added;
    public int Percent;
    public int ProgressReports;

    public TestStore(IFlash flash)
    {
        Flash = flash as MemoryFlash;
        Store = new Store(flash, new OneInterface());
    }

    public HostsTable Hosts => new(Store);

    public HostAliases AliasTable => new(Store);

    public DomainName DomainName => new(Store);

    public static TestStore With(string hostsFile)
    {
        TestStore store = new(new MemoryFlash());
        Expect(Reason.None, store.Merge(hostsFile));
        return store;
    }

    /// <summary>Entries such as "10.0.1.44 sensor-300.plant.example.com sensor-300".</summary>
    public static MemoryFile Typical(int count, int first = 0)
    {
        MemoryFile file = new();
        for (int i = first; i < first + count; i++)
        {
            file.Append(AddressOf(i) + " " + NameOf(i) + " sensor-" + i.ToString() + "\n");
        }

        return file;
    }

    public static string AddressOf(int i) => "10." + (i >> 16).ToString() + "." + (i >> 8 & 255).ToString() + "." + (i & 255).ToString();

    public static string NameOf(int i) => "sensor-" + i.ToString() + ".plant.example.com";

    public static string Failure(Reason reason) => "!" + ((int)reason).ToString();

    public static string Skip(int line, Reason reason) => line.ToString() + ":" + ((int)reason).ToString() + " ";

    /// <summary>Not the test framework's assert, because the fuzz targets and the benchmark use this class too.</summary>
    public static void Expect(Reason expected, Reason actual, string message = "")
    {
        if (expected != actual)
        {
            throw new System.InvalidOperationException("Expected '" + expected.ToMessage() + "', got '" + actual.ToMessage() + "' " + message);
        }
    }

    public TestStore Restart() => new(Flash.Restart());

    public Reason Merge(string text, bool replace = false) => Merge(new MemoryFile(text), replace);

    public Reason Merge(IByteSource file, bool replace = false)
    {
        Skips = string.Empty;
        Percent = -1;
        ProgressReports = 0;
        return Hosts.Merge(file, replace, this, out Added);
    }

    public string Export()
    {
        MemoryFile file = new();
        Reason reason = Hosts.Export(file);
        return reason == Reason.None ? file.ToString() : Failure(reason);
    }

    public string Aliases()
    {
        string text = string.Empty;
        Reason reason = AliasTable.List((alias, names) => text += alias + "=" + names[0] + "\n");
        return reason == Reason.None ? text : Failure(reason);
    }

    public string Alias(string name)
    {
        Reason reason = AliasTable.Find(name, out string fullName);
        return reason == Reason.None ? fullName : Failure(reason);
    }

    public string Domain()
    {
        Reason reason = DomainName.Get(out string name);
        return reason == Reason.None ? name : Failure(reason);
    }

    public string Everything() => Export() + "|" + Aliases() + "|" + Domain();

    /// <summary>The names, then "=" and the addresses; or the failure.</summary>
    public string Find(string name, int slots = Slots.Both, HostsCursor cursor = null)
    {
        Expect(Reason.None, Answer.Ask(name));
        return Describe(Store.FindName(Answer, slots, cursor));
    }

    public string Reverse(string address, HostsCursor cursor = null)
    {
        byte[] bytes = new byte[16];
        return Describe(Store.FindAddress(Bytes.Slice(bytes, 0, AddressText.Parse(address, bytes)), Answer, cursor));
    }

    public string Next(HostsCursor cursor) => Describe(Store.Next(cursor, Answer));

    public void Skipped(int line, Reason reason) => Skips += Skips.Length < 1000 ? Skip(line, reason) : string.Empty;

    public void Progress(int percent)
    {
        Expect(Reason.None, percent > Percent && percent <= 100 ? Reason.None : Reason.InvalidArgument, "as progress");
        Percent = percent;
        ProgressReports++;
    }

    private string Describe(Reason reason)
    {
        if (reason != Reason.None)
        {
            return Failure(reason);
        }

        string text = string.Empty;
        for (int at = 0; at < Answer.NameBytes; at += DnsName.Length(Answer.Data, at))
        {
            text += (at == 0 ? string.Empty : " ") + DnsName.ToText(Answer.Data, at);
        }

        for (int slot = Slots.IPv4, shown = 0; slot <= Slots.IPv6; slot++)
        {
            for (int i = 0; i < Answer.Count(slot); i++)
            {
                text += (shown++ == 0 ? " = " : " ") + AddressText.Format(Answer.Data, Answer.AddressAt(slot, i), slot == Slots.IPv4 ? 4 : 16);
            }
        }

        return Answer.LeftOut == 0 ? text : text + " ...";
    }

    private sealed class OneInterface : INetwork
    {
        public NetworkFacts Facts => null;

        public void Refresh()
        {
        }

        public int FindInterface(string name) => name == "lo0" ? Lo0 : 0;

        public bool IsOnLink(Peer peer) => false;

        public IDatagramLink OpenDatagram(int port) => null;

        public IStreamLink OpenStream(Peer peer) => null;
    }
}
