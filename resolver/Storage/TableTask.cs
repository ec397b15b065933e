using System;
using System.IO;

namespace NanoResolver;

/// <summary>Work on a whole table: an edit or a listing. <see cref="Store.Run"/> runs one at a time; look-ups go on beside it.</summary>
internal abstract class TableTask
{
    /// <summary>After <see cref="Reason.LimitExceeded"/>: which limit it was.</summary>
    internal Limit Exceeded;

    /// <summary>Does the work, and leaves no file open.</summary>
    internal Reason Run(TaskFiles files)
    {
        Reason reason = Reason.OutOfMemory;
        try
        {
            try
            {
                reason = Attempt(files);

                // Not in the finally block: nanoCLR forgets an exception under way when another is caught.
                files.Tidy();
                files.Release();
            }
            finally
            {
                // A callback has thrown, or memory ran out in the first try.
                files.Release();
            }
        }
        catch (OutOfMemoryException)
        {
            // If the work had ended, its outcome stands.
        }

        return reason;
    }

    /// <summary>
    /// Does the reading, and returns the writing that is left, if any. Fails by throwing an <see cref="IOException"/>.
    /// The writing needs the most RAM, and on nanoCLR each call under way holds some 200 bytes of it.
    /// </summary>
    protected abstract TableRewrite? Work(TaskFiles files);

    private Reason Attempt(TaskFiles files)
    {
        try
        {
            Work(files)?.Run(files);
            return Reason.None;
        }
        catch (StoreException error)
        {
            Exceeded = error.Limit;
            return error.Reason;
        }
        catch (IOException)
        {
            return Reason.FlashError;
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }
}
