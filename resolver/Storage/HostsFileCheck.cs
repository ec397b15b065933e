using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Reports each bad line of a hosts file, and judges the file as a whole.</summary>
internal static class HostsFileCheck
{
    /// <summary>A hosts file may have this many odd lines, and two more for each entry.</summary>
    private const int OddLinesAllowed = 8;

    /// <summary>Throws a <see cref="StoreException"/> if the file is over a limit, or of another kind.</summary>
    internal static void Run(HostsFileReader file, IMergeObserver? observer)
    {
        StoreException.RequireWithin(Limit.FileBytes, file.Text.Length <= MaxTextBytes);
        int good = 0;
        int bad = 0;
        int odd = 0;
        while (file.HasMoreLines)
        {
            LineKind kind = file.ReadLine();
            if (file.Fault == Reason.None)
            {
                good += kind == LineKind.Entry ? 1 : 0;
                StoreException.RequireWithin(Limit.Entries, good <= MaxEntries);
                continue;
            }

            StoreException.Require(good + bad > 0 || !OpensAnotherKindOfFile(file, kind), Reason.NotAHostsFile);
            StoreException.RequireWithin(Limit.LineBytes, file.Fault != Reason.LimitExceeded);
            observer?.Skipped(file.Line, file.Fault);
            bad++;
            odd += kind == LineKind.Mistake ? 0 : 1;
        }

        // Zeros count once in all: PowerShell's >> adds a line of UTF-16 to a file in any encoding.
        odd += file.Text.HasZero ? 1 : 0;
        bool isHostsFile = good == 0 ? bad + odd == 0 : odd <= 2 * good + OddLinesAllowed;
        StoreException.Require(isHostsFile, Reason.NotAHostsFile);
    }

    /// <summary>HTML, XML, JSON, rich text and archives may hold lines that pass, so their first line decides.</summary>
    private static bool OpensAnotherKindOfFile(HostsFileReader file, LineKind kind) =>
        kind == LineKind.Markup || file.Fault == Reason.LimitExceeded && (kind == LineKind.Prose || file.Text.HasZero);
}
