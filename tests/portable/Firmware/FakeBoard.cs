using System;
using System.IO;
using System.Text;
using NanoResolver.Firmware;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>A board whose console and one user file are in memory. Input arrives a few bytes at a time, as on a UART.</summary>
internal sealed class FakeBoard : IBoard
{
    public const string FileName = "my hosts";

    private MemoryStream _output = new();
    private byte[] _input = new byte[0];
    private int _at;

    public byte[] File { get; set; }

    public Exception ConnectThrows { get; set; }

    public Reason ConnectResult { get; set; }

    public string Progress { get; private set; } = "";

    public int LargestWrite { get; private set; }

    /// <summary>Runs at the start of each call, and may throw.</summary>
    public Action BeforeCall { get; set; }

    public void Feed(byte[] input)
    {
        _input = input;
        _at = 0;
    }

    public string TakeOutput()
    {
        byte[] bytes = _output.ToArray();
        _output = new MemoryStream();
        return bytes.Length == 0 ? "" : Encoding.UTF8.GetString(bytes, 0, bytes.Length);
    }

    public int Read(byte[] buffer)
    {
        BeforeCall?.Invoke();
        int count = _input.Length - _at < 7 ? _input.Length - _at : 7;
        Array.Copy(_input, _at, buffer, 0, count);
        _at += count;
        return count;
    }

    public void Write(byte[] buffer, int count, bool error)
    {
        BeforeCall?.Invoke();
        LargestWrite = count > LargestWrite ? count : LargestWrite;
        _output.Write(buffer, 0, count);
    }

    public void ShowProgress(string text) => Progress += text + ";";

    public Stream OpenFile(string path) => path == FileName && File != null ? new MemoryStream(File) : throw new IOException("No such file.");

    public Stream CreateFile(string path) => path == FileName ? new Recorder(this) : throw new IOException("No such folder.");

    public Reason Connect(Resolver resolver, string node, string service, out Peer peer)
    {
        BeforeCall?.Invoke();
        peer = ConnectResult == Reason.None ? Peer.Parse(node + ":" + service) : null;
        return ConnectThrows == null ? ConnectResult : throw ConnectThrows;
    }

    private sealed class Recorder : MemoryStream
    {
        private readonly FakeBoard _board;

        public Recorder(FakeBoard board)
        {
            _board = board;
            board.File = new byte[0];
        }

        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, count);
            _board.File = ToArray();
        }
    }
}
