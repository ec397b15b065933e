using System.Net;
using System.Text;

namespace NanoResolver.Integration;

/// <summary>A query as a test server sees it.</summary>
internal sealed record WireQuery(byte[] Bytes, bool OverTcp = false, IPEndPoint? From = null)
{
    internal const int A = 1;
    internal const int Cname = 5;
    internal const int Ptr = 12;
    internal const int Txt = 16;
    internal const int Aaaa = 28;

    internal int Id => Bytes[0] << 8 | Bytes[1];

    internal int QuestionEnd => 12 + Labels().Sum(label => label.Length + 1) + 5;

    internal int Type => Bytes[QuestionEnd - 4] << 8 | Bytes[QuestionEnd - 3];

    internal bool HasEdns => Bytes[11] != 0;

    internal string Name => string.Join('.', Labels());

    /// <summary>Makes a plain recursive query.</summary>
    internal static WireQuery For(string name, int type) => new(
    [
        0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0,
        .. name.Split('.').SelectMany(label => Encoding.ASCII.GetBytes(label).Prepend((byte)label.Length)),
        0, (byte)(type >> 8), (byte)type, 0, 1,
    ]);

    /// <summary>Begins a reply: the id, the question, and no error.</summary>
    internal WireReply Reply() => new(this);

    private IEnumerable<string> Labels()
    {
        for (int at = 12; Bytes[at] != 0; at += Bytes[at] + 1)
        {
            yield return Encoding.Latin1.GetString(Bytes, at + 1, Bytes[at]);
        }
    }
}

/// <summary>Builds the reply to a query, with records in the answer section. It shares no code with the resolver.</summary>
internal sealed class WireReply
{
    private readonly WireQuery _query;
    private readonly List<byte> _bytes;
    private readonly Dictionary<string, int> _suffixes = [];
    private int _answers;

    internal WireReply(WireQuery query)
    {
        _query = query;
        _bytes = [query.Bytes[0], query.Bytes[1], 0x81, 0x80, 0, 1, 0, 0, 0, 0, 0, 0];
        AddName(query.Name);
        Add16(query.Type);
        Add16(1);
    }

    /// <summary>Whether the names added next may point at earlier ones.</summary>
    internal bool Compress { get; set; } = true;

    /// <summary>The TTL of the records added next.</summary>
    internal int Ttl { get; set; } = 60;

    internal WireReply Code(int code)
    {
        _bytes[3] = (byte)(0x80 | code);
        return this;
    }

    internal WireReply Truncated()
    {
        _bytes[2] |= 0x02;
        return this;
    }

    /// <summary>Adds an A or AAAA record for the owner, or else for the name asked.</summary>
    internal WireReply Address(string address, string? owner = null)
    {
        byte[] bytes = IPAddress.Parse(address).GetAddressBytes();
        return Record(owner, bytes.Length == 4 ? WireQuery.A : WireQuery.Aaaa, bytes);
    }

    /// <summary>Adds a CNAME or PTR record.</summary>
    internal WireReply Pointer(int type, string target, string? owner = null) => Record(owner, type, () => AddName(target));

    internal WireReply Record(string? owner, int type, byte[] data) => Record(owner, type, () => _bytes.AddRange(data));

    internal byte[] ToArray() => [.. _bytes];

    private WireReply Record(string? owner, int type, Action addData)
    {
        AddName(owner ?? _query.Name);
        Add16(type);
        Add16(1);
        Add16(Ttl >> 16);
        Add16(Ttl);
        Add16(0);
        int start = _bytes.Count;
        addData();
        Set16(start - 2, _bytes.Count - start);
        Set16(6, ++_answers);
        return this;
    }

    private void AddName(string name)
    {
        string[] labels = name.Split('.', StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < labels.Length; i++)
        {
            string suffix = string.Join('.', labels[i..]);
            if (Compress && _suffixes.TryGetValue(suffix, out int earlier) && earlier < 0x4000)
            {
                Add16(0xC000 | earlier);
                return;
            }

            _suffixes.TryAdd(suffix, _bytes.Count);
            _bytes.Add((byte)labels[i].Length);
            _bytes.AddRange(Encoding.Latin1.GetBytes(labels[i]));
        }

        _bytes.Add(0);
    }

    private void Add16(int value) => _bytes.AddRange([(byte)(value >> 8), (byte)value]);

    private void Set16(int at, int value) => (_bytes[at], _bytes[at + 1]) = ((byte)(value >> 8), (byte)value);
}
