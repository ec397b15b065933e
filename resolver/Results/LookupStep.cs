using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>One step of a look-up. Its texts are printable ASCII, whatever the network sent. What does not apply is null.</summary>
public sealed class LookupStep
{
    internal LookupStep(int milliseconds, LookupEvent kind, string? name, string? type, Peer? server, string? detail)
    {
        Milliseconds = milliseconds;
        Event = kind;
        Name = name;
        Type = type;
        Server = server;
        Detail = detail;
    }

    /// <summary>The time since the call began.</summary>
    public readonly int Milliseconds;

    /// <summary>What happened.</summary>
    public readonly LookupEvent Event;

    /// <summary>The name that it concerns.</summary>
    public readonly string? Name;

    /// <summary>The record type, such as <c>A</c> or <c>AAAA</c>.</summary>
    public readonly string? Type;

    /// <summary>The server, or the multicast group or responder (port 5353).</summary>
    public readonly Peer? Server;

    /// <summary>What <see cref="LookupEvent"/> says for each kind.</summary>
    public readonly string? Detail;
}
