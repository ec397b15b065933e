using System;
using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using Pins = nanoFramework.Hardware.Esp32.Configuration;
using Settings = NanoResolver.Firmware.Configuration;

namespace NanoResolver.Esp32;

/// <summary>Opens the console's serial port.</summary>
internal static class Uart
{
    // Outside the managed heap. It holds what is pasted while a command runs.
    private const int ReceiveBytes = 1024;

    /// <summary>Falls back to the default port and pins, so that a wrong setting cannot lock its owner out.</summary>
    public static SerialPort Open(Settings settings)
    {
        try
        {
            return OpenAsSet(settings);
        }
        catch (Exception)
        {
            SerialPort port = OpenAsSet(new Settings());
            port.Write("The configured console port or pins cannot be used, so these are the defaults.\r\n");
            return port;
        }
    }

    private static SerialPort OpenAsSet(Settings settings)
    {
        // The pin functions of COM1, COM2 and so on are evenly spaced.
        int shift = (settings.ConsolePort[3] - '1') * (DeviceFunction.COM2_TX - DeviceFunction.COM1_TX);
        Pins.SetPinFunction(settings.ConsoleTxPin, DeviceFunction.COM1_TX + shift);
        Pins.SetPinFunction(settings.ConsoleRxPin, DeviceFunction.COM1_RX + shift);

        SerialPort port = new(settings.ConsolePort, settings.ConsoleBaud);
        try
        {
            port.ReadBufferSize = ReceiveBytes;
            port.Open();
            return port;
        }
        catch (Exception)
        {
            // The port's name stays taken until it is disposed.
            port.Dispose();
            throw;
        }
    }
}
