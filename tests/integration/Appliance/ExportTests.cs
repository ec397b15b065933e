using System.Diagnostics;
using System.Runtime.Versioning;

namespace NanoResolver.Integration;

/// <summary><c>hosts export</c> and <c>hosts merge</c> with real files.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
[SupportedOSPlatform("linux")]
public sealed class ExportTests : IDisposable
{
    private const string Table = "192.0.2.1 a\n";

    private readonly ApplianceProcess _appliance = new();

    [TestInitialize]
    public void AddEntry() => _appliance.Json(0, "hosts", "add", "192.0.2.1", "a");

    public void Dispose() => _appliance.Dispose();

    [TestMethod]
    public void Export_onto_a_file_of_the_store_is_refused_by_any_path()
    {
        File.CreateSymbolicLink(PathOf("folder"), "flash");
        File.CreateSymbolicLink(PathOf("link"), "folder/hosts.new");
        File.Copy(PathOf("flash/hosts.a"), PathOf("copy"));
        string[] paths = ["flash/hosts.a", "flash/hosts.b", "flash/../flash/aliases.a", "flash/config.json", "flash/cache.bin", "flash/store.lock", "folder/hosts.new", "link", "copy"];

        ApplianceProcess.Outcome outcome = _appliance.Pipe(string.Concat(paths.Select(path => $"hosts export {path}\n")), "--json");

        CollectionAssert.AreEqual(paths.Select(_ => "EACCES").ToArray(), outcome.Replies.Select(reply => reply.Text("error")).ToArray());
        Assert.AreEqual("hosts.a store.lock", string.Join(' ', Directory.GetFiles(_appliance.Flash).Select(Path.GetFileName).Order()));
        _appliance.Json(0, "hosts", "export", "flash/backup.txt");
        Assert.AreEqual(Table, File.ReadAllText(PathOf("flash/backup.txt")));
    }

    [TestMethod]
    public void Export_keeps_a_link_and_the_permissions_of_the_file_that_it_replaces()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string file = _appliance.Write("real", "a longer text than the table\n");
        File.SetUnixFileMode(file, Private);
        File.CreateSymbolicLink(PathOf("link"), "real");

        _appliance.Json(0, "hosts", "export", "link");

        Assert.AreEqual((Table, Private, "real"), (File.ReadAllText(file), File.GetUnixFileMode(file), new FileInfo(PathOf("link")).LinkTarget));
    }

    [TestMethod]
    public void Export_that_cannot_be_written_in_full_leaves_the_old_file_and_no_other()
    {
        _appliance.Json(0, "hosts", "merge", _appliance.Write("large", Tests.TestStore.Typical(500).ToString()));
        string backup = _appliance.Write("kept/backup", "the only copy\n");

        // The shell limits the size of any file that the program writes.
        string command = "trap '' XFSZ; ulimit -f 8; printf 'hosts export kept/backup\\nhosts export kept/new\\n' | \"$@\"";
        string program = Path.Combine(AppContext.BaseDirectory, "appliance.dll");
        ProcessStartInfo start = new("sh", ["-c", command, "sh", "dotnet", program, "--flash", "flash", "--server", "none", "--json"])
        {
            WorkingDirectory = _appliance.Folder,
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        };
        using Process process = Process.Start(start)!;
        ApplianceProcess.Outcome outcome = new(0, process.StandardOutput.ReadToEnd(), "");

        Assert.AreEqual("EIO EIO", string.Join(' ', outcome.Replies.Select(reply => reply.Text("error"))));
        Assert.AreEqual("the only copy\n", File.ReadAllText(backup));
        Assert.AreEqual(backup, Directory.GetFiles(PathOf("kept")).Single());
    }

    [TestMethod]
    public void Dash_is_the_standard_stream_and_makes_no_file()
    {
        Assert.AreEqual(Table, _appliance.Run("hosts", "export", "-").Output);
        Assert.StartsWith(Table, _appliance.Run("hosts", "export", "/dev/stdout").Output);
        Assert.AreEqual("1", _appliance.Pipe("192.0.2.2 b\n", "--json", "hosts", "merge", "-").Replies.Single().Text("added"));
        Assert.IsFalse(File.Exists(PathOf("-")));
    }

    [TestMethod]
    public void Dash_in_a_script_does_not_take_its_commands_for_an_empty_file()
    {
        ApplianceProcess.Outcome outcome = _appliance.Pipe("hosts merge - --replace\nhosts export -\n", "--json");

        Assert.AreEqual(("FileError", Table), (outcome.Replies[0].Text("reason"), outcome.Replies[1].Text("text")));
    }

    [TestMethod]
    public void Each_limit_of_a_file_has_a_message_of_its_own()
    {
        string many = _appliance.Write("many", "# a comment\n" + string.Concat(Enumerable.Range(0, 100_001).Select(i => $"0.0.0.0 h{i}\n")));
        string large = _appliance.Write("large", new string('\n', 17 << 20));

        Assert.AreEqual("Line 100002 is over the limit of 100,000 entries.", _appliance.Json(1, "hosts", "merge", many).Text("message"));
        Assert.AreEqual("The file is over the limit of 16 MB.", _appliance.Json(1, "hosts", "merge", large).Text("message"));
    }

    private string PathOf(string name) => Path.Combine(_appliance.Folder, name);
}
