using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Shows every entry to a handler, or writes the hosts table as a hosts file.</summary>
internal sealed class TableListing : TableTask
{
    internal HostsEntryHandler? OnEntry;
    internal AliasHandler? OnAlias;
    internal IByteSink? Export;

    protected override Reason Perform()
    {
        TableReader table = new();
        table.Attach(File = Files.Open(Table, out Slot), Table);
        for (bool more = table.MoveTo(0); more; more = table.MoveNext())
        {
            if (Export != null)
            {
                Write(table.Format());
                while (table.NextSafeName())
                {
                    Write(" " + DnsName.ToText(table.Name, 0));
                }

                Write("\n");
                continue;
            }

            ArrayList names = new();
            while (table.NextSafeName())
            {
                names.Add(DnsName.ToText(table.Name, 0));
            }

            string[] all = (string[])names.ToArray(typeof(string));
            OnEntry?.Invoke(table.Format(), all);
            OnAlias?.Invoke(all[0], all[all.Length - 1]);
        }

        return Export == null || Export.Commit() ? Reason.None : Reason.FlashFull;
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
