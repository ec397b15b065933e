using System;
using System.Net;
using nanoFramework.Hardware.Esp32;
using NanoResolver;
using NanoResolver.Hal;
using NanoResolver.Sleep;

Resolver resolver = DeviceResolver.Start();
SavedCache saved = new(resolver);
saved.Restore();

resolver.WaitForNetwork(30_000);
IPAddress[] addresses = resolver.GetHostAddresses("example.com", out Reason reason);
Console.WriteLine(addresses.Length == 0 ? reason.ToMessage() : "example.com is " + addresses[0].ToString());
Console.WriteLine("Queries in this wake: " + resolver.GetStatistics().Queries.ToString());

reason = saved.Save();
Console.WriteLine(reason != Reason.None ? reason.ToMessage() : saved.Written ? "Saved." : "Flash holds the same.");
Sleep.EnableWakeupByTimer(TimeSpan.FromMinutes(1));
Sleep.StartDeepSleep();
