using NanoResolver.Firmware;

namespace NanoResolver.Tests;

/// <summary>The firmware on fakes, started as a board starts it. Set up the rig and its flash before the first command.</summary>
internal sealed class TestConsole
{
    private Appliance _appliance;

    public TestConsole(int servers = 0) => Rig = new Rig(servers);

    public Rig Rig { get; }

    public FakeBoard Board { get; } = new();

    public bool IsHeapSmall { get; set; }

    public int Status { get; private set; }

    public string Pipe(byte[] script) => Serve(script, true, ConsoleMode.Script);

    public string Json(string command) => Pipe(Typed.Utf8(command)).TrimEnd('\n');

    public string Text(string command) => Serve(Typed.Utf8(command), false, ConsoleMode.Script);

    public string Serial(string keys) => Serve(Typed.Utf8(keys), false, ConsoleMode.Serial);

    private string Serve(byte[] input, bool json, ConsoleMode mode)
    {
        if (_appliance == null)
        {
            Configuration configuration = Configuration.Load(Rig.Flash);
            configuration.Options.Servers ??= Rig.Options.Servers;
            _appliance = new Appliance(configuration.CreateResolver(Rig.Network, Rig.Flash, Rig.Clock, Rig.Random), configuration, Board);
        }

        _appliance.Json = json;
        _appliance.IsHeapSmall = IsHeapSmall;
        Board.Feed(input);
        Status = _appliance.Serve(mode);
        return Board.TakeOutput();
    }
}
