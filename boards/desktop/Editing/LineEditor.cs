using System.Text;
using NanoResolver.Hal;
using PrettyPrompt;
using PrettyPrompt.Consoles;

namespace NanoResolver.Desktop;

/// <summary>The console's input on a terminal, with PrettyPrompt's history, editing and completion.</summary>
internal sealed class LineEditor : IDisposable
{
    private const int LeastColumns = 20;
    private const int LeastRows = 5;

    private readonly EditorKeys _keys = new();
    private readonly Prompt _prompt;
    private MemoryStream _line = new();

    public LineEditor()
    {
        KeyBindings bindings = new(
            historyPrevious: new(new KeyPressPattern(ConsoleKey.UpArrow), new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.P)),
            historyNext: new(new KeyPressPattern(ConsoleKey.DownArrow), new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.N)));
        PromptConfiguration configuration = new(bindings, prompt: "> ", proportionOfWindowHeightForCompletionPane: 0.25);
        _prompt = new Prompt(FindHistoryFile(), _keys, new Keyboard(), configuration);
    }

    /// <summary>False if the output is a pipe, or a terminal that cannot move its cursor or does not know its size.</summary>
    public static bool IsUsable =>
        !Console.IsOutputRedirected
        && (OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("TERM") is not (null or "" or "dumb"))
        && Console.WindowWidth >= LeastColumns
        && Console.WindowHeight >= LeastRows;

    /// <summary>Gives what is left of the last line, or else asks for another. Returns 0 when the person ends the input.</summary>
    public int Read(byte[] buffer)
    {
        if (_line.Position == _line.Length)
        {
            PromptResult result = _prompt.ReadLineAsync().GetAwaiter().GetResult();
            if (result is KeyPressCallbackResult)
            {
                return 0;
            }

            _line = new MemoryStream(Encoding.UTF8.GetBytes(result.Text + "\n"));
        }

        return _line.Read(buffer);
    }

    public void Dispose() => _prompt.DisposeAsync().AsTask().GetAwaiter().GetResult();

    /// <summary>Beside the default flash folder. Where that cannot be written, the history lasts until the console ends.</summary>
    private static string? FindHistoryFile()
    {
        try
        {
            string path = Path.TrimEndingDirectorySeparator(DeviceResolver.FlashFolder) + ".history";
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.Open(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
            return path;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
