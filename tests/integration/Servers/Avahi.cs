using System.Collections.Concurrent;
using System.Diagnostics;
using System.Xml.Linq;

namespace NanoResolver.Integration;

/// <summary>
/// A real avahi-daemon on a host of its own: new network, mount and process namespaces, joined to the caller's by a veth pair.
/// It sees its own /etc/avahi and /run, and ends when its input closes, so it cannot outlive the test.
/// </summary>
internal sealed class Avahi : IDisposable
{
    private const string Script = """
        set -e
        mount -t tmpfs none /run
        mount --bind "$1" /etc/avahi
        echo ready
        read -r _
        "$2" address add "10.9.$4.2/24" dev far
        "$2" link set far addrgenmode none
        "$2" link set far up
        "$3" --no-chroot --no-drop-root --no-rlimits &
        read -r _
        """;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("nanoresolver-");
    private readonly ConcurrentQueue<string> _log = new();
    private Process? _process;

    private static string Daemon => Needs.Program("avahi-daemon", "avahi-daemon");

    /// <summary>Runs a test in a network namespace of its own, which is the only place to call <see cref="Start"/>.</summary>
    internal static void Run(Action test)
    {
        _ = Daemon;
        OwnNamespace.Run(test);
    }

    /// <summary>Starts the daemon, and waits until it has claimed every name.</summary>
    /// <param name="host">It is <c>host.local</c>.</param>
    /// <param name="subnet">It is at 10.9.subnet.2, and the caller at 10.9.subnet.1.</param>
    /// <param name="hosts">Lines of its hosts file, such as <c>10.9.1.7 plc.local</c>.</param>
    /// <param name="services">What it publishes, made by <see cref="Service"/>.</param>
    internal static Avahi Start(string host, int subnet, string[] hosts, params XElement[] services)
    {
        Avahi avahi = new();
        try
        {
            avahi.Configure(host, hosts, services);
            avahi.Launch(subnet);
            avahi.AwaitLog("Server startup complete", 1);
            avahi.AwaitLog("successfully established", hosts.Length + services.Length);
            return avahi;
        }
        catch
        {
            avahi.Dispose();
            throw;
        }
    }

    /// <summary>An instance. Each detail is an element of avahi.service(5) and its text, such as <c>("txt-record", "v=1")</c>.</summary>
    internal static XElement Service(string instance, string type, int port, params (string Element, string Text)[] details) => new(
        "service-group",
        new XElement("name", instance),
        new XElement("service", new XElement("type", type), new XElement("port", port), details.Select(detail => new XElement(detail.Element, detail.Text))));

    public void Dispose()
    {
        _process?.StandardInput.Close();
        _process?.WaitForExit();
        _process?.Dispose();
        _folder.Delete(recursive: true);
    }

    private void Configure(string host, string[] hosts, XElement[] services)
    {
        File.WriteAllLines(
            Path.Combine(_folder.FullName, "avahi-daemon.conf"),
            ["[server]", $"host-name={host}", "use-ipv6=no", "enable-dbus=no", "[wide-area]", "enable-wide-area=no"]);
        File.WriteAllLines(Path.Combine(_folder.FullName, "hosts"), hosts);
        string folder = _folder.CreateSubdirectory("services").FullName;
        for (int i = 0; i < services.Length; i++)
        {
            File.WriteAllText(Path.Combine(folder, $"{i}.service"), services[i].ToString());
        }
    }

    private void Launch(int subnet)
    {
        string[] arguments = ["--net", "--mount", "--pid", "--fork", "sh", "-c", Script, "sh", _folder.FullName, Needs.Program("ip", "iproute2"), Daemon, $"{subnet}"];
        _process = Process.Start(new ProcessStartInfo(Needs.Program("unshare", "util-linux"), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        _process.BeginErrorReadLine();
        Assert.AreEqual("ready", _process.StandardOutput.ReadLine(), string.Join('\n', _log));

        OwnNamespace.Ip($"link add lan{subnet} type veth peer name far netns {_process.Id}");
        OwnNamespace.Ip($"address add 10.9.{subnet}.1/24 dev lan{subnet}");
        OwnNamespace.Ip($"link set lan{subnet} up");
        _process.StandardInput.WriteLine();
        OwnNamespace.AwaitUp($"lan{subnet}");
    }

    private void AwaitLog(string text, int lines) => Assert.IsTrue(
        SpinWait.SpinUntil(() => _log.Count(line => line.Contains(text, StringComparison.Ordinal)) >= lines, TimeSpan.FromSeconds(60)),
        $"avahi-daemon did not say '{text}' {lines} times:\n{string.Join('\n', _log)}");
}
