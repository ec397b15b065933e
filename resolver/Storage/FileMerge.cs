using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>Merges a hosts file into the table, after judging the file as a whole.</summary>
internal sealed class FileMerge : TableEdit
{
    /// <summary>Sorting uses the other two temporary files.</summary>
    private const FlashFile CopyFile = FlashFile.SortB;

    private const int CopyBufferBytes = 256;

    private readonly IByteSource _file;
    private readonly IMergeObserver? _observer;
    private HostsFileReader? _reader;

    internal FileMerge(IByteSource file, bool replace, IMergeObserver? observer)
        : base(null, replace)
    {
        _file = file;
        _observer = observer;
    }

    /// <summary>The line that the merge had reached, or 0.</summary>
    internal int Line => _reader == null ? 0 : _reader.Line;

    protected override TableRewrite? Work(TaskFiles files)
    {
        files.BeginEdit();
        IByteSource file = _file is IOnePassSource ? CopyToFlash(files) : _file;
        _reader = new HostsFileReader(file, _observer);
        HostsFileCheck.Run(_reader, _observer);
        return Plan(files, _reader);
    }

    /// <summary>A merge reads its file several times, and a board has more room in flash than in RAM.</summary>
    private IByteSource CopyToFlash(TaskFiles files)
    {
        byte[] buffer = new byte[CopyBufferBytes];
        IByteSink sink = files.Create(CopyFile);
        int length = 0;
        int count;
        do
        {
            count = _file.Read(length, buffer, buffer.Length);
            length += count;
            StoreException.RequireWithin(Limit.FileBytes, length <= MaxTextBytes);
            StoreException.Require(count == 0 || sink.Write(buffer, count), Reason.FlashFull);
        }
        while (count == buffer.Length);

        StoreException.Require(sink.Commit(), Reason.FlashFull);
        IByteSource copy = files.Open(CopyFile);
        StoreException.Require(copy.Length == length, Reason.FlashError);
        return copy;
    }
}
