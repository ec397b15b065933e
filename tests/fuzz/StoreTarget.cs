using NanoResolver.Platform;
using NanoResolver.Tests;

namespace NanoResolver.Fuzz;

/// <summary>
/// Any bytes as a stored table, with their checksums put right so that they reach the reader.
/// Nothing may throw, hang, leave a file open or give text that is not printable, and replacing always mends the table.
/// </summary>
internal static class StoreTarget
{
    private const int TableAt = 5;

    internal static IEnumerable<byte[]> Seeds()
    {
        TestStore store = TestStore.With("10.0.0.1 plc.example.com plc\nfe80::1%lo0 a.b.example.com plc\n::2 hmi\n10.0.0.1 x.example.org\n");
        store.AliasTable.Set("plc", "plc.example.com");
        store.DomainName.Set("plant.example");
        return [store.Flash.Get(FlashFile.HostsA), store.Flash.Get(FlashFile.AliasesA), store.Flash.Get(FlashFile.DomainA)];
    }

    internal static void Check(byte[] input)
    {
        TestStore store = new(new MemoryFlash());
        store.Flash.Put(input.Length > TableAt && input[TableAt] is 3 or 6 ? (FlashFile)input[TableAt] : FlashFile.HostsA, Seal(input));
        HostsCursor cursor = new();
        string text = store.Everything() + store.Find("plc") + store.Find("hmi", Slots.IPv4) + store.Reverse("10.0.0.1") + store.Reverse("fe80::1")
            + store.Next(cursor) + store.Next(cursor) + store.Alias("plc");
        store.Hosts.Add("10.0.0.1", "plc");
        store.Hosts.Rename("10.0.0.1", "::2");
        store.Hosts.Remove("plc");
        store.AliasTable.Set("plc", "other");
        store.DomainName.Set("other");
        Reason mended = store.Merge("::2 hmi\n", replace: true);

        if (text.Any(c => c is (< ' ' or > '~') and not '\n') || store.Flash.OpenFiles != 0
            || mended != Reason.StoreTooNew && store.Export() != "::2 hmi\n")
        {
            throw new InvalidOperationException(text);
        }
    }

    private static byte[] Seal(byte[] input)
    {
        byte[] file = [.. input];
        int pages = file.Length / StoreFormat.PageBytes;
        for (int page = 0; page < pages; page++)
        {
            Span<byte> bytes = file.AsSpan(page * StoreFormat.PageBytes, StoreFormat.PageBytes);
            BitConverter.TryWriteBytes(bytes[StoreFormat.Payload..], StoreFormat.Checksum(bytes.ToArray(), page, page == pages - 1));
        }

        return file;
    }
}
