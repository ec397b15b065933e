using System;
using NanoResolver.Platform;

namespace NanoResolver.Firmware;

/// <summary>The command <c>hosts export</c>. It stands between the table and the file, to tell whose a failure is.</summary>
internal sealed class HostsExport : IByteSink
{
    private IByteSink? _file;
    private bool _hasFailed;

    internal static void Run(HostsTable table, IBoard board, string path, Reply reply)
    {
        if (path == "-")
        {
            HostsListing.ShowHostsFile(table, reply);
            return;
        }

        // A damaged table must not touch the file, which may be its only copy.
        int count = HostsListing.Count(table, reply);
        using HostsExport export = new();
        if (count < 0 || !export.Open(board, path, reply))
        {
            return;
        }

        Reason reason = table.Export(export);
        if (export._hasFailed && reason != Reason.OutOfMemory)
        {
            reply.Fail(Reply.Failure, "EIO", "FileError", "'" + path + "' cannot be written in full.", "Make room for it, or use 'hosts export -'.");
        }
        else if (reply.Check(reason))
        {
            reply.Add("exported", count);
        }
    }

    public bool Write(byte[] buffer, int count)
    {
        // It stays true if the file throws.
        _hasFailed = true;
        _hasFailed = !_file!.Write(buffer, count);
        return !_hasFailed;
    }

    public bool Commit()
    {
        _hasFailed = true;
        _hasFailed = !_file!.Commit();
        return !_hasFailed;
    }

    public void Dispose() => _file?.Dispose();

    private bool Open(IBoard board, string path, Reply reply)
    {
        try
        {
            _file = board is IReplacesFiles careful ? careful.ReplaceFile(path) : new UserFile(board.CreateFile(path));
            return true;
        }
        catch (Exception exception)
        {
            UserFile.FailToOpen(path, exception, reply);
            return false;
        }
    }
}
