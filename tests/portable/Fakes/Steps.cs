namespace NanoResolver.Tests;

/// <summary>Observes a rig's resolver, and writes its steps down with <c>|</c> after each.</summary>
internal sealed class Steps : ILookupObserver
{
    private static readonly string[] s_events = { "Alias", "Candidate", "Cache", "Send", "Reply", "Ignored", "Timeout", "Unreachable", "Stale", "Hosts" };
    private string _text = "";

    public Steps(Rig rig) => rig.Resolver.Observer = this;

    public System.Action AtEachStep { get; set; }

    public void OnStep(LookupStep lookupStep)
    {
        AtEachStep?.Invoke();
        _text += lookupStep.Milliseconds.ToString() + " " + s_events[(int)lookupStep.Event]
            + Cell(lookupStep.Name) + Cell(lookupStep.Type) + Cell(lookupStep.Server?.ToString()) + Cell(lookupStep.Detail) + "|";
    }

    public string Take()
    {
        string text = _text;
        _text = "";
        return text;
    }

    private static string Cell(string text) => text == null ? "" : " " + text;
}
