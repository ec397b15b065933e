using System.IO;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Work on a whole table. One task runs at a time; look-ups go on beside it.</summary>
internal abstract class TableTask
{
    protected Store Store = null!;
    protected FlashFile Table;
    protected FlashFile Slot;

    /// <summary>The table as it was when the task began. Null if it has never been written.</summary>
    protected IByteSource? File;

    internal Reason Run(Store store, FlashFile table)
    {
        lock (store.EditLock)
        {
            // A callback may not edit the table that it is being shown.
            if (store.IsBusy)
            {
                return Reason.Reentered;
            }

            Store = store;
            Table = table;
            try
            {
                store.IsBusy = true;
                Run();
                return Reason.None;
            }
            catch (IOException error)
            {
                return StoreException.ReasonOf(error);
            }
            finally
            {
                store.IsBusy = false;
                File?.Dispose();
            }
        }
    }

    /// <summary>Fails by throwing an <see cref="IOException"/>.</summary>
    protected abstract void Run();

    /// <summary>Starts a reader on the table, which the first call opens.</summary>
    protected TableReader Open(TableReader reader)
    {
        reader.Open(File ??= Store.Open(Table, out Slot), Table);
        return reader;
    }
}
