using System.Runtime.CompilerServices;

namespace NanoResolver;

/// <summary>Service names and their ports. Names are case-sensitive.</summary>
public sealed class ServiceTable
{
    internal const int MaxName = 32;

    /// <summary>The bits of <see cref="Find"/>'s result above the port: stream and datagram, as in <see cref="SocketKind"/>.</summary>
    internal const int KindsShift = 16;

    internal const int BothKinds = (int)SocketKind.Stream | (int)SocketKind.Datagram;

    /// <summary>
    /// Each service is a space, its name, a colon, its port, a slash and its kinds. A name's first port wins.
    /// As one literal the table stays in flash, and nanoCLR searches it in native code.
    /// </summary>
    private string _table =
        " ftp-data:20/1 ftp:21/1 ssh:22/1 telnet:23/1 smtp:25/1 domain:53/3 tftp:69/2 http:80/1 pop3:110/1 ntp:123/2 imap:143/1 snmp:161/2"
        + " snmp-trap:162/2 https:443/1 submissions:465/1 modbus:502/1 syslog:514/2 rtsp:554/1 submission:587/1 domain-s:853/3"
        + " imaps:993/1 pop3s:995/1 mqtt:1883/1 opcua-tcp:4840/1 sip:5060/3 mdns:5353/2 amqps:5671/1 amqp:5672/1 coap:5683/2"
        + " coaps:5684/2 syslog-tls:6514/1 http-alt:8080/1 secure-mqtt:8883/1 mqtts:8883/1 bacnet:47808/2";

    internal ServiceTable()
    {
    }

    /// <summary>Adds a service, in RAM. It comes before any earlier one of the same name, whose other port is then found only by socket type.</summary>
    /// <param name="name">Up to 32 letters, digits, hyphens and underscores, not digits alone.</param>
    /// <param name="port">1 to 65535.</param>
    /// <param name="kind">Stream, datagram, or <see cref="SocketKind.Any"/> for both.</param>
    [MethodImpl(MethodImplOptions.Synchronized)]
    public Reason Add(string? name, int port, SocketKind kind)
    {
        if (!IsName(name) || port < 1 || port > 0xFFFF || (uint)kind > (uint)SocketKind.Datagram)
        {
            return Reason.InvalidArgument;
        }

        _table = " " + name + ":" + port.ToString() + "/" + KindsOf(kind).ToString() + _table;

        return Reason.None;
    }

    /// <summary>getservbyname: returns the port, or -1 if no such service has that socket type.</summary>
    public int GetServByName(string? name, SocketKind kind = SocketKind.Any)
    {
        int service = Find(name, KindsOf(kind));
        return service < 0 ? -1 : service & 0xFFFF;
    }

    /// <summary>getservbyport: returns the name, or null if no service has that port and socket type.</summary>
    public string? GetServByPort(int port, SocketKind kind = SocketKind.Any)
    {
        string table = _table;
        string key = ":" + port.ToString() + "/";
        for (int at = table.IndexOf(key); at >= 0; at = table.IndexOf(key, at + 1))
        {
            if ((table[at + key.Length] & KindsOf(kind)) != 0)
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

    internal static int KindsOf(SocketKind kind) =>
        kind == SocketKind.Any ? BothKinds : kind == SocketKind.Stream || kind == SocketKind.Datagram ? (int)kind : 0;

    /// <summary>Returns the port, with those of <paramref name="kinds"/> that the service has above it, or -1.</summary>
    internal int Find(string? name, int kinds)
    {
        string table = _table;
        int service = -1;
        for (int at = IsName(name) ? table.IndexOf(name!) : -1; at > 0; at = table.IndexOf(name!, at))
        {
            bool startsName = table[at - 1] == ' ';
            at += name!.Length;
            if (startsName && table[at] == ':')
            {
                int slash = table.IndexOf('/', at);
                int port = AddressText.ParseNumber(table, at + 1, slash);
                int found = (table[slash + 1] & kinds) << KindsShift;
                if (found != 0 && (service < 0 || (service & 0xFFFF) == port))
                {
                    service = (service < 0 ? port : service) | found;
                }
            }
        }

        return service;
    }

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
}
