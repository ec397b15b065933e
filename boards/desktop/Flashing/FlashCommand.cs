using System.Text.Json;
using NanoResolver.Firmware;

namespace NanoResolver.Desktop;

/// <summary><c>appliance flash</c>: checks everything first, then runs nanoff once for each step.</summary>
internal sealed class FlashCommand
{
    private const string DefaultImage = "artifacts/nano/NanoResolver.Esp32.bin";
    private static readonly string[] AllSteps = ["firmware", "files", "network", "app"];

    private readonly BoardProfile _profile;
    private readonly string _port;
    private readonly string _target;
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
        Arguments.Require(target == null || BoardProfile.IsTarget(target), $"Bad value for --target: '{target}'.");
        Arguments.Require(steps.All(AllSteps.Contains), $"--only takes some of {string.Join(',', AllSteps)}.");
        Arguments.Require(!_erase || steps.Contains("firmware"), "--erase needs the firmware step.");
        Arguments.Require(_files == null || steps.Contains("files"), "--files needs the files step.");
        Arguments.Require(_network == null || steps.Contains("network"), "--network needs the network step.");
        Arguments.Require(_network != null || steps == AllSteps || !steps.Contains("network"), "The network step needs --network FILE.");

        _profile = BoardProfile.Load(board!);
        _port = port;
        _target = target ?? _profile.Target;

        // The app goes last because writing it resets the board, which then starts with the new files.
        _steps = [.. AllSteps.Where(step => steps.Contains(step) && (step != "network" || _network != null))];
    }

    public static void Run(Arguments arguments, Reply reply) => new FlashCommand(arguments).Run(reply);

    private void Run(Reply reply)
    {
        bool imageMissing = _steps.Contains("app") && !CheckImage();
        if (_network != null)
        {
            CheckNetworkFile(_network);
        }

        Deployment deployment = new(_profile, _files);
        using TemporaryFolder scratch = new();
        string manifest = deployment.Write(scratch.Path);
        bool onTerminal = !reply.Json && !Console.IsOutputRedirected;
        string[][] commands = [.. _steps.Select(step => Command(step, manifest, quiet: !onTerminal && !_dryRun))];

        if (_dryRun)
        {
            // The printed commands must still work afterwards.
            scratch.Keep = _steps.Contains("files");
            if (imageMissing)
            {
                reply.Say("# The app image is not built yet: see docs/building.md.");
            }
        }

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

    private string[] Command(string step, string manifest, bool quiet)
    {
        // At normal verbosity --update moves the cursor, which throws without a terminal.
        string[] verbosity = quiet ? ["--verbosity", "minimal"] : [];
        string[] erase = _erase ? ["--masserase"] : [];
        return step switch
        {
            "firmware" => ["--update", "--target", _target, "--serialport", _port, .. erase, .. verbosity],

            // With --target these two would enter the boot loader, which cannot take files.
            "files" => ["--serialport", _port, "--filedeployment", manifest],
            "network" => ["--serialport", _port, "--networkdeployment", _network!],

            // A run of its own: beside --update, --address is ignored, and the default lies inside a classic ESP32's firmware.
            _ => ["--deploy", "--target", _target, "--serialport", _port, "--image", _image, "--address", _profile.DeploymentAddress],
        };
    }

    /// <summary>Returns false if a dry run finds no image.</summary>
    private bool CheckImage()
    {
        const string Advice = "docs/building.md tells how to build it; --image FILE names it.";
        if (!File.Exists(_image))
        {
            return _dryRun ? false : throw new CommandFailure("ENOENT", "NoImage", $"There is no app image '{_image}'.", Advice);
        }

        byte[] image = UserFiles.ReadBytes(_image, _profile.DeploymentBytes);
        if (!image.AsSpan().StartsWith("NFMRK"u8))
        {
            throw new CommandFailure("EINVAL", "BadImage", $"'{_image}' is not a nanoFramework app image.", Advice);
        }

        return image.Length <= _profile.DeploymentBytes
            ? true
            : throw new CommandFailure("ENOSPC", "ImageTooBig", $"The app image is over the board's {_profile.DeploymentBytes / 1024} KB.");
    }

    /// <summary>The file holds a password, so no complaint quotes it, and only its path goes to nanoff.</summary>
    private void CheckNetworkFile(string path)
    {
        string? problem;
        try
        {
            using JsonDocument document = JsonDocument.Parse(UserFiles.ReadText(path));
            bool NamesAnotherPort(JsonProperty member) =>
                member.Name.Equals("SerialPort", StringComparison.OrdinalIgnoreCase) && member.Value.ToString() is { Length: > 0 } port && port != _port;
            problem = document.RootElement.ValueKind != JsonValueKind.Object ? "is not a JSON object"
                : document.RootElement.EnumerateObject().Any(NamesAnotherPort) ? "has a SerialPort that differs from --port, and nanoff would use that one"
                : null;
        }
        catch (JsonException exception)
        {
            problem = $"is not valid JSON at line {exception.LineNumber + 1}";
        }

        if (problem != null)
        {
            throw new CommandFailure("EINVAL", "BadNetworkFile", $"'{path}' {problem}.", "docs/flashing.md has an example.");
        }
    }
}
