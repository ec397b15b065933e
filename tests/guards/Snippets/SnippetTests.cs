namespace NanoResolver.Guards;

/// <summary>Every C# snippet in the README and the docs compiles as shown, with its using lines.</summary>
[TestClass]
public class SnippetTests
{
    private const string Advice =
        "A snippet is a whole file, with its using lines. One that needs a nanoFramework library has all the using lines "
        + "of a file in samples/, then a stretch of that file's code. Mark one that is not for a device with ```csharp desktop.";

    private const string Usings = "using System;\nusing nanoFramework.M2Mqtt;\n";
    private const string Sample = Usings + "string host = \"broker\";\nMqttClient client = new(host);\nConsole.WriteLine(client);\n";

    [TestMethod]
    public void Each_snippet_compiles_on_the_desktop_or_is_cut_from_a_sample()
    {
        string[] samples = SnippetRules.Samples();

        Assert.IsTrue(Snippet.All.Any(snippet => snippet.Page == "README.md"));
        Faults.None(Snippet.All.SelectMany(snippet => SnippetRules.Check(snippet, samples)), Advice);
    }

    [TestMethod]
    public void Each_snippet_compiles_against_the_real_assemblies()
    {
        SnippetCompiler device = DeviceCompiler();

        Faults.None(
            from snippet in Snippet.All
            where !snippet.ForDesktopOnly
            from error in device.Errors(snippet)
            select SnippetCompiler.Describe(snippet, error),
            Advice);
    }

    [TestMethod]
    public void Member_that_only_the_desktop_has_is_found()
    {
        Snippet snippet = Fenced("System.Console.WriteLine(string.Join(\",\", \"a\", \"b\"));");

        Faults.None(SnippetRules.Check(snippet));
        Faults.Include(DeviceCompiler().Errors(snippet).Select(error => SnippetCompiler.Describe(snippet, error)), "'Join'");
    }

    [TestMethod]
    [DataRow("using NanoResolver;\nConsole.WriteLine(Reason.None);", "page.md:5: CS0103 The name 'Console'")]
    [DataRow("using NanoResolver;\nresolver.GetHostByName(\"plc\");", "The name 'resolver'")]
    [DataRow("using NanoResolver;\nReason.None.ToText();", "'ToText'")]
    [DataRow("using nanoFramework.M2Mqtt;\nstring host = \"broker\";\nMqttClient client = new(host);", "'nanoFramework'")]
    [DataRow(Usings + "string host = \"broker\";\nMqttClient client = new(host, 1);", "'nanoFramework'")]
    [DataRow(Usings + "MqttClient client = new(host);", "The name 'host'")]
    [DataRow(Usings + "string host = \"broker\";\nMqttClient client = new(", "CS1026")]
    public void Snippet_that_would_not_compile_is_found(string code, string fault) => Faults.Include(SnippetRules.Check(Fenced(code), Sample), fault);

    [TestMethod]
    [DataRow(Usings + "\n// The broker.\nstring host = \"broker\";\nMqttClient client =\n    new(host);")]
    [DataRow("using NanoResolver;\nclass Holder { public Reason Last; }")]
    public void Part_of_a_sample_and_a_class_of_its_own_pass(string code) => Faults.None(SnippetRules.Check(Fenced(code), Sample));

    [TestMethod]
    public void Snippets_are_found_in_lists_and_under_any_name_of_the_language()
    {
        Snippet[] found = Snippet.In("page.md", "1. Do:\n   ```cs\n   a\n   ```\n\n~~~C#\nb\n~~~\n```sh\nc\n```\n```csharp desktop\nd\n```\n").ToArray();

        Assert.AreEqual("a False, b False, d True", string.Join(", ", found.Select(snippet => $"{snippet.Code} {snippet.ForDesktopOnly}")));
    }

    private static Snippet Fenced(string code) => Snippet.In("page.md", $"# Title\n\n```csharp\n{code}\n```\n").Single();

    private static SnippetCompiler DeviceCompiler()
    {
        if (Repository.Packages == null)
        {
            Assert.Inconclusive("Set NANO_PACKAGES to compile the snippets against the real nanoFramework assemblies.");
        }

        return SnippetCompiler.ForDevice(Repository.Packages);
    }
}
