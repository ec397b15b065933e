using System.Reflection;
using PublicApiGenerator;

namespace NanoResolver.Guards;

/// <summary>The packages' public API is a promise, so a change to it must show in a review.</summary>
[TestClass]
public class PublicApiTests
{
    private static readonly ApiGeneratorOptions s_options = new() { IncludeAssemblyAttributes = false };

    [TestMethod]
    [TestCategory("Refresh")]
    public void Public_api_equals_its_baseline()
    {
        foreach (string assembly in NanoProject.All.Where(project => project.Nuspec != null).Select(project => project.AssemblyName))
        {
            string api = Describe(assembly);
            if (Repository.Refreshing)
            {
                File.WriteAllText(BaselineOf(assembly), api);
            }

            Faults.None(Changes(File.ReadAllText(BaselineOf(assembly)), api), $"The API of {assembly} has changed. {Faults.RefreshAdvice}");
        }
    }

    [TestMethod]
    public void Changed_member_is_found()
    {
        string api = Describe("NanoResolver");
        Faults.Include(Changes(api.Replace("ToMessage", "ToText"), api), "ToMessage");
    }

    [TestMethod]
    public void Member_moved_to_another_type_is_found() => Faults.Include(Changes("A\nx\nB\n", "A\nB\nx\n"), "moved");

    internal static string Describe(Assembly assembly) => assembly.GeneratePublicApi(s_options).ReplaceLineEndings("\n").TrimEnd() + "\n";

    private static string BaselineOf(string assembly) => Repository.PathOf($"tests/guards/Baselines/{assembly}.api.txt");

    private static string Describe(string assembly) => Describe(Assembly.Load(assembly));

    private static IEnumerable<string> Changes(string baseline, string api) => baseline == api
        ? Enumerable.Empty<string>()
        : Faults.Differences("the baseline", Lines(baseline), "the assembly", Lines(api)).DefaultIfEmpty("a member was moved, or added to or taken from one of several types");

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.TrimEntries);
}
