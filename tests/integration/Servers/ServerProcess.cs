using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Platform;

namespace NanoResolver.Integration;

/// <summary>A real name server, run as a child process on a free loopback port. It has no upstream.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("nanoresolver-");
    private readonly ConcurrentQueue<string> _log = new();
    private readonly ProcessStartInfo _command;
    private Process? _process;

    private ServerProcess(string program, Func<string, string[]> arguments, Func<int, IEnumerable<string>> configuration)
    {
        string file = Path.Combine(_folder.FullName, "server.conf");
        File.WriteAllLines(file, configuration(Port));
        _command = new ProcessStartInfo(program, arguments(file)) { RedirectStandardError = true, WorkingDirectory = _folder.FullName };
    }

    internal int Port { get; } = Loopback.FreePort();

    /// <summary>The server as <c>--server</c> takes it.</summary>
    internal string Address => $"127.0.0.1:{Port}";

    internal Peer Peer => Peer.Parse(Address)!;

    internal string Log => string.Join('\n', _log);

    /// <summary>Starts the program and waits until it listens.</summary>
    internal static ServerProcess Start(string program, Func<string, string[]> arguments, Func<int, IEnumerable<string>> configuration)
    {
        ServerProcess server = new(program, arguments, configuration);
        try
        {
            server.Resume();
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    /// <summary>Starts the server again after <see cref="Stop"/>, on the same port.</summary>
    internal void Resume()
    {
        _process = Process.Start(_command)!;
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        _process.BeginErrorReadLine();
        Stopwatch waited = Stopwatch.StartNew();
        while (!IsListening())
        {
            if (_process.WaitForExit(10) || waited.Elapsed.TotalSeconds > 20)
            {
                Stop();
                Assert.Fail($"{_command.FileName} did not start:\n{Log}");
            }
        }
    }

    internal void Stop()
    {
        // dnsmasq forks for each TCP connection.
        _process?.Kill(entireProcessTree: true);
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }

    public void Dispose()
    {
        Stop();
        _folder.Delete(recursive: true);
    }

    private bool IsListening()
    {
        using Socket probe = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            probe.Connect(IPAddress.Loopback, Port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
