using System;
using System.Net;
using System.Threading;
using NanoResolver;
using NanoResolver.Hal;

Resolver resolver = DeviceResolver.Start();
resolver.WaitForNetwork(30_000);
while (true)
{
    IPAddress[] addresses = resolver.GetHostAddresses("example.com", out Reason reason);
    Console.WriteLine(addresses.Length == 0 ? reason.ToMessage() : "example.com is " + addresses[0].ToString());
    Thread.Sleep(10_000);
}
