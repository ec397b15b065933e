using System;
using System.Threading;
using NanoResolver;
using NanoResolver.Hal;

Resolver resolver = DeviceResolver.Start();
while (true)
{
    HostEntry? host = resolver.GetHostByName("example.com");
    Console.WriteLine(host == null ? resolver.LastError.Message : host.Name + " is " + host.ToIPAddresses()[0]);
    Thread.Sleep(10_000);
}
