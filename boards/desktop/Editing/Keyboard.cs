using PrettyPrompt.Consoles;

namespace NanoResolver.Desktop;

/// <summary>The terminal, as the line editor should see it.</summary>
internal sealed class Keyboard : SystemConsole, IConsole
{
    private bool _isInEscapeSequence;
    private int _interrupts;

    public Keyboard() => Console.CancelKeyPress += OnInterrupt;

    /// <summary>The editor takes keys that come together for one pasted text, whose Enter runs nothing. Here each line is a command.</summary>
    bool IConsole.KeyAvailable
    {
        get
        {
            _isInEscapeSequence &= Console.KeyAvailable;
            return _isInEscapeSequence;
        }
    }

    /// <summary>The editor would swallow every Control-C, and leave no way out of a long command.</summary>
    event ConsoleCancelEventHandler IConsole.CancelKeyPress
    {
        add { }
        remove { }
    }

    public override ConsoleKeyInfo ReadKey(bool intercept)
    {
        ConsoleKeyInfo key = base.ReadKey(intercept);
        _isInEscapeSequence |= key.Key == ConsoleKey.Escape;
        _interrupts = 0;
        return key;
    }

    /// <summary>Control-C while a command runs. At the prompt it is a key.</summary>
    private void OnInterrupt(object? sender, ConsoleCancelEventArgs interrupt)
    {
        _interrupts++;
        interrupt.Cancel = _interrupts == 1 && interrupt.SpecialKey == ConsoleSpecialKey.ControlC;
        if (interrupt.Cancel)
        {
            Console.Error.WriteLine("A command is running. Control-C again ends the console.");
        }
    }
}
