using System;

namespace NanoResolver.Firmware;

/// <summary>The console: it reads commands, runs them on a resolver, and outlives whatever they do.</summary>
public sealed class Appliance
{
    private const int EchoBytes = 16;

    private bool _ending;

    /// <summary>Creates the console of a resolver that was made from the configuration.</summary>
    public Appliance(Resolver resolver, Configuration configuration, IBoard board)
    {
        Resolver = resolver;
        Configuration = configuration;
        Board = board;
    }

    /// <summary>Whether each command answers with one line of JSON, with no banner, prompt or echo.</summary>
    public bool Json { get; set; }

    /// <summary>Whether every look-up is traced, as if it had <c>--trace</c>.</summary>
    internal bool Traces { get; set; }

    /// <summary>Whether the commands must make do with little memory, as on an ESP32-C3.</summary>
    internal bool IsHeapSmall { get; set; }

    internal Resolver Resolver { get; }

    internal Configuration Configuration { get; }

    internal IBoard Board { get; }

    internal bool IsSerial { get; private set; }

    /// <summary>Carries <c>sethostent</c> to later look-ups.</summary>
    internal HostEntryData HostData { get; } = new();

    /// <summary>Runs commands until the input ends. Returns the last one's exit status, as a shell does.</summary>
    public int Serve(ConsoleMode mode)
    {
        IsSerial = mode == ConsoleMode.Serial;
        _ending = false;
        LineReader lines = new(Board, IsSerial);
        Output? terminal = mode is ConsoleMode.Terminal or ConsoleMode.Serial ? new Output(Board, IsSerial, EchoBytes) : null;
        bool owesGreeting = mode != ConsoleMode.Script && !Json;
        int status = Reply.Success;
        string? line = null;
        while (!_ending)
        {
            try
            {
                if (owesGreeting)
                {
                    owesGreeting = false;
                    Greet();
                }

                line ??= Ask(lines, Json ? null : terminal);
                _ending = line == null;
                if (!string.IsNullOrEmpty(line) || lines.Fault != LineFault.None)
                {
                    status = new Command(this, line, lines.Fault).Run();
                }

                line = null;
            }
            catch (OutOfMemoryException)
            {
                // A command that has begun answers for itself. A line that was read and not begun is still there for the next turn.
            }
        }

        Resolver.EndHostEnt(HostData);
        return status;
    }

    /// <summary>Runs one command. Returns 0 for success, 1 if it failed, 2 for bad usage.</summary>
    internal int Run(Arguments command) => new Command(this, command).Run();

    /// <summary>Ends <see cref="Serve"/> after the present command.</summary>
    internal void End() => _ending = true;

    /// <summary>Returns a hostent of the configured size. It is garbage after the command, so an idle console holds none.</summary>
    internal HostEntry NewHostEntry() => new(Configuration.Options.MaxAddresses, Configuration.Options.NameBytes);

    private void Greet()
    {
        Reply reply = Reply.Create(Board, false, IsSerial);
        reply.Say("NanoResolver. 'help' lists the commands.");
        if (Configuration.Problem != null || !Configuration.Stored)
        {
            reply.Say(Configuration.Problem ?? "There is no config.json in flash: using the defaults.");
        }

        reply.End();
    }

    private string? Ask(LineReader lines, Output? terminal)
    {
        terminal?.Write("> ");
        terminal?.Flush();
        return lines.Read(IsSerial ? terminal : null);
    }
}
