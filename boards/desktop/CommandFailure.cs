namespace NanoResolver.Desktop;

/// <summary>Ends a desktop command with exit status 1 and the fields of a failed reply.</summary>
internal sealed class CommandFailure(string error, string reason, string message, string? advice = null) : Exception(message)
{
    public string Error => error;

    public string Reason => reason;

    public string? Advice => advice;
}
