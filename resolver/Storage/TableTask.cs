using System.IO;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Work on a whole table. One task runs at a time; look-ups go on beside it.</summary>
internal abstract class TableTask
{
    protected TableFiles Files = null!;
    protected FlashFile Table;
    protected FlashFile Slot;

    /// <summary>The table as it was when the task began. Null if it has never been written.</summary>
    protected IByteSource? File;

    internal Reason Run(Store store, FlashFile table)
    {
        lock (store)
        {
            // A callback may not edit the table that it is being shown.
            if (store.Busy)
            {
                return Reason.Reentered;
            }

            Files = store.Files;
            Table = table;
            try
            {
                store.Busy = true;
                return Perform();
            }
            catch (IOException error)
            {
                return StoreException.ReasonOf(error);
            }
            finally
            {
                store.Busy = false;
                File?.Dispose();
            }
        }
    }

    protected abstract Reason Perform();
}
