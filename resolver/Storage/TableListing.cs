using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Shows every entry to a handler, or writes the hosts table as a hosts file.</summary>
internal sealed class TableListing : TableTask
{
    internal EntryHandler? Handler;
    internal IByteSink? Export;

    protected override void Run()
    {
        TableReader table = Open(new TableReader());
        for (int at = 0; table.MoveTo(at); at = table.FindEnd())
        {
            // A host alias is its entry's first name.
            string key = Table == FlashFile.HostsA ? table.Format() : table.ReadName()!;
            if (Export != null)
            {
                Write(key);
                while (table.ReadName() is string name)
                {
                    Write(" " + name);
                }

                Write("\n");
                continue;
            }

            ArrayList names = new();
            while (table.ReadName() is string name)
            {
                names.Add(name);
            }

            string[] all = new string[names.Count];
            names.CopyTo(all);
            StoreException.Require(all.Length != 0);
            Handler!(key, all);
        }

        StoreException.Require(Export == null || Export.Commit(), Reason.FlashFull);
    }

    private void Write(string text)
    {
        byte[] bytes = new byte[text.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)text[i];
        }

        StoreException.Require(Export!.Write(bytes, bytes.Length), Reason.FlashFull);
    }
}
