namespace NanoResolver.Firmware;

/// <summary>What is at the other end of the console.</summary>
public enum ConsoleMode
{
    /// <summary>A pipe or a file: no banner and no prompt.</summary>
    Script = 0,

    /// <summary>A terminal that edits and echoes lines itself.</summary>
    Terminal = 1,

    /// <summary>A serial line: the console echoes, handles backspace, and ends lines with CR LF.</summary>
    Serial = 2,

    /// <summary>A line editor, which shows a prompt of its own.</summary>
    Editor = 3,
}
