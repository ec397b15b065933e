using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("NanoResolver.Discovery")]
[assembly: InternalsVisibleTo("NanoResolver.Sleep")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("NanoResolver.Integration.Tests")]
[assembly: InternalsVisibleTo("NanoResolver.Fuzz")]
[assembly: InternalsVisibleTo("NanoResolver.Benchmarks")]
[assembly: InternalsVisibleTo("NanoResolver.Hal")]
[assembly: InternalsVisibleTo("NanoResolver.Firmware")]
[assembly: InternalsVisibleTo("NanoResolver.Esp32")]
[assembly: InternalsVisibleTo("NanoResolver.Footprint")]
[assembly: InternalsVisibleTo("NanoResolver.Http")]
