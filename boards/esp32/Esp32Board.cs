using System.IO;
using System.IO.Ports;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Firmware;
using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Esp32;

/// <summary>An ESP32 as a board: a UART is its console, and the user's files lie on the internal drive.</summary>
internal sealed class Esp32Board : IBoard, IReplacesFiles
{
    private const string EraseLine = "\r\u001b[K";

    private readonly SerialPort _port;
    private readonly bool _isHeapSmall;
    private bool _progressShown;

    public Esp32Board(SerialPort port, bool isHeapSmall)
    {
        _port = port;
        _isHeapSmall = isHeapSmall;
    }

    public int Read(byte[] buffer)
    {
        if (_isHeapSmall)
        {
            // The files that the last command left open, and the timer that would close them, take over a kilobyte.
            FileFlash.Release();
        }

        // The port waits for as many bytes as it is asked for, so ask for one unless more have arrived.
        int waiting = _port.BytesToRead;
        int count = waiting < buffer.Length ? waiting : buffer.Length;
        count = _port.Read(buffer, 0, count == 0 ? 1 : count);
        if (HasLineEnd(buffer, count))
        {
            // A command is about to run. nanoCLR would compact its heap only after the command had failed for want of one piece.
            nanoFramework.Runtime.Native.GC.Run(true);
        }

        return count;
    }

    public void Write(byte[] buffer, int count, bool error)
    {
        ShowProgress(string.Empty);
        _port.Write(buffer, 0, count);
    }

    public void WriteLine(string text) => _port.Write(text + "\r\n");

    public void ShowProgress(string text)
    {
        if (_progressShown || text.Length > 0)
        {
            _port.Write(EraseLine + text);
            _progressShown = text.Length > 0;
        }
    }

    public Stream OpenFile(string path)
    {
        string file = OnDrive(path);
        DraftFile.Recover(file);
        return UserFile.Open(file, FileMode.Open);
    }

    public IByteSink ReplaceFile(string path) => new DraftFile(OnDrive(path));

    public Stream CreateFile(string path) => UserFile.Open(OnDrive(path), FileMode.Create);

    public Reason Connect(Resolver resolver, string node, string service, out Peer? peer)
    {
        using Socket? socket = resolver.Connect(node, service, out Reason reason);
        peer = socket == null ? null : ((IPEndPoint)socket.RemoteEndPoint).ToPeer();
        return reason;
    }

    private static bool HasLineEnd(byte[] buffer, int count)
    {
        for (int i = 0; i < count; i++)
        {
            if (buffer[i] is (byte)'\r' or (byte)'\n')
            {
                return true;
            }
        }

        return false;
    }

    private static string OnDrive(string name) => UserFile.IsAllowed(name)
        ? DeviceResolver.FlashFolder + name
        : throw new IOException("on this board, give a plain name that ends in .txt, such as hosts.txt");
}
