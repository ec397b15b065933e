using System;
using NanoResolver.Platform;

namespace NanoResolver.Sleep;

/// <summary>Turns a snapshot into the bytes of its file and back, as docs/store-format.md describes. Bytes that are no such file throw a <see cref="StoreException"/>.</summary>
internal sealed class SnapshotFormat
{
    /// <summary>The magic number, the version and the length.</summary>
    internal const int HeaderBytes = 9;

    /// <summary>"NRSC".</summary>
    private const int Magic = 0x4E525343;

    private const int Version = 1;
    private const int ChecksumBytes = 4;
    private const int ChecksumSeed = 3;

    /// <summary>The longest that a call may take.</summary>
    private const int LongestRoundTrip = 600_000;

    /// <summary>Null while only the length is being found.</summary>
    private readonly byte[]? _file;

    private int _at;

    private SnapshotFormat(byte[]? file) => _file = file;

    internal static byte[] Encode(Snapshot snapshot)
    {
        SnapshotFormat measure = new(null);
        measure.Put(snapshot, 0);
        byte[] file = new byte[measure._at + ChecksumBytes];
        SnapshotFormat writer = new(file);
        writer.Put(snapshot, file.Length);
        writer.Put(ChecksumOf(file), ChecksumBytes);
        return file;
    }

    /// <summary>Checks a file's header, and returns the length that the file must have.</summary>
    internal static int LengthOf(byte[] header)
    {
        SnapshotFormat reader = new(header);
        StoreException.Require(reader.Take(4) == Magic);
        long version = reader.Take(1);
        StoreException.Require(version == Version, version > Version ? Reason.StoreTooNew : Reason.StoreDamaged);
        return (int)reader.Take(4);
    }

    /// <summary>Takes a file whose header has passed <see cref="LengthOf"/>.</summary>
    internal static Snapshot Decode(byte[] file)
    {
        int end = file.Length - ChecksumBytes;
        SnapshotFormat reader = new(file) { _at = end };
        StoreException.Require((int)reader.Take(ChecksumBytes) == ChecksumOf(file));

        reader._at = HeaderBytes;
        long date = reader.Take(8);
        int identity = (int)reader.Take(4);
        int attachment = (int)reader.Take(4);
        NameServer[] servers = new NameServer[(int)reader.Take(1)];
        for (int i = 0; i < servers.Length; i++)
        {
            servers[i] = reader.TakeServer();
        }

        Snapshot snapshot = new(new NetworkFacts(NetworkState.Down, identity, new Peer[0], attachment, null), servers, date);
        while (reader._at < end)
        {
            int life = (int)reader.Take(4);
            SavedEntry entry = new(reader.TakeBytes(), life);
            StoreException.Require(entry.IsValid() && life <= CacheRules.LongestAnswer);
            snapshot.Entries.Add(entry);
        }

        StoreException.Require(reader._at == end && date >= Snapshot.Unknown);
        return snapshot;
    }

    private static int ChecksumOf(byte[] file) => StoreFormat.Hash(file, file.Length - ChecksumBytes, ChecksumSeed, 0);

    private void Put(Snapshot snapshot, int length)
    {
        Put(Magic, 4);
        Put(Version, 1);
        Put(length, 4);
        Put(snapshot.Date, 8);
        Put(snapshot.Network.Identity, 4);
        Put(snapshot.Network.Attachment, 4);
        Put(snapshot.Servers.Length, 1);
        foreach (NameServer server in snapshot.Servers)
        {
            Put(server.Peer.Address);
            Put(server.Peer.Port, 2);
            Put(Numbers.Min(server.Estimate, LongestRoundTrip), 4);
            Put(Numbers.Min(server.Deviation, LongestRoundTrip), 4);
        }

        foreach (SavedEntry entry in snapshot.Entries)
        {
            Put(Numbers.Min(entry.Life, CacheRules.LongestAnswer), 4);
            Put(entry.Record);
        }
    }

    private void Put(long number, int bytes)
    {
        for (int i = bytes - 1; _file != null && i >= 0; i--, number >>= 8)
        {
            _file[_at + i] = (byte)number;
        }

        _at += bytes;
    }

    private void Put(byte[] bytes)
    {
        Put(bytes.Length, 2);
        if (_file != null)
        {
            Array.Copy(bytes, 0, _file, _at, bytes.Length);
        }

        _at += bytes.Length;
    }

    private long Take(int bytes)
    {
        StoreException.Require(_at + bytes <= _file!.Length);
        long number = 0;
        for (; bytes > 0; bytes--, _at++)
        {
            number = number << 8 | _file[_at];
        }

        return number;
    }

    private byte[] TakeBytes()
    {
        int length = (int)Take(2);
        StoreException.Require(_at + length <= _file!.Length);
        _at += length;
        return Bytes.Slice(_file, _at - length, length);
    }

    private NameServer TakeServer()
    {
        byte[] address = TakeBytes();
        StoreException.Require(AddressText.IsAddress(address));
        NameServer server = new(new Peer(address, (int)Take(2), 0)) { Estimate = (int)Take(4), Deviation = (int)Take(4) };
        StoreException.Require(server.Estimate is >= -1 and <= LongestRoundTrip && server.Deviation is >= 0 and <= LongestRoundTrip);
        return server;
    }
}
