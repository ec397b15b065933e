using System;
using System.IO;
using System.Text;
using NanoResolver.Emulator;
using NanoResolver.Firmware;
using NanoResolver.Platform;
using NanoResolver.Tests;

namespace NanoResolver.Footprint;

/// <summary>Starts the firmware with the ESP32-C3's profile, and reads the heap when the console waits for input.</summary>
internal sealed class SmallestBoard : IBoard
{
    private readonly byte[] _typed = Encoding.UTF8.GetBytes("config\rhosts list\rgethostbyname 10.0.0.1\r");
    private int _at;
    private uint _freeWhenIdle;

    /// <summary>tests/emulator.sh adds these figures to the cost of loading the app.</summary>
    public static void Report()
    {
        MemoryFlash flash = new();
        flash.Put(FlashFile.Board, Encoding.UTF8.GetBytes(C3Profile.Defaults));
        Configuration profile = Configuration.Load(flash);
        if (profile.Problem != null)
        {
            throw new InvalidOperationException(profile.Problem);
        }

        Console.WriteLine("c3_resolver_bytes " + Heap.Resident(profile.Options).ToString());

        Resolver resolver = profile.CreateResolver(new InstantNetwork(), flash, new FakeClock(), new SeededRandom(1));
        SmallestBoard board = new();
        uint before = Heap.Free();
        if (new Appliance(resolver, Configuration.Load(flash), board).Serve(ConsoleMode.Serial) != 0)
        {
            throw new InvalidOperationException("The console failed.");
        }

        Console.WriteLine("c3_firmware_bytes " + (before - board._freeWhenIdle).ToString());
    }

    public int Read(byte[] buffer)
    {
        if (_at == _typed.Length)
        {
            _freeWhenIdle = Heap.Free();
            return 0;
        }

        buffer[0] = _typed[_at++];
        return 1;
    }

    public void Write(byte[] buffer, int count, bool error)
    {
    }

    public void ShowProgress(string text)
    {
    }

    public Stream OpenFile(string path) => throw new NotSupportedException();

    public Stream CreateFile(string path) => throw new NotSupportedException();

    public Reason Connect(Resolver resolver, string node, string service, out Peer? peer) => throw new NotSupportedException();
}
