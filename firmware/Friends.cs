using System.Runtime.CompilerServices;

// The desktop board's own commands read their arguments and write their replies as the console does.
[assembly: InternalsVisibleTo("appliance")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("NanoResolver.Integration.Tests")]
