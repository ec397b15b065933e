using System;

namespace NanoResolver.Discovery;

/// <summary>One instance of a service (RFC 6763), with as much as was learned about it. It never changes after its browse.</summary>
public sealed class ServiceInstance
{
    internal readonly byte[] FullName;

    /// <summary>The data of the best SRV record, or null.</summary>
    internal byte[]? Srv;

    /// <summary>The host in that record, or null.</summary>
    internal byte[]? Target;

    /// <summary>The data of the TXT record, or null. One that was too long, or has been withdrawn, is empty here.</summary>
    internal byte[]? Txt;

    /// <summary>IPv4 first.</summary>
    internal byte[][] Addresses = new byte[0][];

    /// <summary>How often the link was asked for what is missing. New knowledge starts the count again.</summary>
    internal int Tries;

    /// <summary>When the link may be asked again.</summary>
    internal long AskAt;

    /// <summary>The resolver has been asked for the host's addresses.</summary>
    internal bool IsLookedUp;

    /// <summary>The addresses are from a server or a table, and give way to the link's.</summary>
    internal bool IsSecondHand;

    internal ServiceInstance(byte[] name, AnswerSource source)
    {
        FullName = name;
        Source = source;
    }

    /// <summary>The name to show to people, such as <c>Büro 2.1 Printer</c>. Control characters and bytes that are not UTF-8 appear as <c>\DDD</c>.</summary>
    public string Instance => ZoneText.OfFirstLabel(FullName);

    /// <summary>The instance's exact full name in zone-file form, which <see cref="DiscoveryCalls.Query"/> accepts.</summary>
    public string Name => ZoneText.OfName(FullName, 0);

    /// <summary>The host. Null if no SRV record came, or its target is not safe as a host name.</summary>
    public string? Host => Target == null ? null : RecordData.HostAt(Target, 0);

    /// <summary>The port, or 0 if no SRV record came.</summary>
    public int Port => Srv == null ? 0 : Bytes.Read16(Srv, RecordData.PortAt);

    /// <summary>The number of the host's addresses.</summary>
    public int AddressCount => Addresses.Length;

    /// <summary><see cref="AnswerSource.Multicast"/> if a responder named the instance, or <see cref="AnswerSource.Dns"/> if only a server did.</summary>
    public AnswerSource Source { get; }

    /// <summary>
    /// Whether the browse ended before the link could be asked about the instance, or its TXT record never came. Every
    /// instance has one (RFC 6763 section 6), but Avahi leaves out one that is too long for its reply.
    /// </summary>
    internal bool MayLackRecord => Source == AnswerSource.Multicast && (Srv == null ? Tries == 0 : Txt == null);

    /// <summary>Returns a copy of an address: 4 or 16 bytes in network order. IPv4 addresses come first.</summary>
    public byte[] GetAddress(int index) =>
        index < 0 || index >= Addresses.Length ? throw new ArgumentOutOfRangeException(nameof(index)) : Bytes.Slice(Addresses[index], 0, Addresses[index].Length);

    /// <summary>Returns the TXT strings, such as <c>path=/mqtt</c>, as printable ASCII: a backslash is doubled, and other bytes are <c>\DDD</c>.</summary>
    public string[] GetTxt()
    {
        byte[][] strings = GetTxtBytes();
        string[] texts = new string[strings.Length];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = ZoneText.Escape(strings[i], 0, strings[i].Length, "\\", ' ');
        }

        return texts;
    }

    /// <summary>Returns the TXT strings as they are. A lone empty string, DNS-SD's way to say that there are none, gives none.</summary>
    public byte[][] GetTxtBytes() => Txt == null || Txt.Length == 1 ? new byte[0][] : RecordData.Strings(Txt);

    /// <summary>
    /// Returns the value of the first TXT string with this key, in any case (RFC 6763 section 6.4).
    /// It is empty for <c>key</c> and <c>key=</c>, and null if the key is absent.
    /// </summary>
    public byte[]? GetTxtValue(string key)
    {
        byte[] wanted = new byte[key.Length];
        for (int i = 0; i < wanted.Length; i++)
        {
            // Keys are ASCII, so any other character must match none.
            wanted[i] = key[i] > '~' ? byte.MaxValue : (byte)key[i];
        }

        int end = wanted.Length;
        foreach (byte[] pair in GetTxtBytes())
        {
            if (end != 0 && (pair.Length == end || pair.Length > end && pair[end] == '=') && DnsName.AreEqual(pair, 0, wanted, 0, end))
            {
                return end + 1 >= pair.Length ? new byte[0] : Bytes.Slice(pair, end + 1, pair.Length - end - 1);
            }
        }

        return null;
    }

    internal byte[]? DataOf(RecordType type) => type == RecordType.Srv ? Srv : Txt;

    /// <summary>Replaces the SRV record, and drops all that followed from the old one.</summary>
    internal void SetSrv(byte[]? data)
    {
        Target = data == null ? null : Bytes.Slice(data, RecordData.TargetAt, data.Length - RecordData.TargetAt);
        Srv = data;
        Tries = 0;
        AskAt = 0;
        IsLookedUp = false;
        ClearAddresses();
    }

    /// <summary>Drops the SRV or TXT record, if it is this one.</summary>
    internal void Withdraw(RecordType type, byte[] data)
    {
        byte[]? known = DataOf(type);
        if (known == null || known.Length != data.Length || !RecordData.AreEqual(type, data, known, 0))
        {
            return;
        }

        if (type == RecordType.Srv)
        {
            SetSrv(null);
        }
        else
        {
            Txt = new byte[0];
        }
    }

    internal bool IsOn(byte[]? host) => Target != null && host != null && WireName.AreEqual(Target, host);

    /// <summary>Tells whether there is an address of this many bytes.</summary>
    internal bool HasAddress(int length) => Addresses.Length != 0 && Addresses[length == 4 ? 0 : Addresses.Length - 1].Length == length;

    internal void ClearAddresses()
    {
        Addresses = new byte[0][];
        IsSecondHand = false;
    }

    /// <summary>Adds an address after those of its family. Returns false if that left one out, which is IPv6 if there is a choice.</summary>
    internal bool AddAddress(byte[] address, int most)
    {
        if (IndexOf(address) >= 0)
        {
            return true;
        }

        byte[][] old = Addresses;
        byte[][] longer = new byte[Numbers.Min(old.Length + 1, most)][];
        int next = 0;
        bool isPlaced = false;
        for (int i = 0; i < longer.Length; i++)
        {
            bool isItsPlace = !isPlaced && (next == old.Length || old[next].Length > address.Length);
            longer[i] = isItsPlace ? address : old[next++];
            isPlaced |= isItsPlace;
        }

        Addresses = longer;
        return longer.Length > old.Length;
    }

    internal void RemoveAddress(byte[] address)
    {
        int gone = IndexOf(address);
        if (gone < 0)
        {
            return;
        }

        byte[][] shorter = new byte[Addresses.Length - 1][];
        for (int i = 0; i < shorter.Length; i++)
        {
            shorter[i] = Addresses[i < gone ? i : i + 1];
        }

        Addresses = shorter;
    }

    private int IndexOf(byte[] address)
    {
        for (int i = 0; i < Addresses.Length; i++)
        {
            if (Addresses[i].Length == address.Length && Bytes.AreEqual(Addresses[i], 0, address, 0, address.Length))
            {
                return i;
            }
        }

        return -1;
    }
}
