using NanoResolver.Firmware;

namespace NanoResolver.Desktop;

/// <summary><c>appliance flash</c>: checks everything first, then runs nanoff once for each step.</summary>
internal sealed class FlashCommand
{
    private const string DefaultImage = "artifacts/nano/NanoResolver.Esp32.bin";
    private static readonly string[] AllSteps = ["firmware", "files", "network", "app"];

    private readonly List<string> _warnings = [];
    private readonly TargetBoard _board;
    private readonly string _port;
    private readonly string _image;
    private readonly string? _files;
    private readonly string? _network;
    private readonly string[] _steps;
    private readonly bool _erase;
    private readonly bool _dryRun;

    private FlashCommand(Arguments arguments)
    {
        string? board = arguments.Take("--board");
        string? port = arguments.Take("--port");
        string? target = arguments.Take("--target");
        string[] steps = arguments.Take("--only")?.Split(',') ?? AllSteps;
        _image = arguments.TakePath("--image") ?? Path.GetFullPath(DefaultImage);
        _files = arguments.TakePath("--files");
        _network = arguments.TakePath("--network");
        _erase = arguments.TakeFlag("--erase");
        _dryRun = arguments.TakeFlag("--dry-run");
        arguments.Expect(0, 0);

        Arguments.Require(board != null, $"Give --board: {string.Join(", ", BoardProfile.Names)}.");
        Arguments.Require(port != null, "Give --port. 'nanoff --listports' lists the ports.");
        Arguments.Require(port!.Length > 0 && port[0] != '-' && !port.Any(char.IsControl), $"Bad value for --port: '{port}'.");
        Arguments.Require(steps.All(AllSteps.Contains), $"--only takes some of {string.Join(',', AllSteps)}.");
        Arguments.Require(!_erase || steps.Contains("firmware"), "--erase needs the firmware step.");
        Arguments.Require(_files == null || steps.Contains("files"), "--files needs the files step.");
        Arguments.Require(_network == null || steps.Contains("network"), "--network needs the network step.");
        Arguments.Require(_network != null || steps == AllSteps || !steps.Contains("network"), "The network step needs --network FILE.");

        _board = new TargetBoard(board!, target, _warnings);
        _port = port;

        // The app goes last because writing it resets the board, which then starts with the new files.
        _steps = [.. AllSteps.Where(step => steps.Contains(step) && (step != "network" || _network != null))];
    }

    public static void Run(Arguments arguments, Reply reply) => new FlashCommand(arguments).Run(reply);

    private void Run(Reply reply)
    {
        using TemporaryFolder scratch = new();
        Deployment deployment = new(_board.Profile, _files);
        if (_steps.Contains("files"))
        {
            new BoardFit(_board, deployment.Configuration, _warnings).Check();
        }
        else if (_erase)
        {
            // Nothing stored survives, so the board starts with the built-in settings.
            new BoardFit(_board, new Configuration(), _warnings).Check();
        }

        bool onTerminal = !reply.Json && !Console.IsOutputRedirected;
        string[][] commands = [.. _steps.Select(step => Prepare(step, deployment, scratch, quiet: !onTerminal && !_dryRun))];

        // The printed commands must still work afterwards.
        scratch.Keep = _dryRun && Directory.EnumerateFileSystemEntries(scratch.Path).Any();
        reply.SayWarnings(_warnings);
        for (int i = 0; i < commands.Length; i++)
        {
            reply.Say($"# {i + 1}/{commands.Length} {Purpose(_steps[i], deployment)}");
            reply.Say(Nanoff.Describe(commands[i]));
            if (!_dryRun)
            {
                Execute(_steps[i], commands[i], onTerminal, reply.Json ? Console.Error : Console.Out);
            }
        }

        if (!_dryRun)
        {
            reply.Say(_steps.Contains("app") ? "Done." : "Done. Reset the board to use the changes.");
        }

        if (reply.Json)
        {
            reply.Add("dryRun", _dryRun);
            reply.AddList("commands", commands.Select(Nanoff.Describe));
            reply.AddList("files", _steps.Contains("files") ? deployment.Names : []);
            reply.AddList("warnings", _warnings);
        }
    }

    private static void Execute(string step, string[] command, bool onTerminal, TextWriter progress)
    {
        if (!(onTerminal && step != "files" ? Nanoff.RunOnTerminal(command) : Nanoff.RunWatched(command, progress)))
        {
            throw new CommandFailure(
                "EIO",
                "NanoffFailed",
                $"nanoff failed in the {step} step; later steps were not run.",
                "Check the port and the cable, close other programs that use the port, and run the command again.");
        }
    }

    private string Purpose(string step, Deployment deployment) => step switch
    {
        "firmware" => _erase ? "firmware, after erasing everything" : "firmware; stored data is kept",
        "files" => $"files, replacing {string.Join(", ", deployment.Names)}",
        "network" => "network settings",
        _ => "app",
    };

    /// <summary>Checks a step's input, writes what nanoff is to read, and returns nanoff's arguments.</summary>
    private string[] Prepare(string step, Deployment deployment, TemporaryFolder scratch, bool quiet)
    {
        // Without --platform, nanoff does nothing for a target whose name it does not recognise, and exits with 0.
        string[] bootLoader = ["--platform", "esp32", "--target", _board.Firmware.Name, "--serialport", _port];

        // At normal verbosity --update moves the cursor, which throws without a terminal.
        string[] verbosity = quiet ? ["--verbosity", "minimal"] : [];
        string[] erase = _erase ? ["--masserase"] : [];
        return step switch
        {
            "firmware" => ["--update", .. bootLoader, .. erase, .. verbosity],

            // With --platform or --target these two would enter the boot loader, which cannot take files.
            "files" => ["--serialport", _port, "--filedeployment", deployment.Write(scratch.Path)],
            "network" => ["--serialport", _port, "--networkdeployment", PrepareNetwork(deployment.Configuration, scratch)],

            // A run of its own: beside --update, --address is ignored, and the default lies inside a classic ESP32's firmware.
            _ => ["--deploy", .. bootLoader, "--image", PrepareImage(scratch), "--address", _board.Profile.DeploymentAddress],
        };
    }

    private string PrepareImage(TemporaryFolder scratch)
    {
        _board.CheckAppAddress();
        if (File.Exists(_image))
        {
            return AppImage.WritePadded(_image, _board.AppBytes, scratch.Path);
        }

        if (!_dryRun)
        {
            throw new CommandFailure("ENOENT", "NoImage", $"There is no app image '{_image}'.", AppImage.Advice);
        }

        _warnings.Add($"The app image is not built yet. {AppImage.Advice}");
        return _image;
    }

    private string PrepareNetwork(Configuration configuration, TemporaryFolder scratch)
    {
        NetworkRules rules = new(_board.Firmware, _warnings);
        NetworkFile file = new(_network!, _port, rules);

        // Without the firmware step, the board may run other firmware than the profile's.
        if (rules.AsksForMissingEthernet && _steps.Contains("firmware"))
        {
            throw file.Refusal($"it has \"Ethernet\", and {_board.Firmware.Name} is built without. Give the board's own firmware with --target.");
        }

        if (rules.NeedsConfiguredServers && configuration.Options.Servers == null)
        {
            _warnings.Add("nanoff does not store the name servers of a network file. Give them as \"servers\" in the configuration.");
        }

        string path = file.PathForNanoff(scratch);
        if (_dryRun && file.NeedsCopy)
        {
            _warnings.Add($"nanoff would misread the network file, so it gets a plain copy. Delete {path} afterwards: it holds the same secrets.");
        }

        return path;
    }
}
