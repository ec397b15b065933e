using System;

namespace NanoResolver.Discovery;

/// <summary>The data of a record, kept as on the wire but with its name uncompressed.</summary>
internal static class RecordData
{
    // The fields of an SRV record, after the priority at 0.
    internal const int WeightAt = 2;
    internal const int PortAt = 4;
    internal const int TargetAt = 6;

    /// <summary>Returns where the name in a type's data starts, or -1 if it holds none.</summary>
    internal static int NameAt(RecordType type) => type switch
    {
        RecordType.Srv => TargetAt,
        RecordType.Ptr or RecordType.Cname => 0,
        _ => -1,
    };

    /// <summary>Checks the reader's current record. Returns the length of its data, or -1 if that is malformed.</summary>
    internal static int Measure(MessageReader reader)
    {
        RecordType type = (RecordType)reader.Type;
        int at = reader.DataAt;
        int end = reader.Position;
        int nameAt = NameAt(type);
        if (nameAt >= 0)
        {
            return reader.SkipName(at + nameAt) == end ? nameAt + reader.NameLength : -1;
        }

        while (type == RecordType.Txt && at < end)
        {
            at += reader.Data[at] + 1;
        }

        int length = end - reader.DataAt;
        bool isWellFormed = type switch
        {
            RecordType.A => length == 4,
            RecordType.Aaaa => length == 16,
            RecordType.Txt => at == end,
            _ => true,
        };
        return isWellFormed ? length : -1;
    }

    /// <summary>Returns the data of the reader's current record, or null if it is malformed.</summary>
    internal static byte[]? Read(MessageReader reader)
    {
        int length = Measure(reader);
        if (length < 0)
        {
            return null;
        }

        int nameAt = NameAt((RecordType)reader.Type);
        byte[] data = new byte[length];
        Array.Copy(reader.Data, reader.DataAt, data, 0, nameAt < 0 ? length : nameAt);
        if (nameAt >= 0)
        {
            reader.CopyName(reader.DataAt + nameAt, data, nameAt);
        }

        return data;
    }

    /// <summary>Compares checked data with other data of its length. Only a name may differ in case.</summary>
    internal static bool AreEqual(RecordType type, byte[] data, byte[] other, int otherAt)
    {
        int exact = NameAt(type) < 0 ? data.Length : NameAt(type);
        return Bytes.AreEqual(data, 0, other, otherAt, exact) && DnsName.AreEqual(data, exact, other, otherAt + exact, data.Length - exact);
    }

    /// <summary>Returns a checked name as a host name, or null if it is the root or unsafe as one.</summary>
    internal static string? HostAt(byte[] data, int at) => HostNames.IsSafe(data, at) ? DnsName.ToText(data, at) : null;

    /// <summary>Splits checked TXT data into its strings.</summary>
    internal static byte[][] Strings(byte[] data)
    {
        int count = 0;
        for (int at = 0; at < data.Length; at += data[at] + 1)
        {
            count++;
        }

        byte[][] strings = new byte[count][];
        for (int i = 0, at = 0; i < count; at += data[at] + 1)
        {
            strings[i++] = Bytes.Slice(data, at + 1, data[at]);
        }

        return strings;
    }
}
