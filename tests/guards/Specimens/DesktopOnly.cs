using System.Net.Sockets;

namespace NanoResolver.Guards.Specimens;

/// <summary>Read by the guards' own tests, never run: each member uses something that nanoFramework lacks.</summary>
internal static class DesktopOnly
{
    [ThreadStatic]
    private static bool s_taken;

    public static string Method(string text) => text.Replace("a", "b");

    public static bool Overload(WaitHandle handle) => handle.WaitOne(1);

    public static void AsksForWhatLockLowersTo(object gate) => Monitor.Enter(gate, ref s_taken);

    public static void Catches(Socket socket)
    {
        try
        {
            socket.Blocking = false;
        }
        catch (FileNotFoundException)
        {
            socket.Close();
        }
    }
}
