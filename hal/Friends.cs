using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("NanoResolver.Integration.Tests")]
[assembly: InternalsVisibleTo("NanoResolver.Http")]
[assembly: InternalsVisibleTo("NanoResolver.Mqtt")]
