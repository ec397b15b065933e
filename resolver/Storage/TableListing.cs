using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Shows every entry of a table to a visitor.</summary>
internal sealed class TableListing : TableTask
{
    private readonly IEntryVisitor _visitor;

    internal TableListing(IEntryVisitor visitor) => _visitor = visitor;

    /// <summary>Shows each entry whole to an app's handler.</summary>
    internal static Reason Show(Store store, FlashFile table, EntryHandler? handler)
    {
        try
        {
            return handler == null ? Reason.InvalidArgument : store.Run(new TableListing(new EntryCollector(handler)), table);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    protected override TableRewrite? Work(TaskFiles files)
    {
        TableReader table = files.Read(new TableReader());
        for (int at = 0; table.MoveTo(at); at = table.FindEnd())
        {
            // A host alias is its entry's first name.
            string key = files.Table == FlashFile.HostsA ? table.FormatAddress() : table.ReadName()!;
            string? name = table.ReadName();
            StoreException.Require(name != null);
            _visitor.BeginEntry(key);
            for (; name != null; name = table.ReadName())
            {
                _visitor.AddName(name);
            }

            _visitor.EndEntry();
        }

        _visitor.EndTable();
        return null;
    }
}
