using System;
using System.Runtime.CompilerServices;

namespace NanoResolver;

/// <summary>Service names and their ports. Names are case-sensitive.</summary>
public sealed class ServiceTable
{
    private const int MaxName = 32;

    /// <summary>
    /// Each service is a space, its name, a colon, its port, a slash and the number of its <see cref="SocketKind"/>. A name's first port wins.
    /// As one literal the table stays in flash, and nanoCLR searches it in native code.
    /// </summary>
    private string _table =
        " ftp-data:20/1 ftp:21/1 ssh:22/1 telnet:23/1 smtp:25/1 domain:53/0 tftp:69/2 http:80/1 pop3:110/1 ntp:123/2 imap:143/1 snmp:161/2"
        + " snmp-trap:162/2 https:443/1 submissions:465/1 modbus:502/1 syslog:514/2 rtsp:554/1 submission:587/1 domain-s:853/0"
        + " imaps:993/1 pop3s:995/1 mqtt:1883/1 opcua-tcp:4840/1 sip:5060/0 mdns:5353/2 amqps:5671/1 amqp:5672/1 coap:5683/2"
        + " coaps:5684/2 syslog-tls:6514/1 http-alt:8080/1 secure-mqtt:8883/1 mqtts:8883/1 bacnet:47808/2";

    // The last search and its outcome. An app names the same service again and again, and a search costs more than a cached look-up.
    private string? _lastName;
    private SocketKind _lastWanted;
    private SocketKind _lastKind;
    private int _lastPort;

    internal ServiceTable()
    {
    }

    /// <summary>Adds a service, in RAM. It comes before any earlier one of the same name, whose other port is then found only by socket type.</summary>
    /// <param name="name">Up to 32 letters, digits, hyphens and underscores, not digits alone.</param>
    /// <param name="port">1 to 65535.</param>
    /// <param name="kind">Stream, datagram, or <see cref="SocketKind.Any"/> for both.</param>
    public Reason Add(string? name, int port, SocketKind kind)
    {
        if (!IsName(name) || port < 1 || port > ushort.MaxValue || !HasPorts(kind))
        {
            return Reason.InvalidArgument;
        }

        try
        {
            Prepend(" " + name + ":" + port.ToString() + "/" + ((int)kind).ToString());
            return Reason.None;
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>getservbyname: returns the port, or -1 if no such service has that socket type.</summary>
    public int GetServByName(string? name, SocketKind kind = SocketKind.Any) => IsName(name) ? FindPort(name!, kind, out _) : -1;

    /// <summary>getservbyport: returns the name, or null if no service has that port and socket type.</summary>
    public string? GetServByPort(int port, SocketKind kind = SocketKind.Any)
    {
        string table = _table;
        string key = ":" + port.ToString() + "/";
        for (int at = table.IndexOf(key); at >= 0; at = table.IndexOf(key, at + 1))
        {
            if (Overlap(KindOf(table[at + key.Length]), kind))
            {
                int start = at;
                while (table[start - 1] != ' ')
                {
                    start--;
                }

                return table.Substring(start, at - start);
            }
        }

        return null;
    }

    /// <summary>Returns the port of a name or a number, or a negative value. <paramref name="kind"/> is as much of <paramref name="wanted"/> as the service has on that port.</summary>
    [MethodImpl(MethodImplOptions.Synchronized)]
    internal int FindPort(string name, SocketKind wanted, out SocketKind kind)
    {
        if (wanted != _lastWanted || name != _lastName)
        {
            _lastPort = Search(name, wanted, out SocketKind found);
            _lastKind = found;
            _lastWanted = wanted;
            _lastName = name;
        }

        kind = _lastKind;
        return _lastPort;
    }

    private static bool HasPorts(SocketKind kind) => kind is SocketKind.Any or SocketKind.Stream or SocketKind.Datagram;

    private static SocketKind KindOf(char digit) => (SocketKind)(digit - '0');

    private static bool Overlap(SocketKind offered, SocketKind wanted) =>
        HasPorts(wanted) && (offered == wanted || offered == SocketKind.Any || wanted == SocketKind.Any);

    private static bool IsName(string? name)
    {
        int length = name == null ? 0 : name.Length;
        for (int i = 0; i < length; i++)
        {
            if (i == MaxName || !DnsName.IsHostCharacter(name![i]))
            {
                return false;
            }
        }

        return length > 0 && AddressText.ParseNumber(name!, 0, length) == -1;
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    private void Prepend(string service)
    {
        _table = service + _table;
        _lastName = null;
    }

    private int Search(string name, SocketKind wanted, out SocketKind kind)
    {
        kind = wanted;
        if (!IsName(name))
        {
            return name.Length > MaxName ? -1 : AddressText.ParseNumber(name, 0, name.Length);
        }

        int port = -1;
        for (int colon = NextColon(name, 0); colon >= 0; colon = NextColon(name, colon))
        {
            int slash = _table.IndexOf('/', colon);
            int offeredPort = AddressText.ParseNumber(_table, colon + 1, slash);
            SocketKind offered = KindOf(_table[slash + 1]);
            if (port < 0 && Overlap(offered, wanted))
            {
                if (wanted != SocketKind.Any)
                {
                    return offeredPort;
                }

                port = offeredPort;
                kind = offered;
            }
            else if (offeredPort == port && offered != kind)
            {
                kind = SocketKind.Any;
            }
        }

        return port;
    }

    /// <summary>Returns the place of the colon of the next service of this name, or -1.</summary>
    private int NextColon(string name, int from)
    {
        int length = name.Length;
        for (int at = _table.IndexOf(name, from); at > 0; at = _table.IndexOf(name, at + length))
        {
            if (_table[at - 1] == ' ' && _table[at + length] == ':')
            {
                return at + length;
            }
        }

        return -1;
    }
}
