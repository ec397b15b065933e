using System;

namespace NanoResolver.Discovery;

/// <summary>
/// The caller's buffer for <see cref="DiscoveryCalls.Query"/>. Each query overwrites it, so give each thread its own.
/// A member that takes an index throws <see cref="ArgumentOutOfRangeException"/> unless it is below <see cref="Count"/>.
/// </summary>
public sealed class RecordSet : IRecordSink
{
    /// <summary>Each record is two bytes of length and four of TTL, then its data.</summary>
    internal const int HeadBytes = 6;

    /// <summary>The name that the records belong to, or null.</summary>
    internal byte[]? Owner;

    // Held and IsShort.
    internal int Held;
    internal bool IsShort;

    private const int LeastBytes = 32;

    private readonly int _room;
    private byte[] _records = new byte[LeastBytes];
    private int _used;

    /// <summary>The best SRV priority that was left out. A worse one must not stand in for it.</summary>
    private int _bestLeftOut;

    /// <summary>Creates a buffer. It starts small, and grows as records come.</summary>
    /// <param name="bytes">The most that it grows to: 32 to 65535. A record takes 6 and the length of its data.</param>
    public RecordSet(int bytes = 1024)
    {
        if (bytes < LeastBytes || bytes > ushort.MaxValue)
        {
            throw new ArgumentOutOfRangeException(nameof(bytes));
        }

        _room = bytes;
    }

    /// <summary>The type that was asked for, which every record has.</summary>
    public RecordType Type { get; internal set; }

    /// <summary>The name that holds the records, after the search list and any CNAMEs, in zone-file form. Null after a failure.</summary>
    public string? Name => Owner == null ? null : ZoneText.OfName(Owner, 0);

    /// <summary>The number of records. SRV records are in the order in which to try them.</summary>
    public int Count => Held;

    /// <summary>A record did not fit and was left out, or the link may have more than were heard. Of SRV records, the best priorities are kept.</summary>
    public bool Truncated => IsShort;

    /// <summary>Where the records came from.</summary>
    public AnswerSource Source { get; internal set; }

    bool IRecordSink.IsFull => IsShort;

    /// <summary>Returns a record's time to live in seconds, as it was received.</summary>
    public int GetTtl(int index)
    {
        int at = Find(index);
        return Bytes.Read16(_records, at + 2) << 16 | Bytes.Read16(_records, at + 4);
    }

    /// <summary>Returns a record's data as a zone file has it, such as <c>10 5 1883 broker.example.com.</c> It is always printable ASCII.</summary>
    public string GetText(int index) => ZoneText.OfData(Type, GetData(index));

    /// <summary>Returns a copy of a record's data, uncompressed. For A and AAAA that is the address.</summary>
    public byte[] GetData(int index)
    {
        int at = Find(index);
        return Bytes.Slice(_records, at + HeadBytes, Bytes.Read16(_records, at));
    }

    /// <summary>Returns the strings of a TXT record, each apart and unescaped. Other types have none.</summary>
    public byte[][] GetStrings(int index)
    {
        byte[] data = GetData(index);
        return Type == RecordType.Txt ? RecordData.Strings(data) : new byte[0][];
    }

    /// <summary>
    /// Returns the host that an SRV, PTR or CNAME record names. It is null for other types, for a name that is not safe
    /// as a host name, and for the SRV target <c>.</c>, which says that the service is not offered.
    /// </summary>
    public string? GetHost(int index)
    {
        int at = Find(index) + HeadBytes;
        return RecordData.NameAt(Type) < 0 ? null : RecordData.HostAt(_records, at + RecordData.NameAt(Type));
    }

    /// <summary>Returns the port of an SRV record, or 0 for other types.</summary>
    public int GetPort(int index) => SrvField(Find(index), RecordData.PortAt);

    /// <summary>Returns the priority of an SRV record, or 0 for other types.</summary>
    public int GetPriority(int index) => SrvField(Find(index), 0);

    /// <summary>Returns the weight of an SRV record, or 0 for other types.</summary>
    public int GetWeight(int index) => SrvField(Find(index), RecordData.WeightAt);

    void IRecordSink.Clear() => Clear();

    bool IRecordSink.Add(MessageReader reader)
    {
        byte[]? data = RecordData.Read(reader);
        if (data != null)
        {
            Add(data, reader.Ttl);
        }

        return data != null;
    }

