using System;
using System.Net.Security;
using System.Net.Sockets;
using System.Text;
using NanoResolver.Hal;

namespace NanoResolver.Samples.Tls;

/// <summary>
/// One HTTPS request, with the name looked up by NanoResolver. The device must have its network settings,
/// know the date, and have the server's root certificate in its store.
/// </summary>
public static class Program
{
    private const string Host = "example.com";

    public static void Main()
    {
        using Resolver resolver = DeviceResolver.Start();
        if (!resolver.WaitForNetwork(60_000))
        {
            Console.WriteLine(resolver.LastError.Message);
            return;
        }

        using Socket? socket = resolver.Connect(Host, "https", out Reason reason);
        if (socket == null)
        {
            Console.WriteLine(reason.ToMessage());
            return;
        }

        socket.SendTimeout = 5000;
        socket.ReceiveTimeout = 5000;
        using SslStream tls = new(socket);

        // Give the name that was asked for, never the address or the canonical name, which whoever forges
        // a DNS reply could choose. It is sent as SNI, and the certificate must match it.
        tls.AuthenticateAsClient(Host, SslProtocols.Tls12);

        byte[] request = Encoding.UTF8.GetBytes("HEAD / HTTP/1.1\r\nHost: " + Host + "\r\nConnection: close\r\n\r\n");
        tls.Write(request, 0, request.Length);

        byte[] reply = new byte[256];
        Console.WriteLine(Encoding.UTF8.GetString(reply, 0, tls.Read(reply, 0, reply.Length)));
    }
}
