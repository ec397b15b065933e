namespace NanoResolver;

/// <summary>The outcome of a thread's last call that does not give its reason itself, such as gethostbyname.</summary>
public sealed class ResolverError
{
    internal ResolverError(Reason reason) => Reason = reason;

    /// <summary>The reason code.</summary>
    public readonly Reason Reason;

    /// <summary>The classic return code: <c>h_errno</c>.</summary>
    public ReturnCode Code => Reasons.CodeOf(Reason);

    /// <summary>A sentence that explains the reason.</summary>
    public string Message => ReasonMessages.Of(Reason);
}
