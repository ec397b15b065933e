using System.Collections;
using System.IO;
using System.Text;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.OnDevice;

/// <summary>The servers and names to test against. There are no defaults, so the app asks only what its owner named.</summary>
internal sealed class Settings
{
    public readonly Peer Server;
    public readonly string DeadAddress;
    public readonly string Name;
    public readonly string Address;
    public readonly string EchoPort;
    public readonly string ClosedPort;
    public readonly string LongName;
    public readonly string WildcardDomain;
    public readonly string EmptyDomain;
    public readonly string LocalName;
    public readonly string LocalAddress;
    public readonly string Service;

    private const string FileName = "ondevice.txt";
    private const string Version = "1";

    private readonly ArrayList _keys = new();
    private readonly ArrayList _values = new();

    private Settings(string text)
    {
        foreach (string line in text.TrimStart('\uFEFF').Split('\n'))
        {
            Add(line.Split('#')[0].Trim());
        }

        Expect.Equal(Version, Take("version"), "the version of " + FileName);
        Server = Peer.Parse(TakeAddress("server"))!;
        DeadAddress = TakeAddress("dead-address");
        Name = Take("name");
        Address = TakeAddress("address");
        EchoPort = Take("echo-port");
        ClosedPort = Take("closed-port");
        LongName = Take("long-name");
        WildcardDomain = Take("wildcard-domain");
        EmptyDomain = Take("empty-domain");
        LocalName = Take("local-name");
        LocalAddress = TakeAddress("local-address");
        Service = Take("service");
        if (_keys.Count > 0)
        {
            throw new ExpectationException(FileName + " has an unknown or repeated key: " + _keys[0]);
        }
    }

    public static Settings Read()
    {
        string path = DeviceResolver.FlashFolder + FileName;
        Expect.That(File.Exists(path), "there is no " + path + "; see tests/ondevice/README.md");
        byte[] bytes = File.ReadAllBytes(path);
        return new Settings(Encoding.UTF8.GetString(bytes, 0, bytes.Length));
    }

    private void Add(string line)
    {
        if (line.Length > 0)
        {
            string[] parts = line.Split('=');
            Expect.That(parts.Length == 2 && parts[1].Length > 0, FileName + " has a line that is not KEY = VALUE: " + line);
            _keys.Add(parts[0].Trim());
            _values.Add(parts[1].Trim());
        }
    }

    private string Take(string key)
    {
        int index = _keys.IndexOf(key);
        Expect.That(index >= 0, FileName + " has no " + key);
        string value = (string)_values[index];
        _keys.RemoveAt(index);
        _values.RemoveAt(index);
        return value;
    }

    private string TakeAddress(string key)
    {
        string value = Take(key);
        Expect.That(Netdb.InetPton(value) is { Length: 4 }, key + " in " + FileName + " is no IPv4 address");
        return value;
    }
}
