using System;
using System.Threading;
using NanoResolver.Firmware;
using NanoResolver.Hal;

namespace NanoResolver.Esp32;

/// <summary>Joins the resolver, the HAL and the firmware on an ESP32. Nothing here waits for the network.</summary>
internal static class Program
{
    private const int RestartMilliseconds = 1000;

    /// <summary>With less free heap than this once the resolver is made, the largest replies would not fit.</summary>
    private const int AmpleBytes = 24 * 1024;

    public static void Main()
    {
        FileFlash flash = new(DeviceResolver.FlashFolder);
        Configuration configuration = Configuration.Load(flash);

        // The console brings its own hostent.
        configuration.Options.DefersTaskBuffers = true;

        // The resolver's buffers come first: a fragmented heap can refuse a large block.
        // The network follows DHCP's name servers by itself, whenever a link comes up or changes.
        Resolver resolver = configuration.CreateResolver(new SocketNetwork(), flash, new SystemClock(), new SystemRandom());

        bool isHeapSmall = nanoFramework.Runtime.Native.GC.Run(false) < AmpleBytes;
        Esp32Board board = new(Uart.Open(configuration), isHeapSmall);
        board.WriteLine(StoredNetwork.Describe());
        Appliance appliance = new(resolver, configuration, board) { IsHeapSmall = isHeapSmall };
        Exception? failure = null;
        while (true)
        {
            // A UART has no end, and nobody is there to start the program again. So even the complaint is made inside the try.
            try
            {
                if (failure != null)
                {
                    Thread.Sleep(RestartMilliseconds);
                    Console.WriteLine("The console restarts after " + failure.GetType().Name);
                    failure = null;
                }

                appliance.Serve(ConsoleMode.Serial);
            }
            catch (Exception exception)
            {
                failure = exception;
            }
        }
    }
}
