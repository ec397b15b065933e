using System;
using System.Net.Http;
using NanoResolver;
using NanoResolver.Hal;
using NanoResolver.Http;

// The device must have its Wi-Fi settings, know the date, and have the server's root certificate in its store.
Resolver resolver = DeviceResolver.Start();
resolver.UseForHttp();
resolver.WaitForNetwork(30_000);

using HttpClient client = new();
try
{
    Console.WriteLine(client.GetString("https://example.com/"));
}
catch (HttpRequestException error)
{
    Console.WriteLine(LookupException.Find(error)?.Message ?? error.Message);
}
