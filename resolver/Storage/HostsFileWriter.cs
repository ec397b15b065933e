using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>Writes the entries that it is shown as an ASCII hosts file, and commits it.</summary>
internal sealed class HostsFileWriter : IEntryVisitor
{
    internal int Entries;

    private readonly IByteSink _file;
    private readonly byte[] _buffer = new byte[128];
    private int _count;

    internal HostsFileWriter(IByteSink file) => _file = file;

    public void BeginEntry(string key) => Write(key);

    public void AddName(string name)
    {
        Write(' ');
        Write(name);
    }

    public void EndEntry()
    {
        Write('\n');
        Entries++;
    }

    public void EndTable()
    {
        Flush();
        StoreException.Require(_file.Commit(), Reason.FlashFull);
    }

    private void Write(string text)
    {
        foreach (char c in text.ToCharArray())
        {
            Write(c);
        }
    }

    private void Write(char c)
    {
        if (_count == _buffer.Length)
        {
            Flush();
        }

        _buffer[_count] = (byte)c;
        _count++;
    }

    private void Flush()
    {
        StoreException.Require(_count == 0 || _file.Write(_buffer, _count), Reason.FlashFull);
        _count = 0;
    }
}
