using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;

namespace NanoResolver.Desktop;

/// <summary>Makes the editor's keys act as a shell's do, where its defaults follow a code editor.</summary>
internal sealed class EditorKeys : PromptCallbacks
{
    private static readonly KeyPress s_nothing = Key(ConsoleKey.NoName);

    private bool _wasEmpty;

    /// <summary>Control-D on an empty line ends the input.</summary>
    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks()
    {
        yield return (new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.D), (_, _, _) => Task.FromResult(_wasEmpty ? new KeyPressCallbackResult("", null) : null));
    }

    protected override Task<KeyPress> TransformKeyPressAsync(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        _wasEmpty = text == "";
        return Task.FromResult(keyPress.ObjectPattern switch
        {
            ConsoleKey.Tab => Complete(text[..caret]),
            (ConsoleModifiers.Control, ConsoleKey.A) => Key(ConsoleKey.Home),
            (ConsoleModifiers.Control, ConsoleKey.E) => Key(ConsoleKey.End),
            (ConsoleModifiers.Control, ConsoleKey.D) => Key(ConsoleKey.Delete),

            // These would start a clipboard program, which may not be there. The terminal has its own way to paste.
            (ConsoleModifiers.Control, ConsoleKey.V or ConsoleKey.X) => s_nothing,
            _ => keyPress,
        });
    }

    protected override Task<(string Text, int Caret)> FormatInput(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) =>
        Task.FromResult(keyPress.ObjectPattern switch
        {
            // A dropped line must not come back from the history.
            (ConsoleModifiers.Control, ConsoleKey.C) => ("", 0),
            (ConsoleModifiers.Control, ConsoleKey.W) => WithoutLastWord(text, caret),
            _ => (text, caret),
        });

    /// <summary>Only Tab opens the list. If typing did, Enter would pick a word and not run the line.</summary>
    protected override Task<bool> ShouldOpenCompletionWindowAsync(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) =>
        Task.FromResult(false);

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(string text, int caret, CancellationToken cancellationToken) =>
        Task.FromResult(TextSpan.FromBounds(StartOfWord(text[..caret]), caret));

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<CompletionItem>>([.. Completion.Of(text[..caret]).Select(word => new CompletionItem(word + " ", word, word))]);

    /// <summary>Types what all the candidates have in common. If that adds nothing, opens the list of them.</summary>
    private static KeyPress Complete(string line)
    {
        string[] words = Completion.Of(line);
        if (words.Length == 0)
        {
            return s_nothing;
        }

        string common = words.Select(word => word + " ").Aggregate((a, b) => a[..a.AsSpan().CommonPrefixLength(b)]);
        int typed = line.Length - StartOfWord(line);
        return common.Length > typed
            ? new KeyPress(new ConsoleKeyInfo('\0', ConsoleKey.Insert, shift: true, alt: false, control: false), pastedText: common[typed..])
            : Key(ConsoleKey.Spacebar, control: true);
    }

    private static (string Text, int Caret) WithoutLastWord(string text, int caret)
    {
        int start = StartOfWord(text[..caret].TrimEnd());
        return (text[..start] + text[caret..], start);
    }

    private static int StartOfWord(string line) => line.LastIndexOf(' ') + 1;

    private static KeyPress Key(ConsoleKey key, bool control = false) => new(new ConsoleKeyInfo('\0', key, shift: false, alt: false, control));
}
