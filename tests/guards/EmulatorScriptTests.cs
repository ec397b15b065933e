using System.Diagnostics;

namespace NanoResolver.Guards;

/// <summary>Shows that tests/emulator.sh fails when it should. Each test runs it in a small checkout of its own.</summary>
[TestClass]
public sealed class EmulatorScriptTests : IDisposable
{
    private const string Passes = "[TestMethod] public void Passes() => Assert.IsTrue(true);\n";

    private readonly string _root = Directory.CreateTempSubdirectory("emulator-script-").FullName;
    private readonly ProcessStartInfo _start = new("bash");
    private string? _reference;

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [TestMethod]
    public void Each_missing_tool_is_named()
    {
        _start.Environment.Remove("NANOCLR");
        _start.Environment["NANO_MDP"] = Path.Combine(_root, "absent");
        _start.Environment["NANO_PACKAGES"] = Path.Combine(_root, "absent");
        ExpectFailure(Run("test"), "NANOCLR is not set", "is not a command", "is not a folder");
    }

    [TestMethod]
    public void Data_rows_are_counted_and_comments_are_not()
    {
        WriteTests(Passes + "// [TestMethod]\n[TestMethod]\n[DataRow(\"[DataRow(\"), DataRow(\"//\")]\n[DataRow(\"\")]\npublic void Rows(string s) { }\n");
        Assert.AreEqual((0, "4 passed, 0 failed\n"), Run("test"));
    }

    [TestMethod]
    public void Assembly_whose_name_is_built_into_nanoClr_is_loaded()
    {
        WriteTests("[TestMethod] public void Uses() => Assert.IsNotNull(new System.Threading.CancellationTokenSource());\n");
        _reference = "System.Threading";
        Assert.AreEqual((0, "1 passed, 0 failed\n"), Run("test"));
    }

    [TestMethod]
    public void Failed_test_fails_the_run()
    {
        WriteTests(Passes + "[TestMethod] public void Fails() => Assert.IsTrue(false);\n");
        ExpectFailure(Run("test"), "Test failed,Sample.Fails", "1 passed, 1 failed");
    }

    [TestMethod]
    public void Suites_add_up_and_a_filter_leaves_the_others_unbuilt()
    {
        WriteTests("[TestMethod] public void Shares() => Assert.AreEqual(3, Top.One + Fake.Two);\n");
        Write("tests/portable/Top.cs", "static class Top { public const int One = 1; }");
        Write("tests/portable/Fakes/Fake.cs", "static class Fake { public const int Two = 2; }");
        WriteTests(Passes, "Later");
        WriteTests(Passes + "not C#\n", "Broken");
        ExpectFailure(Run("test"), "Broken/NFUnitTest does not compile", "2 passed, 1 failed");
        Assert.AreEqual((0, "1 passed, 0 failed\n"), Run("test", "later"));
    }

    [TestMethod]
    public void Test_in_a_shared_file_fails_the_run()
    {
        WriteTests(Passes);
        WriteTests(Passes, "Fakes");
        ExpectFailure(Run("test"), "Fakes/Sample.cs is shared by all the suites");
    }

    [TestMethod]
    public void Zero_tests_fail_the_run()
    {
        WriteTests("");
        ExpectFailure(Run("test"), "no test is declared");
    }

    [TestMethod]
    public void Test_that_the_launcher_misses_fails_the_run()
    {
        WriteTests(Passes + "}\npublic class Unmarked {\n[DataRow(1)]\n[DataRow(2)]\npublic void Rows(int n) { }\n");
        ExpectFailure(Run("test"), "only 1 of the 3 declared tests ran", "1 passed, 2 failed");
    }

    [TestMethod]
    public void Hang_fails_the_run()
    {
        WriteTests(Passes + "[TestMethod] public void Hangs() => System.Threading.Thread.Sleep(-1);\n");
        _start.Environment["NANO_TIMEOUT"] = "2";
        ExpectFailure(Run("test"), "nanoCLR hung");
    }

    [TestMethod]
    public void Crash_after_the_last_test_fails_the_run()
    {
        WriteTests(Passes);
        Write("crashes.sh", "$REAL_NANOCLR \"$@\"\nexit 139\n");
        _start.Environment["REAL_NANOCLR"] = _start.Environment["NANOCLR"];
        _start.Environment["NANOCLR"] = "bash crashes.sh";
        ExpectFailure(Run("test"), "crashed with exit status 139", "1 passed, 1 failed");
    }

    [TestMethod]
    [DataRow(1, "Console.WriteLine(\"FAIL wrong address\");", "the program reported a failure")]
    [DataRow(1, "throw new Exception();", "the program did not finish")]
    [DataRow(27_000, "", "missed: resident_bytes")]
    public void Failed_benchmark_fails_the_run(int bytes, string statement, string fault)
    {
        WriteTests("");
        new[] { "resolver", "hal", "discovery" }.ToList().ForEach(folder => Write($"{folder}/Empty.cs", ""));
        Write("boards/esp32/Program.cs", "static class Program { static void Main() { } }");
        Write(
            "tests/footprint/Program.cs",
            $"using System; static class Program {{ static void Main() {{ Console.WriteLine(\"resident_bytes {bytes}\"); {statement} }} }}");
        ExpectFailure(Run("bench", "resident_bytes"), $"resident_bytes {bytes}", fault);
    }

    private static void ExpectFailure((int Status, string Output) run, params string[] texts)
    {
        Assert.AreEqual(1, run.Status, run.Output);
        texts.ToList().ForEach(text => Assert.Contains(text, run.Output));
    }

    private void WriteTests(string members, string folder = "Calls")
    {
        if (new[] { "NANOCLR", "NANO_MDP", "NANO_PACKAGES" }.Any(name => string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name))))
        {
            Assert.Inconclusive("Set NANOCLR, NANO_MDP and NANO_PACKAGES to run the emulator.");
        }

        Write($"tests/portable/{folder}/Sample.cs", $"using nanoFramework.TestFramework;\n[TestClass]\npublic class Sample {{\n{members}}}\n");
    }

    private void Write(string file, string text)
    {
        string path = Path.Combine(_root, file);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
    }

    private (int Status, string Output) Run(params string[] arguments)
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Inconclusive("On Windows, 'bash' may be any of several programs.");
        }

        IEnumerable<string> files = Directory.EnumerateFiles(Repository.PathOf("tests/emulator")).Concat(NanoProject.All.Select(project => project.FilePath));
        foreach (string file in files.Select(Repository.Relative).Append("tests/emulator.sh").Append("nano/projects.sh").Append("nano/AssemblyInfo.cs"))
        {
            Write(file, File.ReadAllText(Repository.PathOf(file)));
        }

        if (_reference != null)
        {
            File.AppendAllText(Path.Combine(_root, Repository.Relative(NanoProject.Named("NFUnitTest").FilePath)), $"<Reference Include=\"{_reference}\" />\n");
        }

        _start.ArgumentList.Clear();
        _start.WorkingDirectory = _root;
        return Repository.Run(_start, arguments.Prepend("tests/emulator.sh").ToArray());
    }
}
