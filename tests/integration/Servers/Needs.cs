using System.Net;
using System.Net.Sockets;

namespace NanoResolver.Integration;

/// <summary>Skips a test, with a message, on a computer that lacks what it needs.</summary>
internal static class Needs
{
    internal static void Linux()
    {
        if (!OperatingSystem.IsLinux())
        {
            Assert.Inconclusive("Needs Linux: all of 127.0.0.0/8, /proc, and a full listen queue that drops connections.");
        }
    }

    /// <summary>Returns the path of an installed program.</summary>
    internal static string Program(string name, string debianPackage)
    {
        string[] folders = [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator), "/usr/sbin", "/usr/local/sbin"];
        string? path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        if (path == null)
        {
            Assert.Inconclusive($"{name} is not installed. On Debian: apt-get install {debianPackage}");
        }

        return path;
    }

    internal static void IPv6Loopback()
    {
        try
        {
            new UdpClient(new IPEndPoint(IPAddress.IPv6Loopback, 0)).Dispose();
        }
        catch (SocketException)
        {
            Assert.Inconclusive("Needs the IPv6 loopback address.");
        }
    }
}
