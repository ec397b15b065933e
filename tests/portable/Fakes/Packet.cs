using System;

namespace NanoResolver.Tests;

/// <summary>Builds a reply. It shares no code with the resolver's wire format, and checks nothing, so it can build bad ones.</summary>
internal sealed class Packet
{
    public const int TypeA = 1;
    public const int TypeNs = 2;
    public const int TypeCname = 5;
    public const int TypeSoa = 6;
    public const int TypePtr = 12;
    public const int TypeTxt = 16;
    public const int TypeAaaa = 28;
    public const int TypeSrv = 33;
    public const int TypeOpt = 41;

    public const int FormErr = 1;
    public const int ServFail = 2;
    public const int NxDomain = 3;
    public const int NotImp = 4;
    public const int Refused = 5;

    private const int PointerLimit = 0x3FFF;

    private readonly string[] _names = new string[24];
    private readonly int[] _nameOffsets = new int[24];
    private byte[] _bytes = new byte[256];
    private int _nameCount;
    private int _section = 6;

    /// <summary>Starts a recursive server's reply. A null name leaves the question out.</summary>
    public Packet(int id, string name, int type)
    {
        Number(id).Number(0x8180).Number(name == null ? 0 : 1).Number(0).Number(0).Number(0);
        if (name != null)
        {
            Name(name).Number(type).Number(1);
        }
    }

    public int Length { get; private set; }

    public Packet Code(int code) => Set(3, _bytes[3] & 0xF0 | code);

    public Packet Truncated() => Set(2, _bytes[2] | 2);

    public Packet NoRecursion() => Set(3, _bytes[3] & 0x7F);

    public Packet Authoritative() => Set(2, _bytes[2] | 4);

    public Packet Set(int at, int value)
    {
        _bytes[at] = (byte)value;
        return this;
    }

    public Packet Cut(int length)
    {
        Length = length < Length ? length : Length;
        return this;
    }

    public Packet Authority() => Section(8);

    public Packet Additional() => Section(10);

    /// <summary>Adds an A or AAAA record.</summary>
    public Packet Address(string owner, string address, int ttl = 300)
    {
        byte[] bytes = Netdb.InetPton(address);
        return Record(owner, bytes.Length == 4 ? TypeA : TypeAaaa, ttl, bytes);
    }

    /// <summary>Adds A records 10.0.0.1, 10.0.0.2 and so on.</summary>
    public Packet Addresses(string owner, int count)
    {
        for (int i = 1; i <= count; i++)
        {
            Record(owner, TypeA, 300, new byte[] { 10, 0, 0, (byte)i });
        }

        return this;
    }

    public Packet Cname(string owner, string target, int ttl = 300) => Pointing(owner, TypeCname, ttl, target);

    public Packet Ptr(string owner, string target, int ttl = 300) => Pointing(owner, TypePtr, ttl, target);

    public Packet Ns(string zone) => Pointing(zone, TypeNs, 300, "ns.elsewhere");

    public Packet Soa(string zone, int ttl, int minimum)
    {
        int start = Name(zone).Head(TypeSoa, ttl).Length;
        Name("ns.elsewhere").Name("admin.elsewhere").Raw(new byte[16]).Number(minimum >> 16).Number(minimum);
        return EndData(start);
    }

    public Packet Opt(int extendedCode = 0) => Name("").Head(TypeOpt, extendedCode << 24, 1232);

    public Packet Record(string owner, int type, int ttl, byte[] data, int recordClass = 1) => Name(owner).Body(type, ttl, data, recordClass);

    /// <summary>Adds what follows a record's owner, for an owner written with <see cref="Raw"/> or <see cref="Number"/>.</summary>
    public Packet Body(int type, int ttl, byte[] data, int recordClass = 1)
    {
        int start = Head(type, ttl, recordClass).Length;
        return Raw(data).EndData(start);
    }

    /// <summary>Writes a name, as a pointer from where the same spelling was written before.</summary>
    public Packet Name(string name)
    {
        while (name.Length > 0)
        {
            int known = Array.IndexOf(_names, name, 0, _nameCount);
            if (known >= 0)
            {
                return Number(0xC000 | _nameOffsets[known]);
            }

            if (_nameCount < _names.Length && Length < PointerLimit)
            {
                _names[_nameCount] = name;
                _nameOffsets[_nameCount++] = Length;
            }

            int dot = name.IndexOf('.');
            char[] label = (dot < 0 ? name : name.Substring(0, dot)).ToCharArray();
            Byte(label.Length);
            foreach (char c in label)
            {
                Byte(c);
            }

            name = dot < 0 ? "" : name.Substring(dot + 1);
        }

        return Byte(0);
    }

    public Packet Number(int value) => Byte(value >> 8).Byte(value);

    public Packet Raw(byte[] bytes)
    {
        foreach (byte value in bytes)
        {
            Byte(value);
        }

        return this;
    }

    public byte[] ToBytes()
    {
        byte[] bytes = new byte[Length];
        Array.Copy(_bytes, bytes, Length);
        return bytes;
    }

    private Packet Section(int countAt)
    {
        _section = countAt;
        return this;
    }

    private Packet Pointing(string owner, int type, int ttl, string target)
    {
        int start = Name(owner).Head(type, ttl).Length;
        return Name(target).EndData(start);
    }

    private Packet Head(int type, int ttl, int recordClass = 1) =>
        Set(_section + 1, _bytes[_section + 1] + 1).Number(type).Number(recordClass).Number(ttl >> 16).Number(ttl).Number(0);

    private Packet EndData(int start) => Set(start - 2, Length - start >> 8).Set(start - 1, Length - start);

    private Packet Byte(int value)
    {
        if (Length == _bytes.Length)
        {
            byte[] longer = new byte[Length * 2];
            Array.Copy(_bytes, longer, Length);
            _bytes = longer;
        }

        _bytes[Length++] = (byte)value;
        return this;
    }
}
