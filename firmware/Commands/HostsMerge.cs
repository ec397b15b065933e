using System;
using System.IO;

namespace NanoResolver.Firmware;

/// <summary>One merge of a user's file, with its progress and its report.</summary>
internal sealed class HostsMerge : IMergeObserver
{
    // A smaller file is done before anyone could read a figure.
    private const int ProgressFromBytes = 16 * 1024;

    private readonly IBoard _board;
    private readonly UserFile _file;
    private readonly Reply _reply;
    private int _added;
    private int _removed;
    private int _skipped;
    private int _lineOverLimit;
    private int _percent = -1;
    private string? _firstSkipped;
    private bool _reporting;

    internal HostsMerge(IBoard board, UserFile file, Reply reply)
    {
        _board = board;
        _file = file;
        _reply = reply;
    }

    /// <summary>The command <c>hosts merge</c>.</summary>
    internal static void Run(HostsTable table, IBoard board, string path, bool replace, Reply reply)
    {
        using Stream? stream = Open(board, path, reply);
        HostsMerge? merge = stream == null ? null : new HostsMerge(board, new UserFile(stream), reply);
        if (merge != null && merge.Run(table, replace))
        {
            merge.Report(withRemoved: replace || reply.Json);
        }
    }

    /// <summary>Merges, and returns true; or makes the reply a failure.</summary>
    internal bool Run(HostsTable table, bool replace)
    {
        Reason reason = table.Merge(_file, replace, this, out _added, out _removed);
        if (_percent >= 0)
        {
            _board.ShowProgress(string.Empty);
        }

        if (_file.Failed && reason != Reason.OutOfMemory)
        {
            _reply.Fail(Reply.Failure, "EIO", "FileError", "The file cannot be read.", "Nothing was changed.");
        }
        else if (reason == Reason.LimitExceeded)
        {
            StoreCommands.FailOverLimit(table.Exceeded, "Line " + _lineOverLimit.ToString(), _reply);
        }
        else if (reason == Reason.NotAHostsFile && _firstSkipped != null)
        {
            _reply.Fail(Reply.Failure, "EINVAL", Names.Of(reason), reason.ToMessage() + _firstSkipped, Help.Advice(reason));
        }

        return _reply.Check(reason);
    }

    /// <summary>Adds the counts and the skipped lines. The file is read again for those, since any number of lines may be bad.</summary>
    internal void Report(bool withRemoved = false)
    {
        _reply.Add("added", _added);
        if (withRemoved)
        {
            _reply.Add("removed", _removed);
        }

        if (!_reply.Json)
        {
            _reply.Add("skipped", _skipped);
        }

        _reply.OpenTable("skipped", "LINE    CAUSE");
        _reporting = true;
        if (_skipped > 0)
        {
            HostsFileCheck.Run(new HostsFileReader(_file, null), this);
        }

        _reply.CloseTable(null);
    }

    public void Skipped(int line, Reason reason)
    {
        if (reason == Reason.LimitExceeded)
        {
            _lineOverLimit = line;
            return;
        }

        if (!_reporting)
        {
            _skipped++;
            _firstSkipped ??= " Line " + line.ToString() + ": " + reason.ToMessage();
            return;
        }

        _reply.OpenRow();
        _reply.Add("line", line);
        _reply.Add("message", reason.ToMessage());
        _reply.Close();
    }

    public void Progress(int percent)
    {
        if (percent > _percent && !_reply.Json && _file.Length >= ProgressFromBytes)
        {
            _percent = percent;
            _board.ShowProgress("Merging: " + percent.ToString() + "%");
        }
    }

    private static Stream? Open(IBoard board, string path, Reply reply)
    {
        try
        {
            return board.OpenFile(path);
        }
        catch (Exception exception)
        {
            UserFile.FailToOpen(path, exception, reply);
            return null;
        }
    }
}
