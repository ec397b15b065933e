using System.Diagnostics;

namespace NanoResolver.Guards;

/// <summary>Shows that nano/build.sh and the pipeline's nano/check-results.sh fail when they should, each in a small checkout of its own.</summary>
[TestClass]
public sealed class BuildScriptTests : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("build script ").FullName;

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [TestMethod]
    public void Each_package_that_the_feed_lacks_is_named_and_a_new_project_is_found()
    {
        WritePins("anywhere/new", ("Absent.One", "1.0.0"), ("nanoFramework.CoreLibrary", "1.17.11"));
        WritePins("nano/resolver", ("Absent.One", "1.0.0"), ("Absent.Two", "2.0.0"));
        WritePins("artifacts/old", ("Not.Ours", "1.0.0"));
        WriteFeedWithCoreLibrary();

        (int status, string output) = Run("nano/build.sh", "--source", "feed");

        Assert.AreEqual(1, status, output);
        Assert.Contains("could not be restored:\n  Absent.One 1.0.0\n  Absent.Two 2.0.0\n  System.Drawing.Common", output);
        Assert.Contains("\n  nanoFramework.Tools.MetadataProcessor.CLI 3.0.100\nGive --source", output);
        Assert.IsTrue(File.Exists(Path.Combine(_root, "artifacts/restored/cache/nanoframework.corelibrary/1.17.11/lib/mscorlib.pe")));
    }

    [TestMethod]
    public void Two_versions_of_one_package_are_refused()
    {
        WritePins("one", ("Shared", "1.0.0"));
        WritePins("two", ("Shared", "1.0.1"));
        WriteFeedWithCoreLibrary();

        Assert.AreEqual((1, "build.sh: the packages.config files name more than one version of: Shared\n"), Run("nano/build.sh", "--source", "feed"));
    }

    /// <summary>A result that the adapter could not parse keeps the outcome None, which a .trx file spells NotExecuted.</summary>
    [TestMethod]
    [DataRow("Passed Passed Passed", 0, "3 of 3")]
    [DataRow("Passed Passed NotExecuted", 1, "Not passed: Test2")]
    [DataRow("Passed Failed Passed Passed", 1, "Not passed: Test1")]
    [DataRow("Passed Passed", 1, "2 of 3")]
    [DataRow("", 1, "0 of 3")]
    public void Pipeline_passes_only_when_every_declared_test_has_passed(string outcomes, int expected, string report)
    {
        Write("suite/One.cs", "[TestMethod]\npublic void Plain() { }\n");
        Write("suite/Two.cs", "[TestMethod]\n[DataRow(1)]\n[DataRow(2)]\npublic void Rows(int n) { }\n");
        Write("results/run.trx", string.Concat(outcomes.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select((outcome, i) => $"<UnitTestResult testId=\"{i}\" testName=\"Test{i}\" outcome=\"{outcome}\" />\r\n")));

        (int status, string output) = Run("nano/check-results.sh", "suite", "results");

        Assert.AreEqual(expected, status, output);
        Assert.Contains(report, output);
    }

    [TestMethod]
    public void Pipeline_checks_the_results_of_each_suite() => Assert.Contains(
        "TestResults\\${{ suite }}\n      - bash: nano/check-results.sh tests/portable/${{ suite }} TestResults/${{ suite }}\n",
        File.ReadAllText(Repository.PathOf("nf-build.yml")));

    private void WritePins(string folder, params (string Id, string Version)[] pins) => Write(
        folder + "/packages.config", string.Concat(pins.Select(pin => $"  <package id=\"{pin.Id}\" version=\"{pin.Version}\" />\r\n")));

    /// <summary>Every build restores this package, for tests/mscorlib.</summary>
    private void WriteFeedWithCoreLibrary()
    {
        const string Name = "nanoframework.corelibrary.1.17.11.nupkg";
        string cache = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        File.Copy(Path.Combine(cache, "nanoframework.corelibrary", "1.17.11", Name), Path.Combine(Directory.CreateDirectory(Path.Combine(_root, "feed")).FullName, Name));
    }

    private void Write(string file, string text)
    {
        FileInfo target = new(Path.Combine(_root, file));
        target.Directory!.Create();
        File.WriteAllText(target.FullName, text);
    }

    private (int Status, string Output) Run(params string[] arguments)
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Inconclusive("On Windows, 'bash' may be any of several programs.");
        }

        foreach (string file in new[] { "nano", "tests/emulator" }.Select(Repository.PathOf).SelectMany(Directory.GetFiles).Append(Repository.PathOf("Directory.Build.props")))
        {
            Write(Repository.Relative(file), File.ReadAllText(file));
        }

        ProcessStartInfo start = new("bash") { WorkingDirectory = _root, Environment = { ["NANO_MDP"] = "", ["NANO_PACKAGES"] = "" } };
        return Repository.Run(start, arguments);
    }
}
