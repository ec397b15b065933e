using System;

namespace NanoResolver.Http;

/// <summary>
/// The URL that tells System.Net.Http where to connect. For https, that library asks for a tunnel with CONNECT
/// when this URL differs from the request's, and its <see cref="Uri"/> compares nothing but the paths.
/// </summary>
internal static class Hop
{
    /// <summary>The server itself, so no tunnel is asked for.</summary>
    internal static Uri ToServer(string address, Uri request) =>
        // The empty query keeps a space at the path's end from being trimmed.
        To(address, request.Port, request.AbsolutePath + "?");

    /// <summary>A real proxy, so a tunnel is asked for whatever the request's path. This URL's path is never sent.</summary>
    internal static Uri ToProxy(string address, int port, Uri request) => To(address, port, request.AbsolutePath == "/" ? "/tunnel" : "/");

    internal static Uri To(string address, int port, string path) => new("http://" + address + ":" + port.ToString() + path);

    /// <summary>Whether the library in use still tells the two kinds apart like that.</summary>
    internal static bool IsToldByPath()
    {
        const string Address = "192.0.2.1";
        Uri request = new("https://check.invalid/path?query");
        bool tunnelsToServer = ToServer(Address, request) != request;
        bool tunnelsToProxy = ToProxy(Address, request.Port, request) != request;
        return tunnelsToProxy && !tunnelsToServer;
    }
}