    internal void Clear()
    {
        Held = 0;
        _used = 0;
        IsShort = false;
        Owner = null;
        _bestLeftOut = int.MaxValue;
    }

    /// <summary>Adds a record after those of its priority or better, unless it is there already.</summary>
    internal void Add(byte[] data, int ttl)
    {
        if (Find(data) >= 0)
        {
            return;
        }

        int priority = Type == RecordType.Srv ? Bytes.Read16(data, 0) : 0;
        int size = HeadBytes + data.Length;
        int at = Type == RecordType.Srv ? EndOfPriority(0, priority) : _used;
        if (at + size > _room || priority > _bestLeftOut)
        {
            LeaveOut(priority);
            while (_used > at)
            {
                DropLast();
            }

            return;
        }

        while (_used + size > _room)
        {
            DropLast();
        }

        if (_used + size > _records.Length)
        {
            byte[] larger = new byte[Numbers.Min(_used + _used / 2 + size, _room)];
            Array.Copy(_records, larger, _used);
            _records = larger;
        }

        Move(at, at + size, _used - at);
        Bytes.Write16(_records, at, data.Length);
        Bytes.Write16(_records, at + 2, ttl >> 16);
        Bytes.Write16(_records, at + 4, ttl);
        Array.Copy(data, 0, _records, at + HeadBytes, data.Length);
        _used += size;
        Held++;
    }

    internal void Remove(byte[] data)
    {
        int at = Find(data);
        if (at >= 0)
        {
            _used -= HeadBytes + data.Length;
            Move(at + HeadBytes + data.Length, at, _used - at);
            Held--;
        }
    }

    /// <summary>Within each SRV priority, draws the next record with a chance that follows its weight (RFC 2782).</summary>
    internal void OrderByWeight(Driver driver)
    {
        for (int first = 0; Type == RecordType.Srv && first < _used; first = After(first))
        {
            long sum = 0;
            for (int at = first, end = EndOfPriority(first, SrvField(first, 0)); at < end; at = After(at))
            {
                sum += Chance(at);
            }

            long draw = ((long)driver.NextId() << 32 | (long)driver.NextId() << 16 | (long)driver.NextId()) % sum;
            int chosen = first;
            while (draw >= Chance(chosen))
            {
                draw -= Chance(chosen);
                chosen = After(chosen);
            }

            byte[] record = Bytes.Slice(_records, chosen, After(chosen) - chosen);
            Move(first, first + record.Length, chosen - first);
            Array.Copy(record, 0, _records, first, record.Length);
        }
    }

    /// <summary>Weight 0 keeps a very small chance, and an equal one if all are 0.</summary>
    private int Chance(int at) => SrvField(at, RecordData.WeightAt) * 256 + 1;

    private int After(int at) => at + HeadBytes + Bytes.Read16(_records, at);

    private int SrvField(int at, int field) => Type == RecordType.Srv ? Bytes.Read16(_records, at + HeadBytes + field) : 0;

    private int EndOfPriority(int at, int priority)
    {
        while (at < _used && SrvField(at, 0) <= priority)
        {
            at = After(at);
        }

        return at;
    }

    private void LeaveOut(int priority)
    {
        IsShort = true;
        _bestLeftOut = priority < _bestLeftOut ? priority : _bestLeftOut;
    }

    private void DropLast()
    {
        _used = Find(Held - 1);
        LeaveOut(SrvField(_used, 0));
        Held--;
    }

    private void Move(int from, int to, int length)
    {
        if (length > 0)
        {
            Array.Copy(_records, from, _records, to, length);
        }
    }

    private int Find(int index)
    {
        if (index < 0 || index >= Held)
        {
            throw new ArgumentOutOfRangeException(nameof(index));
        }

        int at = 0;
        for (int i = 0; i < index; i++)
        {
            at = After(at);
        }

        return at;
    }

    /// <summary>It runs for every record under the resolver's lock, so it passes over most without a call.</summary>
    private int Find(byte[] data)
    {
        byte[] records = _records;
        int last = data.Length - 1;
        for (int at = 0; at < _used;)
        {
            // The last byte tells most addresses apart, and is 0 in every name, whatever its case.
            int length = records[at] << 8 | records[at + 1];
            bool mayMatch = length == data.Length && (length == 0 || records[at + HeadBytes + last] == data[last]);
            if (mayMatch && RecordData.AreEqual(Type, data, records, at + HeadBytes))
            {
                return at;
            }

            at += HeadBytes + length;
        }

        return -1;
    }
}
