using System.Net;

namespace NanoResolver.Http;

internal sealed partial class ResolvingProxy
{
    /// <summary>Only desktop .NET's interface has this member.</summary>
    public ICredentials? Credentials { get; set; }
}
