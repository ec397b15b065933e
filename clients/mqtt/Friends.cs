using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("NanoResolver.Integration.Tests")]
