using NanoResolver.Platform;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

/// <summary>What the stored sample of format 1, in tests/integration/Storage/format-1, holds.</summary>
internal static class SampleStore
{
    public const string Hosts = "192.0.2.1 plc.example.com plc\n192.0.2.2 HMI.example.com\nfe80::1%lo0 plc router.site.example.org\n192.0.2.1 gateway\n";
    public const string Everything = Hosts + "|mq=broker.example.com\n|plant.example.com";

    /// <summary>The <see cref="Fingerprint"/> of the sample's files.</summary>
    public const int StoredFingerprint = 3024854;

    public static MemoryFlash Build()
    {
        TestStore store = With(Hosts);
        Expect(Reason.None, store.AliasTable.Set("mq", "broker.example.com"));
        Expect(Reason.None, store.DomainName.Set("plant.example.com"));
        return store.Flash;
    }

    /// <summary>Moves each table from slot A to slot B, as a second edit does.</summary>
    public static MemoryFlash InSlotB(MemoryFlash flash)
    {
        for (FlashFile slot = FlashFile.HostsA; slot <= FlashFile.DomainA; slot += 3)
        {
            flash.Put(slot + 1, flash.Get(slot));
            flash.Put(slot, null);
        }

        return flash;
    }

    /// <summary>Lets the emulator, which cannot open the sample, compare its own bytes with it.</summary>
    public static int Fingerprint(MemoryFlash flash)
    {
        int sum = 0;
        for (FlashFile file = FlashFile.HostsA; file < FlashFile.SortA; file++)
        {
            foreach (byte value in flash.Get(file) ?? new byte[0])
            {
                sum = (sum * 257 + value) % 8_000_009;
            }
        }

        return sum;
    }
}
