using System.Net;
using System.Net.Sockets;
using NanoResolver.Firmware;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Desktop;

/// <summary>A computer as a board: the standard streams are its console.</summary>
internal sealed class DesktopBoard : IBoard, IReplacesFiles
{
    // Over the store's own limit, so that the store is the one to refuse.
    private const int PipeLimit = 17 * 1024 * 1024;

    private readonly Stream _output = Console.OpenStandardOutput();
    private readonly Stream _errors = Console.OpenStandardError();
    private Stream? _input;
    private int _progressLength;

    /// <summary>The folder whose own files no export may overwrite.</summary>
    public string? FlashFolder { get; set; }

    /// <summary>Supplies the input in place of standard input, if set.</summary>
    public LineEditor? Editor { get; set; }

    public int Read(byte[] buffer)
    {
        if (Editor != null)
        {
            return Editor.Read(buffer);
        }

        // On Unix, .NET's own reader turns the terminal's line editing off, and with it Control-D.
        _input ??= OperatingSystem.IsWindows() || Console.IsInputRedirected
            ? Console.OpenStandardInput()
            : new FileStream(new Microsoft.Win32.SafeHandles.SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);
        return _input.Read(buffer);
    }

    public void Write(byte[] buffer, int count, bool error)
    {
        ShowProgress("");
        (error ? _errors : _output).Write(buffer, 0, count);
    }

    public void ShowProgress(string text)
    {
        if (!Console.IsErrorRedirected && text.Length + _progressLength > 0)
        {
            _errors.Write(System.Text.Encoding.UTF8.GetBytes($"\r{text.PadRight(_progressLength)}\r"));
            _progressLength = text.Length;
        }
    }

    public Stream OpenFile(string path)
    {
        Stream file = path == "-" ? OpenPipedInput() : UserFiles.Open(path);
        if (file.CanSeek)
        {
            return file;
        }

        // A merge reads its file several times, and a pipe can be read once.
        using (file)
        {
            return new MemoryStream(UserFiles.ReadBytes(file, PipeLimit));
        }
    }

    public Stream CreateFile(string path) => new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    public IByteSink ReplaceFile(string path) => new ExportFile(path, FlashFolder);

    public Reason Connect(Resolver resolver, string node, string service, out Peer? peer)
    {
        using Socket? socket = resolver.Connect(node, service, out Reason reason);
        peer = socket?.RemoteEndPoint is IPEndPoint remote ? new Peer(remote.Address.GetAddressBytes(), remote.Port, 0) : null;
        return reason;
    }

    private Stream OpenPipedInput() => Console.IsInputRedirected && _input == null
        ? Console.OpenStandardInput()
        : throw new IOException("It stands for a file that is piped into a single command.");
}
